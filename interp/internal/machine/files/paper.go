package files

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/console"
	"basic/interp/internal/machine/disk"
	"basic/interp/internal/machine/optional"
)

// Paper is the file number that stands for the printer.
const Paper = optional.Omitted + 1

// usualPaper is the printer's file if none is named.
func usualPaper() string {
	// Before Windows 11, LPT1 with any extension is the port itself. IsLocal asks the system whether that is so.
	if !filepath.IsLocal("lpt1.txt") {
		return "printer.txt"
	}
	return "lpt1.txt"
}

// Paper returns the printer, which adds to a file in the folder where the session began.
func (t *Files) Paper() *console.Printer {
	if t.paper != nil {
		return t.paper
	}
	name := cmp.Or(t.PaperName, usualPaper())
	add := func(data []byte) {
		path := (&disk.Disk{FS: t.FS}).Path(name)
		file, err := t.FS.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
		disk.MustOnPath(err, name)
		_, err = file.Write(data)
		disk.Must(cmp.Or(err, file.Close()), name)
	}
	add(nil) // so that the first LPRINT is the one to fail
	t.paper = console.NewPrinter(t.Console.Style(), add)
	t.paper.Width = t.paperWidth
	if t.PaperName == "" {
		t.Console.Warn("what is sent to the printer goes to " + name + "; --printer names another file")
	}
	return t.paper
}

// SetPaperWidth makes no file, since nothing may ever be printed.
func (t *Files) SetPaperWidth(columns int64) {
	optional.Within(columns, 0, console.Endless, "the width")
	if t.paperWidth = int(columns); t.paper != nil {
		t.paper.Width = t.paperWidth
	}
}

// PaperColumn is LPOS.
func (t *Files) PaperColumn() int {
	if t.paper == nil {
		return 1
	}
	return t.paper.Column()
}

// IsPrinter tells whether a file's name is a printer's.
func IsPrinter(name string) bool {
	return slices.Contains([]string{"LPT1:", "LPT2:", "LPT3:"}, strings.ToUpper(strings.TrimSpace(name)))
}

// RefuseSerialPort raises an error if a file's name is one's.
func RefuseSerialPort(name string) {
	if port, _, found := strings.Cut(strings.ToUpper(name), ":"); found && len(port) == len("COM1") && strings.HasPrefix(port, "COM") && port[3] <= '9' {
		diag.Raise(diag.Unsupported, "the device "+port+": needs a serial port, which basic does not have")
	}
}
