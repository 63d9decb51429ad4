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

// FileSystem is where files are kept. Its methods behave as the functions of the same names in package os.
type FileSystem interface {
	OpenFile(name string, flag int, perm fs.FileMode) (Handle, error)
	Stat(name string) (fs.FileInfo, error)
	Mkdir(name string, perm fs.FileMode) error
	Rename(from, to string) error
	Remove(name string) error
	Readlink(name string) (string, error)
}

// IsSameFile reports whether two results of Stat describe one file.
func IsSameFile(a, b fs.FileInfo) bool {
	if os.SameFile(a, b) {
		return true
	}
	// os.SameFile knows only the system's own files. Another FileSystem can identify a file by a pointer in Sys.
	isPointer := reflect.ValueOf(a.Sys()).Kind() == reflect.Pointer
	return isPointer && a.Sys() == b.Sys()
}
