//go:build unix

package disk

import (
	"io/fs"
	"os"
	"syscall"
)

// isOnlyName tells whether a new file can take this one's place, and lose neither a hard link nor its owner.
func isOnlyName(info fs.FileInfo) bool {
	status, known := info.Sys().(*syscall.Stat_t)
	if !known {
		return true
	}
	return status.Nlink <= 1 && int(status.Uid) == os.Geteuid()
}
