package disk

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"basic/interp/internal/base/diag"
)

// Old programs name the folders of their author's disk, as in C:\GAMES\HI.DAT, when the file now lies beside them.
// So a file that is only to be read is looked for by the last parts of its name. Nothing that changes a file does so.

// lastParts returns GAMES/HI.DAT and then HI.DAT for C:\GAMES\HI.DAT.
func lastParts(name string) (tails []string) {
	name = strings.Trim(name, " ")
	if hasDrive(name) {
		name = "/" + name[len("C:"):]
	}
	parts := strings.Split(withSeparators(name), separator)
	for i := len(parts) - 1; i > 0 && strings.Trim(parts[i], " ") != ".."; i-- {
		if parts[i] != "" {
			tails = append(tails, filepath.Join(parts[i:]...))
		}
	}
	slices.Reverse(tails)
	return tails
}

// isMissing is false of a file that is forbidden, as by the sandbox.
func (d *Disk) isMissing(name string) bool {
	path := d.Path(name)
	_, err := d.FS.Stat(path)
	return errors.Is(err, fs.ErrNotExist)
}

// Misplaced returns the name of a file that has the last parts of a missing one, or else "". It looks in the
// given folders, then the current one, and then the starting one.
func (d *Disk) Misplaced(name string, folders ...string) string {
	if d.FS == nil || !d.isMissing(name) {
		return ""
	}
	folders = append(folders, ".")
	if start, err := filepath.Rel(d.Folder(), "."); err == nil && start != "." {
		folders = append(folders, start)
	}
	for _, tail := range lastParts(name) {
		for _, folder := range folders {
			if other := filepath.Join(folder, tail); d.IsPlain(other) {
				return d.TrueName(other)
			}
		}
	}
	return ""
}

// MisplacedNotice says that one file is read for another.
func MisplacedNotice(name, found string) string {
	return diag.Printable("there is no " + strings.Trim(name, " ") + ", so " + found + " is read instead")
}

// Locate returns the name by which to read a file. If that is another, it warns, but only the first time.
func (d *Disk) Locate(name string, warn func(hint string)) string {
	found := d.Misplaced(name)
	if found == "" {
		return name
	}
	if notice := MisplacedNotice(name, found); !slices.Contains(d.notices, notice) {
		d.notices = append(d.notices, notice)
		warn(notice)
	}
	return found
}

// Choose returns the first of some names that a file has. Failing that, it returns the first that Locate would find,
// or else "".
func (d *Disk) Choose(names ...string) string {
	if at := slices.IndexFunc(names, d.IsPlain); at >= 0 {
		return names[at]
	}
	if at := slices.IndexFunc(names, func(name string) bool { return d.Misplaced(name) != "" }); at >= 0 {
		return names[at]
	}
	return ""
}
