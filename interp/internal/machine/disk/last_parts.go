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

	// The first part is left out, since with it the tail would be the whole name.
	for i := len(parts) - 1; i > 0; i-- {
		if strings.Trim(parts[i], " ") == ".." {
			break // a longer tail could lead out of the folder that is searched
		}
		if parts[i] != "" {
			tails = append(tails, filepath.Join(parts[i:]...))
		}
	}
	slices.Reverse(tails)
	return tails
}

// isMissing reports whether a file is known not to exist. One that is forbidden, as by the sandbox, is not missing.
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
	start, err := filepath.Rel(d.Folder(), ".")
	if err == nil && start != "." {
		folders = append(folders, start)
	}

	// The longest tail comes first, since it is the likeliest to be the file that was meant.
	for _, tail := range lastParts(name) {
		for _, folder := range folders {
			candidate := filepath.Join(folder, tail)
			if d.IsPlain(candidate) {
				return d.TrueName(candidate)
			}
		}
	}
	return ""
}

// MisplacedNotice returns the warning that the file found is read in place of the one that was named.
func MisplacedNotice(name, found string) string {
	return diag.Printable("there is no " + strings.Trim(name, " ") + ", so " + found + " is read instead")
}

// Locate returns the name by which to read a file: its own, or else the one that Misplaced finds.
// It warns of each such substitution once.
func (d *Disk) Locate(name string, warn func(hint string)) string {
	found := d.Misplaced(name)
	if found == "" {
		return name
	}
	notice := MisplacedNotice(name, found)
	if !slices.Contains(d.notices, notice) {
		d.notices = append(d.notices, notice)
		warn(notice)
	}
	return found
}

// Choose returns the first of some names that a file has. Failing that, it returns the first that Locate would find,
// or else "".
func (d *Disk) Choose(names ...string) string {
	for _, name := range names {
		if d.IsPlain(name) {
			return name
		}
	}
	for _, name := range names {
		if d.Misplaced(name) != "" {
			return name
		}
	}
	return ""
}
