// Package disk finds the files that a program names, and reads and writes them whole.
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
	FS      FileSystem // nil if programs may have no files
	folder  string
	notices []string // those that Locate has given
}

func (d *Disk) existingFolder(name string) string {
	path := d.FolderPath(name)
	info, err := d.FS.Stat(path)
	if MustOnPath(err, name); !info.IsDir() {
		Must(syscall.ENOTDIR, name)
	}
	return path
}

// ChangeFolder is CHDIR.
func (d *Disk) ChangeFolder(name string) { d.folder = filepath.Clean(d.existingFolder(name)) }

// MakeFolder is MKDIR.
func (d *Disk) MakeFolder(name string) {
	path := d.Path(name)
	err := d.FS.Mkdir(path, 0o777)
	if errors.Is(err, fs.ErrExist) {
		diag.Raise(diag.FileAccess, diag.Printable(name)+": "+Cause(err))
	}
	MustOnPath(err, name)
}

// RemoveFolder is RMDIR.
func (d *Disk) RemoveFolder(name string) {
	path := d.existingFolder(name)
	Must(d.FS.Remove(path), name)
}

// Match returns the folder that a pattern names, and the names in it that match, in order.
// A folder's name ends in a slash.
func (d *Disk) Match(pattern string) (folder string, names []string) {
	path := d.FolderPath(pattern)
	if info, err := d.FS.Stat(path); err == nil && info.IsDir() {
		path += string(filepath.Separator) + "*"
	}
	folder, wanted := filepath.Split(path)
	dir, err := d.FS.OpenFile(folder+".", os.O_RDONLY, 0)
	Must(err, pattern)
	defer func() { _ = dir.Close() }()
	entries, err := dir.ReadDir(-1)
	Must(err, pattern)
	if wanted == "*.*" {
		wanted = "*"
	}
	glob := strings.NewReplacer("[", "[[]").Replace(recase(wanted, false))
	for _, entry := range entries {
		name := entry.Name()
		matches, _ := filepath.Match(glob, recase(name, false))
		if name == wanted || matches && name[0] != '.' && strings.ContainsAny(wanted, "*?") {
			if entry.IsDir() {
				name += "/"
			}
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return folder, names
}

// Folder returns the current folder, as a path from the one where the session began.
func (d *Disk) Folder() string { return cmp.Or(d.folder, ".") }
