package device

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"basic/interp/internal/diag"
	"basic/interp/internal/text"
)

// FileSystem is where files live. An *os.Root is one.
type FileSystem interface {
	OpenFile(name string, flag int, perm fs.FileMode) (*os.File, error)
	Stat(name string) (fs.FileInfo, error)
	Mkdir(name string, perm fs.FileMode) error
	Rename(from, to string) error
	Remove(name string) error
	Readlink(name string) (string, error)
}

// Disk is a FileSystem as a program sees it, from its current folder.
type Disk struct {
	FS     FileSystem // nil if programs may have no files
	folder string
}

// Path returns where a file that a program names is. DOS ignored case, so a
// name that matches nothing is tried in lower and in upper case.
func (d *Disk) Path(name string) string {
	if d.FS == nil {
		diag.Raise(diag.PermissionDenied, "files are not available here")
	}
	if name == "" || strings.ContainsRune(name, 0) {
		diag.Raise(diag.BadFileName, "a file needs a name")
	}
	folder, base := filepath.Split(filepath.FromSlash(strings.ReplaceAll(name, `\`, "/")))
	if d.folder != "" && !filepath.IsAbs(folder) {
		folder = d.folder + string(filepath.Separator) + folder
	}
	for _, spelling := range []string{base, recase(base, false), recase(base, true)} {
		if _, err := d.FS.Stat(folder + spelling); err == nil {
			return folder + spelling
		}
	}
	return folder + base
}

// recase changes only A to Z, as DOS did.
func recase(name string, upper bool) string {
	return strings.Map(func(r rune) rune { return text.CodePage437.Recase(r, upper) }, name)
}

func cause(err error) string {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return err.Error()
}

func isClosedPipe(err error) bool {
	return errors.Is(err, syscall.EPIPE) || errors.Is(err, io.ErrClosedPipe)
}

// FileError turns a failure of the system into a BASIC error about the file name.
func FileError(err error, name string) *diag.Error {
	kind, why := diag.DeviceError, cause(err)
	switch {
	case strings.Contains(why, "path escapes"): // os.Root exports no such error
		kind, why = diag.PermissionDenied, "the sandbox allows only files within the current folder"
	case errors.Is(err, fs.ErrNotExist):
		kind = diag.FileNotFound
	case errors.Is(err, syscall.ENOTEMPTY), errors.Is(err, syscall.EISDIR):
		kind = diag.FileAccess
	case errors.Is(err, fs.ErrExist):
		kind = diag.FileExists
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		kind = diag.PermissionDenied
	case errors.Is(err, syscall.ENOSPC), errors.Is(err, syscall.EFBIG), errors.Is(err, syscall.EDQUOT):
		kind = diag.DiskFull
	case errors.Is(err, syscall.ENOTDIR):
		kind = diag.PathNotFound
	case errors.Is(err, syscall.ENAMETOOLONG):
		kind = diag.BadFileName
	case errors.Is(err, syscall.EMFILE):
		kind = diag.TooManyFiles
	}
	return diag.New(kind, diag.Printable(name)+": "+why)
}

func must(err error, name string) {
	if err != nil {
		panic(FileError(err, name))
	}
}

// mustOnPath is must for operations where what is missing is a folder.
func mustOnPath(err error, name string) {
	if errors.Is(err, fs.ErrNotExist) {
		diag.Raise(diag.PathNotFound, diag.Printable(name)+": "+cause(err))
	}
	must(err, name)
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
