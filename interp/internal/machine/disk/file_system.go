package disk

import (
	"io"
	"io/fs"
	"os"
	"reflect"
)

// Handle is an open file or folder.
type Handle interface {
	io.ReadWriteSeeker
	io.WriterAt
	io.Closer
	Stat() (fs.FileInfo, error)
	ReadDir(count int) ([]fs.DirEntry, error)
	Truncate(size int64) error
	Chmod(mode fs.FileMode) error
	Sync() error
}

// FileSystem is where files live.
type FileSystem interface {
	OpenFile(name string, flag int, perm fs.FileMode) (Handle, error)
	Stat(name string) (fs.FileInfo, error)
	Mkdir(name string, perm fs.FileMode) error
	Rename(from, to string) error
	Remove(name string) error
	Readlink(name string) (string, error)
}

func IsSameFile(a, b fs.FileInfo) bool {
	return os.SameFile(a, b) || reflect.ValueOf(a.Sys()).Kind() == reflect.Pointer && a.Sys() == b.Sys()
}
