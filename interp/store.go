package interp

import (
	"io/fs"
	"os"

	"basic/interp/internal/machine/disk"
)

// FileSystem is where a program's files are. An *os.Root is one, and keeps a program within a folder.
type FileSystem interface {
	OpenFile(name string, flag int, perm fs.FileMode) (*os.File, error)
	Stat(name string) (fs.FileInfo, error)
	Mkdir(name string, perm fs.FileMode) error
	Rename(from, to string) error
	Remove(name string) error
	Readlink(name string) (string, error)
}

// Store is like FileSystem, but its OpenFile returns a File, so its files can be in memory or anywhere else.
// A session takes two names for the same file if Stat(name).Sys() gives the same pointer for both.
type Store = disk.FileSystem

// File is an open file of a Store. It has the methods of an *os.File that a session uses:
// Read, Write, WriteAt, Seek, Close, Stat, ReadDir, Truncate, Chmod and Sync.
type File = disk.Handle

// A systemStore adapts a FileSystem to Store.
type systemStore struct{ FileSystem }

func (s systemStore) OpenFile(name string, flag int, perm fs.FileMode) (File, error) {
	file, err := s.FileSystem.OpenFile(name, flag, perm)
	if err != nil {
		return nil, err
	}
	return file, nil
}

// storeOf returns store if there is one, or else files as a Store, or else nil.
func storeOf(files FileSystem, store Store) Store {
	if store == nil && files != nil {
		return systemStore{files}
	}
	return store
}
