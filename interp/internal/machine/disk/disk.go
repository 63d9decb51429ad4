// Package disk finds the files that a program names, and reads and writes them whole.
//
// A name is what a program wrote, which may be in the manner of DOS, such as C:\GAMES\HI.DAT. A path is what the
// FileSystem is given. Disk.Path turns the one into the other.
//
// Failures are raised with diag.Raise. Their messages give the name, which is what the user knows.
package disk

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"basic/interp/internal/base/diag"
)

// Disk is a FileSystem as a program sees it, from its current folder.
type Disk struct {
	FS FileSystem // nil if programs may have no files

	folder  string   // the current one, as a path; "" is the one where the session began
	notices []string // the warnings that Locate has given
}

// existingFolder returns the path of a folder, and raises an error if there is none of that name.
func (d *Disk) existingFolder(name string) string {
	path := d.FolderPath(name)
	info, err := d.FS.Stat(path)
	MustOnPath(err, name)
	if !info.IsDir() {
		Must(syscall.ENOTDIR, name)
	}
	return path
}

// ChangeFolder makes a folder the current one, for CHDIR. The process's own working directory does not change.
func (d *Disk) ChangeFolder(name string) { d.folder = filepath.Clean(d.existingFolder(name)) }

// MakeFolder makes a folder within one that exists, for MKDIR.
func (d *Disk) MakeFolder(name string) {
	path := d.Path(name)
	err := d.FS.Mkdir(path, 0o777)
	if errors.Is(err, fs.ErrExist) {
		diag.Raise(diag.FileAccess, diag.Printable(name)+": "+Cause(err))
	}
	MustOnPath(err, name)
}

// RemoveFolder removes an empty folder, for RMDIR.
func (d *Disk) RemoveFolder(name string) {
	path := d.existingFolder(name)
	Must(d.FS.Remove(path), name)
}

// Match returns the path of the folder that a pattern names, and the sorted names in it that match.
// The name of a folder among them ends in a slash. A pattern that is itself a folder matches all that is in it.
func (d *Disk) Match(pattern string) (folder string, names []string) {
	path := d.FolderPath(pattern)
	if d.isFolder(path) {
		path += separator + "*"
	}
	folder, wanted := filepath.Split(path)

	dir, err := d.FS.OpenFile(folder+".", os.O_RDONLY, 0)
	Must(err, pattern)
	defer func() { _ = dir.Close() }()
	entries, err := dir.ReadDir(-1)
	Must(err, pattern)

	for _, entry := range entries {
		name := entry.Name()
		if !matches(wanted, name) {
			continue
		}
		if entry.IsDir() {
			name += "/"
		}
		names = append(names, name)
	}
	slices.Sort(names)
	return folder, names
}

// matches reports whether a name fits a pattern. One with a wildcard ignores case, and never matches a hidden file.
func matches(pattern, name string) bool {
	if pattern == "*.*" {
		pattern = "*" // under DOS, that matches a name with no dot too
	}
	if name == pattern {
		return true
	}
	if !strings.ContainsAny(pattern, "*?") || name[0] == '.' {
		return false
	}
	// A bracket is an ordinary character to DOS.
	glob := strings.ReplaceAll(toLower(pattern), "[", "[[]")
	matched, _ := filepath.Match(glob, toLower(name))
	return matched
}

// Folder returns the current folder, as a path from the one where the session began.
func (d *Disk) Folder() string { return cmp.Or(d.folder, ".") }
