// Package files is the table of files that OPEN has numbered, and the line printer.
//
// A File prints through a console.Printer and reads through a scan.Scanner. For a random file, both work on a record
// in memory, which GET and PUT move from and to the disk. Package disk finds where a name leads.
//
// Failures are raised with diag.Raise.
package files

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"syscall"

	"golang.org/x/text/encoding"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/console"
	"basic/interp/internal/machine/disk"
	"basic/interp/internal/machine/optional"
	"basic/interp/internal/machine/scan"
)

// Mode is what a file is open for.
type Mode byte

// The modes, by the letters that OPEN takes.
const (
	ForInput  Mode = 'I'
	ForOutput Mode = 'O'
	ForAppend Mode = 'A'
	ForRandom Mode = 'R'
	ForBinary Mode = 'B'
	Undecided Mode = 'U' // a random file, unless it is first used as a text file
)

func (m Mode) writesText() bool { return m == ForOutput || m == ForAppend }

// openFlags gives each mode's flags for OpenFile. ForAppend seeks to the end itself, so that SEEK can go back.
var openFlags = map[Mode]int{
	ForInput:  os.O_RDONLY,
	ForOutput: os.O_WRONLY | os.O_CREATE | os.O_TRUNC,
	ForAppend: os.O_WRONLY | os.O_CREATE,
	ForRandom: os.O_RDWR | os.O_CREATE,
	ForBinary: os.O_RDWR | os.O_CREATE,
	Undecided: os.O_RDWR | os.O_CREATE,
}

// The values of ACCESS that forbid something.
const (
	readOnly  = "R"
	writeOnly = "W"
)

// Limits on files.
const (
	mostFiles     = 255
	longestRecord = 32767
	usualRecord   = 128
)

// Files is the table of open files.
type Files struct {
	disk.Disk
	Console   *console.Console
	Encoding  encoding.Encoding // of text files, if the user has named one
	PaperName string            // the file that the printer adds to, if the user has named one

	open       map[int64]*File
	paper      *console.Printer // nil until something is sent to the printer
	paperWidth int
}

func checkNumber(number int64) {
	if number < 1 || number > mostFiles {
		diag.Raise(diag.BadFileNumber, "a file number is from 1 to 255")
	}
}

// Open opens a file or a device under a number. Length is that of a record, and may be omitted.
// Access holds the letters of the ACCESS clause: R, W, both or neither.
func (t *Files) Open(mode Mode, number int64, name string, length int64, access string) {
	if _, known := openFlags[mode]; !known {
		diag.Raise(diag.BadFileMode, `the modes are "I", "O", "A", "R" and "B"`)
	}
	checkNumber(number)
	if t.open[number] != nil {
		diag.Raise(diag.FileAlreadyOpen, fmt.Sprintf("file #%d is in use; CLOSE it first", number))
	}
	hasLength := optional.Within(length, 1, longestRecord, "the record length")
	if !hasLength {
		length = usualRecord
	}
	if (access == readOnly && mode.writesText()) || (access == writeOnly && mode == ForInput) {
		diag.Raise(diag.FileAccess, "ACCESS does not allow this mode")
	}

	file := t.openDevice(mode, name)
	if file == nil {
		file = t.openOnDisk(mode, name, int(length), access)
	}
	if t.open == nil {
		t.open = map[int64]*File{}
	}
	t.open[number] = file
}

// openDevice returns a file for a name such as SCRN: or KYBD:, or nil if the name is no device's.
func (t *Files) openDevice(mode Mode, name string) *File {
	printer := t.Device(name)
	if printer != nil {
		return &File{Mode: ForOutput, Printer: printer, name: name}
	}
	if !strings.EqualFold(name, "KYBD:") {
		return nil
	}
	if mode.writesText() {
		diag.Raise(diag.BadFileMode, "the keyboard can only be read")
	}
	return &File{
		Mode:    ForInput,
		Printer: console.NewPrinter(t.Console.Style(), nil), // only its style is used
		name:    name,
		in:      scan.Scanner{Refill: t.Console.Typed},
	}
}

func (t *Files) openOnDisk(mode Mode, name string, length int, access string) *File {
	flags := openFlags[mode]
	if access == readOnly {
		flags = os.O_RDONLY
	}
	// Only a file that cannot be changed may be looked for in another folder.
	if flags == os.O_RDONLY {
		name = t.Locate(name, t.Console.Warn)
	}
	path := t.Path(name)

	// A file may be open under two numbers, unless either writes it as text.
	t.refuseIfOpen(path, func(other *File) bool { return mode.writesText() || other.Mode.writesText() })

	handle, err := t.FS.OpenFile(path, flags, 0o666)
	if flags&os.O_CREATE != 0 {
		disk.MustOnPath(err, name)
	}
	disk.Must(err, name)

	// The system lets a folder be opened for reading.
	info, err := handle.Stat()
	if err == nil && info.IsDir() {
		_ = handle.Close()
		disk.Must(syscall.EISDIR, name)
	}

	file := newFile(handle, name, mode, length, access, t.Console.Style())
	file.setEncoding(t.Encoding)
	return file
}

// Device returns what prints to a name such as SCRN: or LPT1:, or nil if the name is neither the screen's nor the
// printer's. It raises an error for a serial port.
func (t *Files) Device(name string) *console.Printer {
	RefuseSerialPort(name)
	device, _, hasColon := strings.Cut(strings.ToUpper(name), ":")
	if hasColon && (device == "SCRN" || device == "CONS") {
		return &t.Console.Printer
	}
	if IsPrinter(name) {
		return t.Paper()
	}
	return nil
}

// refuseIfOpen raises an error if the file at a path is open in a way that clashes.
func (t *Files) refuseIfOpen(path string, clashes func(*File) bool) {
	info, err := t.FS.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return
	}
	for _, file := range t.open {
		if !file.isDevice() && clashes(file) && disk.IsSameFile(info, file.stat()) {
			diag.Raise(diag.FileAlreadyOpen, diag.Printable(file.name)+" is open; CLOSE it first")
		}
	}
}

// Get returns the file that is open under a number. If any modes are given, it must be in one of them,
// and an Undecided file takes the first.
func (t *Files) Get(number int64, modes ...Mode) *File {
	checkNumber(number)
	file := t.open[number]
	if file == nil {
		diag.Raise(diag.BadFileNumber, fmt.Sprintf("file #%d is not open", number))
	}
	if len(modes) == 0 {
		return file
	}

	if file.Mode == Undecided {
		file = file.decided(modes[0])
		t.open[number] = file
	}
	if !slices.Contains(modes, file.Mode) {
		diag.Raise(diag.BadFileMode, fmt.Sprintf("the mode of file #%d does not allow this", number))
	}
	return file
}

// Close closes a file, if it is open.
func (t *Files) Close(number int64) {
	file := t.open[number]
	if file == nil {
		return
	}
	// The number is freed first, since closing may raise an error.
	delete(t.open, number)
	if file.awaitsPut {
		t.Console.Warn("what PRINT # wrote to " + file.name +
			" is lost: a random file needs PUT, and a text file OPEN ... FOR OUTPUT")
	}
	file.close()
}

// forEach does something to every open file, and then flushes the printer.
// It raises the first error only at the end, so that one bad file does not lose what was printed to the others.
func (t *Files) forEach(work func(number int64)) {
	var first *diag.Error
	attempt := func(step func()) {
		err := diag.Catch(step)
		if first == nil {
			first = err
		}
	}

	for _, number := range slices.Sorted(maps.Keys(t.open)) {
		attempt(func() { work(number) })
	}
	if t.paper != nil {
		attempt(t.paper.Flush)
	}
	if first != nil {
		panic(first)
	}
}

// CloseAll closes every file.
func (t *Files) CloseAll() { t.forEach(t.Close) }

// FlushAll writes out what has been printed to every file.
func (t *Files) FlushAll() {
	t.forEach(func(number int64) { t.open[number].Flush() })
}

// Free returns the lowest number that is not in use, for FREEFILE.
func (t *Files) Free() int64 {
	number := int64(1)
	for t.open[number] != nil {
		number++
	}
	return number
}
