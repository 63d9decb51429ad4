package disk

import (
	"cmp"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"basic/interp/internal/base/diag"
)

// cgen/runtime/paths.c mirrors this file and names.go.

const separator = string(filepath.Separator)

// Path returns where a file that a program names is, or would be made. What the host has under that very name comes
// first. Failing that, the name is read as DOS did: case and padding do not count, and a drive or a leading \ is the
// starting folder.
func (d *Disk) Path(name string) string {
	if d.FS == nil {
		diag.Raise(diag.PermissionDenied, "files are not available here")
	}
	if name == "" || strings.ContainsRune(name, 0) {
		diag.Raise(diag.BadFileName, "a file needs a name")
	}
	bare := strings.Trim(name, " ")
	written := d.asWritten(name)
	if bare == "" {
		return written
	}
	isNetworkShare := len(filepath.VolumeName(bare)) > len("C:")
	isRooted := bare[0] == '\\' && !isNetworkShare
	namesHostRoot := isRooted && d.isHostRoot(written)
	switch {
	case d.Exists(written) && !namesHostRoot:
		return written
	case isRooted:
		return d.rootedPath(bare)
	case hasDrive(bare):
		return d.drivePath(bare)
	case isAbsolute(bare):
		return d.follow("", bare)
	}
	return d.follow(d.folder, name)
}

// rootedPath is Path for a name that starts with a backslash. The host's folders, such as \tmp, are within its reach,
// but it leads to nothing new in the host's root.
func (d *Disk) rootedPath(name string) string {
	folder, base := filepath.Split(withSeparators(name))
	// Cleaning it while it is rooted keeps .. from leading above the starting folder.
	cleaned := path.Clean(filepath.ToSlash(folder + base))
	inStart := d.follow("", strings.TrimPrefix(cleaned, "/"))
	if !d.isFolder(folder) {
		return inStart
	}

	onHost := folder + d.spelling(folder, base)
	switch {
	case d.isHostRoot(onHost):
		return inStart
	case d.isHostRoot(folder) && !d.isFile(onHost):
		return inStart
	case d.Exists(inStart) && !d.Exists(onHost):
		return inStart
	}
	return onHost
}

// drivePath is Path for a name that starts with a drive.
func (d *Disk) drivePath(name string) string {
	folder, base := filepath.Split(d.asWritten(name))
	onHost := folder + d.spelling(folder, base)
	if d.Exists(onHost) {
		return onHost
	}

	// C:\A is from the starting folder, and C:A from the current one.
	from := d.folder
	rest := name[len("C:"):]
	if isAbsolute(rest) {
		from = ""
		rest = strings.TrimLeft(rest, `\/`)
	}
	inStart := d.follow(from, rest)

	// On Windows the drive may be real, and then a new file belongs on it.
	hostHasFolder := filepath.VolumeName(name) != "" && d.isFolder(folder)
	if hostHasFolder && !d.Exists(inStart) {
		return onHost
	}
	return inStart
}

// FolderPath is Path where a folder that exists is wanted. Only then may \TMP be the host's /tmp, so that a program
// can still make a \TMP of its own.
func (d *Disk) FolderPath(name string) string {
	found := d.Path(name)
	if d.Exists(found) || name[0] != '\\' {
		return found
	}
	folder, base := filepath.Split(withSeparators(name))
	onHost := folder + d.spelling(folder, base)
	if d.isFolder(onHost) && !d.isHostRoot(onHost) {
		return onHost
	}
	return found
}

// asWritten takes a name for one of the host's, in which a backslash separates folders too.
func (d *Disk) asWritten(name string) string {
	if d.folder == "" || isAbsolute(name) {
		return withSeparators(name)
	}
	return d.folder + separator + withSeparators(name)
}

// follow returns the path that leads from a folder through each part of a name, spelled as the disk has it.
func (d *Disk) follow(from, name string) string {
	name = withSeparators(name)
	found := filepath.VolumeName(name)
	parts := strings.Split(name[len(found):], separator)
	if from != "" {
		found = from + separator
	}
	for i, part := range parts {
		if i > 0 {
			found += separator
		}
		found += d.spelling(found, part)
	}
	return cmp.Or(found, ".")
}

// spelling returns what a folder calls the entry that a part of a name means. If it has none, that is the part without
// its padding. The folder is empty, or ends in a separator.
func (d *Disk) spelling(folder, part string) string {
	bare := strings.Trim(part, " ")
	if bare == "" {
		return part
	}

	// Trying a few spellings is much cheaper than listing a large folder.
	likeliest := []string{
		part,
		toLower(part),
		toUpper(part),
		// These two are the part as it may have been before a source's text was normalised.
		norm.NFD.String(part),
		strings.ReplaceAll(part, " ", "\u00a0"),
	}
	for _, spelling := range slices.Compact(likeliest) {
		if d.Exists(folder + spelling) {
			return spelling
		}
	}
	if bare != part && d.Exists(folder+bare) {
		return bare
	}

	wanted := dosName(part)
	alike := slices.DeleteFunc(d.entries(folder), func(entry string) bool { return dosName(entry) != wanted })
	// The bare name can be listed although it does not exist, if it is a link that leads nowhere.
	if len(alike) == 0 || slices.Contains(alike, bare) {
		return bare
	}
	// Taking the least makes the choice the same whatever order the folder is listed in.
	return slices.Min(alike)
}

// entries returns the names in a folder, or none if it cannot be read.
func (d *Disk) entries(folder string) (names []string) {
	if !d.isFolder(folder + ".") {
		return nil
	}
	dir, err := d.FS.OpenFile(folder+".", os.O_RDONLY, 0)
	if err != nil {
		return nil
	}
	defer func() { _ = dir.Close() }()

	// In a sandbox, ReadDir makes a call of the system for each entry.
	if file, isSystemFile := dir.(*os.File); isSystemFile {
		names, _ = file.Readdirnames(-1)
		return names
	}
	entries, _ := dir.ReadDir(-1)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

// TrueName respells the last part of a name as the file has it, if there is such a file.
func (d *Disk) TrueName(name string) string {
	if !d.IsPlain(name) {
		return name
	}
	base := filepath.Base(d.Path(name))
	folder := name[:strings.LastIndexAny(name, `\/`)+1]

	// In C:HI.DAT the drive stands in the folder's place, unless it is really part of the file's name.
	bare := strings.TrimLeft(name, " ")
	if folder == "" && hasDrive(bare) && !hasDrive(base) {
		folder = bare[:len("C:")]
	}
	return folder + base
}

// Exists reports whether anything is at a path.
func (d *Disk) Exists(path string) bool {
	_, err := d.FS.Stat(path)
	return path != "" && err == nil
}

func (d *Disk) isFolder(path string) bool {
	info, err := d.FS.Stat(path)
	return err == nil && info.IsDir()
}

func (d *Disk) isFile(path string) bool {
	info, err := d.FS.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

func (d *Disk) isHostRoot(path string) bool {
	root, errRoot := d.FS.Stat(separator)
	info, err := d.FS.Stat(path)
	return errRoot == nil && err == nil && IsSameFile(root, info)
}
