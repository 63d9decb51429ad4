package files

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/console"
	"basic/interp/internal/machine/disk"
	"basic/interp/internal/machine/optional"
)

// PaperNumber is the file number that stands for the printer. OPEN accepts none so low, and it is not Omitted.
const PaperNumber = optional.Omitted + 1

// usualPaper is the printer's file if none is named.
func usualPaper() string {
	// Before Windows 11, LPT1 with any extension is the port itself. IsLocal asks the system whether that is so.
	if !filepath.IsLocal("lpt1.txt") {
		return "printer.txt"
	}
	return "lpt1.txt"
}

// Paper returns the line printer. What it prints is added to a file in the folder where the session began.
func (t *Files) Paper() *console.Printer {
	if t.paper != nil {
		return t.paper
	}
	name := cmp.Or(t.PaperName, usualPaper())
	deliver := func(data []byte) { t.addToPaper(name, data) }
	// If the file cannot be made, the first LPRINT should fail, and not whatever flushes the printer later.
	deliver(nil)

	t.paper = console.NewPrinter(t.Console.Style(), deliver)
	t.paper.Width = t.paperWidth
	if t.PaperName == "" {
		t.Console.Warn("what is sent to the printer goes to " + name + "; --printer names another file")
	}
	return t.paper
}

func (t *Files) addToPaper(name string, data []byte) {
	// A new Disk is in the starting folder, wherever CHDIR has gone since.
	start := disk.Disk{FS: t.FS}
	path := start.Path(name)
	file, err := t.FS.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	disk.MustOnPath(err, name)

	_, writeErr := file.Write(data)
	closeErr := file.Close()
	disk.Must(cmp.Or(writeErr, closeErr), name)
}

// SetPaperWidth sets the length of the printer's lines. It makes no file, since nothing may ever be printed.
func (t *Files) SetPaperWidth(columns int64) {
	optional.Within(columns, 0, console.Endless, "the width")
	t.paperWidth = int(columns)
	if t.paper != nil {
		t.paper.Width = t.paperWidth
	}
}

// PaperColumn returns LPOS, the printer's column counted from 1.
func (t *Files) PaperColumn() int {
	if t.paper == nil {
		return 1
	}
	return t.paper.Column()
}

// IsPrinter reports whether a file's name stands for the printer.
func IsPrinter(name string) bool {
	switch strings.ToUpper(strings.TrimSpace(name)) {
	case "LPT1:", "LPT2:", "LPT3:":
		return true
	}
	return false
}

// RefuseSerialPort raises an error if a file's name stands for a serial port, as COM1:9600 does.
func RefuseSerialPort(name string) {
	port, _, hasColon := strings.Cut(strings.ToUpper(name), ":")
	number, isCOM := strings.CutPrefix(port, "COM")
	isDigit := len(number) == 1 && number[0] >= '0' && number[0] <= '9'
	if hasColon && isCOM && isDigit {
		diag.Raise(diag.Unsupported, "the device "+port+": needs a serial port, which basic does not have")
	}
}
