//go:build !js

package process

import (
	"io/fs"
	"os"
)

// WholeDisk gives a session every file that the user may touch. Each method is the function of its name in package os.
type WholeDisk struct{}

func (WholeDisk) OpenFile(name string, flag int, perm fs.FileMode) (*os.File, error) {
	return os.OpenFile(name, flag, perm)
}

func (WholeDisk) Stat(name string) (fs.FileInfo, error)     { return os.Stat(name) }
func (WholeDisk) Mkdir(name string, perm fs.FileMode) error { return os.Mkdir(name, perm) }
func (WholeDisk) Rename(from, to string) error              { return os.Rename(from, to) }
func (WholeDisk) Remove(name string) error                  { return os.Remove(name) }
func (WholeDisk) Readlink(name string) (string, error)      { return os.Readlink(name) }
