package files

import (
	"io/fs"
	"slices"
	"strings"
	"syscall"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/disk"
)

// The statements here work on files by their names, without opening them under a number.

// Fetch returns the contents of a file for a running program. Unlike Read, it also finds a file that is misplaced.
func (t *Files) Fetch(name string, most int64) []byte {
	return t.Read(t.Locate(name, t.Console.Warn), most)
}

// inAnyMode makes refuseIfOpen refuse a file however it is open.
func inAnyMode(*File) bool { return true }

// Rename renames a file or a folder, for NAME. It never replaces another.
func (t *Files) Rename(from, to string) {
	source := t.Path(from)
	target := t.Path(to)
	_, err := t.FS.Stat(source)
	disk.Must(err, from)

	// If the names differ only in case, the new one finds the old file, which is no clash.
	respelled := disk.NewCase(source, to)
	if source == target && respelled != "" {
		target = respelled
	} else if t.Exists(target) {
		disk.Must(syscall.EEXIST, to)
	}
	t.refuseIfOpen(source, inAnyMode)
	disk.Must(t.FS.Rename(source, target), to)
}

// Kill removes the files that match a pattern. It leaves folders alone.
func (t *Files) Kill(pattern string) {
	// Match would take a folder's name to mean everything in it.
	path := t.FolderPath(pattern)
	info, err := t.FS.Stat(path)
	if err == nil && info.IsDir() {
		disk.Must(syscall.EISDIR, pattern)
	}

	folder, names := t.Match(pattern)
	isFolder := func(name string) bool { return strings.HasSuffix(name, "/") }
	names = slices.DeleteFunc(names, isFolder)
	if len(names) == 0 {
		disk.Must(fs.ErrNotExist, pattern)
	}
	for _, name := range names {
		t.refuseIfOpen(folder+name, inAnyMode)
		disk.Must(t.FS.Remove(folder+name), name)
	}
}

// List prints the names that match a pattern, one on a line, for FILES.
func (t *Files) List(pattern string) {
	_, names := t.Match(pattern)
	// Listing all of an empty folder is no error.
	if len(names) == 0 && pattern != "*" {
		disk.Must(fs.ErrNotExist, pattern)
	}
	charset := t.Console.Style().Charset
	for _, name := range names {
		t.Console.Text(charset.Encode(diag.Printable(name)))
		t.Console.Newline()
	}
}
