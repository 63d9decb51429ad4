//go:build unix

package state

import (
	"os"

	"golang.org/x/sys/unix"
)

const errLocked = unix.EWOULDBLOCK

// systemLock claims a file until it is closed or the process dies. NFS allows that only if it is open for writing.
func systemLock(file *os.File) error { return unix.Flock(int(file.Fd()), unix.LOCK_EX|unix.LOCK_NB) }
