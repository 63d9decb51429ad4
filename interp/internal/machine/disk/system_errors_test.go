package disk

import (
	"io/fs"
	"syscall"
	"testing"

	"basic/interp/internal/base/diag"
)

func TestWindowsErrorsAreKnown(t *testing.T) {
	const diskFull, folderNotEmpty, pipeClosing = 112, 145, 232
	failure := func(number syscall.Errno) error { return posix(&fs.PathError{Err: number}, "windows") }

	if !IsClosedPipe(failure(pipeClosing)) {
		t.Error("a closed pipe was not recognised")
	}
	if FileError(failure(diskFull), "f").Kind != diag.DiskFull {
		t.Error("a full disk was not recognised")
	}
	if FileError(failure(folderNotEmpty), "f").Kind != diag.FileAccess {
		t.Error("a folder that is not empty was not recognised")
	}
}
