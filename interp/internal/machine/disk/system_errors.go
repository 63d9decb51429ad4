package disk

import (
	"errors"
	"io"
	"io/fs"
	"runtime"
	"strings"
	"syscall"

	"basic/interp/internal/base/diag"
)

// windowsErrors gives the POSIX error for those of Windows. Go's own constants there match no real one.
var windowsErrors = map[syscall.Errno]syscall.Errno{
	109: syscall.EPIPE, 232: syscall.EPIPE, 233: syscall.EPIPE, // a broken pipe, one being closed, and one with no reader
	39: syscall.ENOSPC, 112: syscall.ENOSPC, 145: syscall.ENOTEMPTY, 19: syscall.EROFS, 4: syscall.EMFILE, 206: syscall.ENAMETOOLONG,
}

// posix returns the POSIX form of an error that a system has given.
func posix(err error, system string) error {
	if number := syscall.Errno(0); system == "windows" && errors.As(err, &number) && windowsErrors[number] != 0 {
		return windowsErrors[number]
	}
	return err
}

func Cause(err error) string {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return err.Error()
}

// IsClosedPipe tells whether a write failed because nobody is reading.
func IsClosedPipe(err error) bool {
	return errors.Is(posix(err, runtime.GOOS), syscall.EPIPE) || errors.Is(err, io.ErrClosedPipe)
}

// FileError turns a failure of the system into a BASIC error about the file name.
func FileError(err error, name string) *diag.Error {
	if known := (*diag.Error)(nil); errors.As(err, &known) {
		return known
	}
	kind, why := diag.DeviceError, Cause(err)
	switch err := posix(err, runtime.GOOS); {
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

func Must(err error, name string) {
	if err != nil {
		panic(FileError(err, name))
	}
}

// MustOnPath is must for operations where what is missing is a folder.
func MustOnPath(err error, name string) {
	if errors.Is(err, fs.ErrNotExist) {
		diag.Raise(diag.PathNotFound, diag.Printable(name)+": "+Cause(err))
	}
	Must(err, name)
}
