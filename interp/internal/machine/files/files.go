// Package files is the table of files that OPEN has numbered, and the line printer.
package files

import (
	"cmp"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"syscall"

	"golang.org/x/text/encoding"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/console"
	"basic/interp/internal/machine/disk"
	"basic/interp/internal/machine/optional"
	"basic/interp/internal/machine/scan"
)

// Mode is how a file is open.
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

// Limits on files.
const (
	mostFiles     = 255
	longestRecord = 32767
	usualRecord   = 128
)

// Files is the table of open files.
type Files struct {
	disk.Disk
	Console    *console.Console
	Encoding   encoding.Encoding // of text files, if the user has named one
	PaperName  string            // the file that the printer adds to, if the user has named one
	open       map[int64]*File
	paper      *console.Printer
	paperWidth int
}

func checkNumber(number int64) {
	if number < 1 || number > mostFiles {
		diag.Raise(diag.BadFileNumber, "a file number is from 1 to 255")
	}
}

// Open is OPEN. Access holds R, W, both or neither.
func (t *Files) Open(mode Mode, number int64, name string, length int64, access string) {
	flag, known := map[Mode]int{
		ForInput: os.O_RDONLY, ForOutput: os.O_WRONLY | os.O_CREATE | os.O_TRUNC, ForAppend: os.O_WRONLY | os.O_CREATE,
		Undecided: os.O_RDWR | os.O_CREATE, ForRandom: os.O_RDWR | os.O_CREATE, ForBinary: os.O_RDWR | os.O_CREATE,
	}[mode]
	if !known {
		diag.Raise(diag.BadFileMode, `the modes are "I", "O", "A", "R" and "B"`)
	}
	if checkNumber(number); t.open[number] != nil {
		diag.Raise(diag.FileAlreadyOpen, fmt.Sprintf("file #%d is in use; CLOSE it first", number))
	}
	if !optional.Within(length, 1, longestRecord, "the record length") {
		length = usualRecord
	}
	writes := mode == ForOutput || mode == ForAppend
	if access == "R" && writes || access == "W" && mode == ForInput {
		diag.Raise(diag.FileAccess, "ACCESS does not allow this mode")
	}
	if access == "R" {
		flag = os.O_RDONLY
	}
	if t.open == nil {
		t.open = map[int64]*File{}
	}
	if printer := t.Device(name); printer != nil {
		t.open[number] = &File{Mode: ForOutput, Printer: printer, name: name}
		return
	}
	if strings.EqualFold(name, "KYBD:") {
		if writes {
			diag.Raise(diag.BadFileMode, "the keyboard can only be read")
		}
		t.open[number] = &File{Mode: ForInput, Printer: console.NewPrinter(t.Console.Style(), nil), name: name, in: scan.Scanner{Refill: t.Console.Typed}}
		return
	}
	if flag == os.O_RDONLY {
		name = t.Locate(name, t.Console.Warn)
	}
	path := t.Path(name)
	t.refuseIfOpen(path, func(other *File) bool { return writes || other.Mode == ForOutput || other.Mode == ForAppend })
	handle, err := t.FS.OpenFile(path, flag, 0o666)
	if flag&os.O_CREATE != 0 {
		disk.MustOnPath(err, name)
	}
	disk.Must(err, name)
	if info, err := handle.Stat(); err == nil && info.IsDir() {
		_ = handle.Close()
		disk.Must(syscall.EISDIR, name)
	}
	t.open[number] = newFile(handle, name, mode, int(length), access, t.Console.Style()).encoded(t.Encoding)
}

// Device returns what prints to a name such as SCRN:, or nil.
func (t *Files) Device(name string) *console.Printer {
	RefuseSerialPort(name)
	if device, _, found := strings.Cut(strings.ToUpper(name), ":"); found && (device == "SCRN" || device == "CONS") {
		return &t.Console.Printer
	} else if IsPrinter(name) {
		return t.Paper()
	}
	return nil
}

func (t *Files) refuseIfOpen(path string, clashes func(*File) bool) {
	info, err := t.FS.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return
	}
	for _, file := range t.open {
		if file.handle != nil && clashes(file) && disk.IsSameFile(info, file.stat()) {
			diag.Raise(diag.FileAlreadyOpen, diag.Printable(file.name)+" is open; CLOSE it first")
		}
	}
}

// Get returns an open file, which must be in one of the modes if any are given.
func (t *Files) Get(number int64, modes ...Mode) *File {
	checkNumber(number)
	file := t.open[number]
	if file == nil {
		diag.Raise(diag.BadFileNumber, fmt.Sprintf("file #%d is not open", number))
	}
	if file.Mode == Undecided && len(modes) > 0 {
		file = file.decided(modes[0])
		t.open[number] = file
	}
	if len(modes) > 0 && !slices.Contains(modes, file.Mode) {
		diag.Raise(diag.BadFileMode, fmt.Sprintf("the mode of file #%d does not allow this", number))
	}
	return file
}

// Close closes a file, if it is open.
func (t *Files) Close(number int64) {
	if file := t.open[number]; file != nil {
		if delete(t.open, number); file.unput {
			t.Console.Warn("what PRINT # wrote to " + file.name + " is lost: a random file needs PUT, and a text file OPEN ... FOR OUTPUT")
		}
		file.close()
	}
}

// each does something to every open file and flushes the printer. It raises the first error only afterwards.
func (t *Files) each(work func(number int64)) {
	var first *diag.Error
	for _, number := range slices.Sorted(maps.Keys(t.open)) {
		if err := diag.Catch(func() { work(number) }); first == nil {
			first = err
		}
	}
	if t.paper != nil {
		first = cmp.Or(first, diag.Catch(t.paper.Flush))
	}
	if first != nil {
		panic(first)
	}
}

// CloseAll closes every file.
func (t *Files) CloseAll() { t.each(t.Close) }

// FlushAll writes out what has been printed to every file.
func (t *Files) FlushAll() { t.each(func(number int64) { t.open[number].Flush() }) }

// Free returns the lowest number that is not in use.
func (t *Files) Free() int64 {
	number := int64(1)
	for t.open[number] != nil {
		number++
	}
	return number
}

// IsField tells whether s is part of an open file's record, so that changing it in place is meant.
func (t *Files) IsField(s text.String) bool {
	for _, file := range t.open {
		if record := file.record; len(s) > 0 && len(record) > 0 && &s[:cap(s)][cap(s)-1] == &record[len(record)-1] {
			return true
		}
	}
	return false
}

// Rename is NAME. It never replaces a file.
func (t *Files) Rename(from, to string) {
	source, target := t.Path(from), t.Path(to)
	_, err := t.FS.Stat(source)
	disk.Must(err, from)
	if respelled := disk.NewCase(source, to); source == target && respelled != "" {
		target = respelled
	} else if t.Exists(target) {
		disk.Must(syscall.EEXIST, to)
	}
	t.refuseIfOpen(source, func(*File) bool { return true })
	disk.Must(t.FS.Rename(source, target), to)
}

// Kill removes the files that match a pattern.
func (t *Files) Kill(pattern string) {
	path := t.FolderPath(pattern)
	if info, err := t.FS.Stat(path); err == nil && info.IsDir() {
		disk.Must(syscall.EISDIR, pattern)
	}
	folder, names := t.Match(pattern)
	names = slices.DeleteFunc(names, func(name string) bool { return strings.HasSuffix(name, "/") })
	if len(names) == 0 {
		disk.Must(fs.ErrNotExist, pattern)
	}
	for _, name := range names {
		t.refuseIfOpen(folder+name, func(*File) bool { return true })
		disk.Must(t.FS.Remove(folder+name), name)
	}
}

// List is FILES.
func (t *Files) List(pattern string) {
	_, names := t.Match(pattern)
	if len(names) == 0 && pattern != "*" {
		disk.Must(fs.ErrNotExist, pattern)
	}
	for _, name := range names {
		t.Console.Text(t.Console.Style().Charset.Encode(diag.Printable(name)))
		t.Console.Newline()
	}
}

// Fetch is Read for a running program, whose file may be misplaced.
func (t *Files) Fetch(name string, most int64) []byte {
	return t.Read(t.Locate(name, t.Console.Warn), most)
}
