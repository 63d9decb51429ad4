package device

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"golang.org/x/text/unicode/norm"

	"basic/interp/internal/diag"
	"basic/interp/internal/text"
)

// Disk is a FileSystem as a program sees it, from its current folder.
type Disk struct {
	FS     FileSystem // nil if programs may have no files
	folder string
}

// Path returns where a file that a program names is. DOS ignored case, so a
// name that matches nothing is tried in lower and in upper case, and as it was before a source's text was normalised.
func (d *Disk) Path(name string) string {
	if d.FS == nil {
		diag.Raise(diag.PermissionDenied, "files are not available here")
	}
	if name == "" || strings.ContainsRune(name, 0) {
		diag.Raise(diag.BadFileName, "a file needs a name")
	}
	name = strings.ReplaceAll(name, `\`, "/")
	path := d.find(d.folder, name)
	if len(name) < 2 || name[1] != ':' || name[0]|0x20 < 'a' || name[0]|0x20 > 'z' || d.exists(path) || d.exists(filepath.VolumeName(name)) {
		return path
	}
	// Any drive that the system does not have is the starting folder.
	if rest, rooted := strings.CutPrefix(name[2:], "/"); rooted {
		return d.find("", cmp.Or(strings.TrimLeft(rest, "/"), "."))
	}
	return d.find(d.folder, cmp.Or(name[2:], "."))
}

func (d *Disk) exists(path string) bool {
	_, err := d.FS.Stat(path)
	return path != "" && err == nil
}

func (d *Disk) find(from, name string) string {
	folder, base := filepath.Split(filepath.FromSlash(name))
	if from != "" && !filepath.IsAbs(folder) && filepath.VolumeName(folder) == "" {
		folder = from + string(filepath.Separator) + folder
	}
	for _, spelling := range []string{base, recase(base, false), recase(base, true), norm.NFD.String(base), strings.ReplaceAll(base, " ", "\u00a0")} {
		if d.exists(folder + spelling) {
			return folder + spelling
		}
	}
	return folder + base
}

// recase changes only A to Z, as DOS did.
func recase(name string, upper bool) string {
	return strings.Map(func(r rune) rune { return text.CodePage437.Recase(r, upper) }, name)
}

func (d *Disk) existingFolder(name string) string {
	path := d.Path(name)
	info, err := d.FS.Stat(path)
	if mustOnPath(err, name); !info.IsDir() {
		must(syscall.ENOTDIR, name)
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
		diag.Raise(diag.FileAccess, diag.Printable(name)+": "+cause(err))
	}
	mustOnPath(err, name)
}

// RemoveFolder is RMDIR.
func (d *Disk) RemoveFolder(name string) {
	path := d.existingFolder(name)
	must(d.FS.Remove(path), name)
}

// Match returns the folder that a pattern names, and the names in it that match, in order.
// A folder's name ends in a slash.
func (d *Disk) Match(pattern string) (folder string, names []string) {
	path := d.Path(pattern)
	if info, err := d.FS.Stat(path); err == nil && info.IsDir() {
		path += string(filepath.Separator) + "*"
	}
	folder, wanted := filepath.Split(path)
	dir, err := d.FS.OpenFile(folder+".", os.O_RDONLY, 0)
	must(err, pattern)
	defer func() { _ = dir.Close() }()
	entries, err := dir.ReadDir(-1)
	must(err, pattern)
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
