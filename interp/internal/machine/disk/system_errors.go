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
	4:   syscall.EMFILE,       // ERROR_TOO_MANY_OPEN_FILES
	19:  syscall.EROFS,        // ERROR_WRITE_PROTECT
	39:  syscall.ENOSPC,       // ERROR_HANDLE_DISK_FULL
	109: syscall.EPIPE,        // ERROR_BROKEN_PIPE
	112: syscall.ENOSPC,       // ERROR_DISK_FULL
	145: syscall.ENOTEMPTY,    // ERROR_DIR_NOT_EMPTY
	206: syscall.ENAMETOOLONG, // ERROR_FILENAME_EXCED_RANGE
	232: syscall.EPIPE,        // ERROR_NO_DATA: the pipe is being closed
	233: syscall.EPIPE,        // ERROR_PIPE_NOT_CONNECTED
}

// posix returns the POSIX form of an error from a system, which is named as in runtime.GOOS.
func posix(err error, system string) error {
	var number syscall.Errno
	if system != "windows" || !errors.As(err, &number) {
		return err
	}
	if equivalent, known := windowsErrors[number]; known {
		return equivalent
	}
	return err
}

// Cause returns the text of the innermost error, without the operation and the path that package os adds.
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

// FileError turns a failure of the system into a BASIC error about the file with that name.
// An error that is already BASIC's is returned as it is.
func FileError(err error, name string) *diag.Error {
	var known *diag.Error
	if errors.As(err, &known) {
		return known
	}

	kind := errorKind(posix(err, runtime.GOOS))
	why := Cause(err)
	// os.Root exports no error for this, so only its text tells.
	if strings.Contains(why, "path escapes") {
		kind = diag.PermissionDenied
		why = "the sandbox allows only files within the current folder"
	}
	return diag.New(kind, diag.Printable(name)+": "+why)
}

func errorKind(err error) diag.Kind {
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return diag.FileNotFound
	case errors.Is(err, syscall.ENOTEMPTY), errors.Is(err, syscall.EISDIR):
		// This must come before fs.ErrExist, which ENOTEMPTY also matches.
		return diag.FileAccess
	case errors.Is(err, fs.ErrExist):
		return diag.FileExists
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		return diag.PermissionDenied
	case errors.Is(err, syscall.ENOSPC), errors.Is(err, syscall.EFBIG), errors.Is(err, syscall.EDQUOT):
		return diag.DiskFull
	case errors.Is(err, syscall.ENOTDIR):
		return diag.PathNotFound
	case errors.Is(err, syscall.ENAMETOOLONG):
		return diag.BadFileName
	case errors.Is(err, syscall.EMFILE):
		return diag.TooManyFiles
	}
	return diag.DeviceError
}

// Must raises the BASIC error for err, about the file with that name. It does nothing if err is nil.
func Must(err error, name string) {
	if err != nil {
		panic(FileError(err, name))
	}
}

// MustOnPath is Must for an operation that makes a file or needs a folder. There, what is missing must be a folder.
func MustOnPath(err error, name string) {
	if errors.Is(err, fs.ErrNotExist) {
		diag.Raise(diag.PathNotFound, diag.Printable(name)+": "+Cause(err))
	}
	Must(err, name)
}
