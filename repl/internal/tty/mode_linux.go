package tty

import "golang.org/x/sys/unix"

// The requests to ioctl that read and set a terminal's mode.
const (
	getMode = unix.TCGETS
	setMode = unix.TCSETS
)
