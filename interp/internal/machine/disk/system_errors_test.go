package disk

import (
	"io/fs"
	"syscall"
	"testing"

	"basic/interp/internal/base/diag"
)

func TestWindowsErrorsAreKnown(t *testing.T) {
	failure := func(number syscall.Errno) error { return posix(&fs.PathError{Err: number}, "windows") }
	if !IsClosedPipe(failure(232)) || FileError(failure(112), "f").Kind != diag.DiskFull || FileError(failure(145), "f").Kind != diag.FileAccess {
		t.Error("a closed pipe, a full disk or a folder that is not empty was not recognised")
	}
}
