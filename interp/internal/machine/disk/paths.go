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
	"basic/interp/internal/base/text"
)

// A name is what a program wrote, and a path is what the file system is given. cgen/runtime/paths.c mirrors this file.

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
	inStart := d.follow("", path.Clean(filepath.ToSlash(folder + base))[1:])
	if !d.isFolder(folder) {
		return inStart
	}
	onHost := folder + d.spelling(folder, base)
	switch {
	case d.isHostRoot(onHost), d.isHostRoot(folder) && !d.isFile(onHost):
		return inStart
	case d.Exists(inStart) && !d.Exists(onHost):
		return inStart
	}
	return onHost
}

// drivePath is Path for a name that starts with a drive.
func (d *Disk) drivePath(name string) string {
	onHost := d.asWritten(name)
	folder, base := filepath.Split(onHost)
	if onHost = folder + d.spelling(folder, base); d.Exists(onHost) {
		return onHost
	}
	from, rest := d.folder, name[len("C:"):]
	if isAbsolute(rest) {
		from, rest = "", strings.TrimLeft(rest, `\/`)
	}
	inStart := d.follow(from, rest)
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

// follow goes from a folder through each part of a name.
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
	if strings.Trim(part, " ") == "" {
		return part
	}
	// The last two are the part as it was before a source's text was normalised.
	likeliest := []string{
		part, recase(part, false), recase(part, true), norm.NFD.String(part), strings.ReplaceAll(part, " ", "\u00a0"),
	}
	for _, spelling := range slices.Compact(likeliest) {
		if d.Exists(folder + spelling) {
			return spelling
		}
	}
	bare := strings.Trim(part, " ")
	if bare != part && d.Exists(folder+bare) {
		return bare
	}
	wanted := dosName(part)
	alike := slices.DeleteFunc(d.entries(folder), func(entry string) bool { return dosName(entry) != wanted })
	if len(alike) == 0 || slices.Contains(alike, bare) { // a link that leads nowhere is listed, but does not exist
		return bare
	}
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

// dosName is the same for all spellings that DOS took for one name, such as "Hi.dat" and "HI      .DAT ".
func dosName(part string) string {
	part = strings.Trim(part, " ")
	if dot := strings.LastIndexByte(part, '.'); dot > 0 && part[dot-1] == ' ' {
		part = strings.TrimRight(part[:dot], " ") + part[dot:]
	}
	return recase(part, false)
}

// recase changes only A to Z, as DOS did.
func recase(name string, upper bool) string {
	return strings.Map(func(r rune) rune { return text.CodePage437.Recase(r, upper) }, name)
}

// TrueName respells the last part of a name as the file has it, if there is such a file.
func (d *Disk) TrueName(name string) string {
	if !d.IsPlain(name) {
		return name
	}
	base := filepath.Base(d.Path(name))
	folder := name[:strings.LastIndexAny(name, `\/`)+1]
	if bare := strings.TrimLeft(name, " "); folder == "" && hasDrive(bare) && !hasDrive(base) {
		folder = bare[:len("C:")]
	}
	return folder + base
}

// WithExtension adds .bas to a name whose last part has no extension.
func WithExtension(name string) string {
	if name == "" || filepath.Ext(withSeparators(name)) != "" {
		return name
	}
	return strings.TrimRight(name, " ") + ".bas"
}

func withSeparators(name string) string {
	return filepath.FromSlash(strings.ReplaceAll(name, `\`, "/"))
}

func hasDrive(name string) bool {
	return len(name) >= 2 && name[1] == ':' && name[0]|0x20 >= 'a' && name[0]|0x20 <= 'z'
}

// isAbsolute tells whether the host reads a name without regard to the current folder.
// On Windows, filepath.IsAbs denies that of \games.
func isAbsolute(name string) bool {
	return strings.HasPrefix(withSeparators(name), separator) || filepath.VolumeName(name) != ""
}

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

// NewCase returns the path that a file in mixed case gets from a name that differs only in case, or else "".
// So Scores.dat can become SCORES.DAT, although that name already finds it.
func NewCase(path, name string) string {
	folder, old := filepath.Split(path)
	wanted := filepath.Base(withSeparators(strings.Trim(name, " ")))
	isMixed := old != recase(old, false) && old != recase(old, true)
	if !isMixed || wanted == old || recase(wanted, false) != recase(old, false) {
		return ""
	}
	return folder + wanted
}
