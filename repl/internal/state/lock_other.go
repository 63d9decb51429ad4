//go:build !unix && !windows

package state

import (
	"errors"
	"os"
)

func systemLock(*os.File) error { return errors.ErrUnsupported }

var errLocked = errors.New("locked")
