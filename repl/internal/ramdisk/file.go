package ramdisk

import (
	"io"
	"io/fs"
	"os"
	"syscall"
)

// A file is an open node. It implements interp.File.
type file struct {
	disk   *Disk
	node   *node
	flag   int
	offset int64
}

func (f *file) mayWrite() bool             { return f.flag&(os.O_WRONLY|os.O_RDWR) != 0 }
func (f *file) Stat() (fs.FileInfo, error) { return f.node, nil }

// Nothing is held back, and there are no modes.
func (f *file) Close() error            { return nil }
func (f *file) Sync() error             { return nil }
func (f *file) Chmod(fs.FileMode) error { return nil }

func (f *file) Read(to []byte) (int, error) {
	if f.node.isFolder {
		return 0, failure(f.node.path, syscall.EISDIR)
	}
	if f.offset >= f.node.Size() {
		return 0, io.EOF
	}
	count := copy(to, f.node.data[f.offset:])
	f.offset += int64(count)
	return count, nil
}

func (f *file) Write(data []byte) (int, error) {
	if f.flag&os.O_APPEND != 0 {
		f.offset = f.node.Size()
	}
	count, err := f.WriteAt(data, f.offset)
	f.offset += int64(count)
	return count, err
}

func (f *file) WriteAt(data []byte, offset int64) (int, error) {
	// Truncate checks the permission and the room, even if the file need not grow.
	if err := f.Truncate(max(f.node.Size(), offset+int64(len(data)))); err != nil {
		return 0, err
	}
	return copy(f.node.data[offset:], data), nil
}

func (f *file) Truncate(size int64) error {
	n := f.node
	if !f.mayWrite() {
		return failure(n.path, fs.ErrPermission)
	}
	growth := size - n.Size()
	if growth > f.disk.room {
		return failure(n.path, syscall.ENOSPC)
	}

	switch {
	case size == 0:
		n.data = nil // frees the memory
	case growth > 0:
		n.data = append(n.data, make([]byte, growth)...)
	default:
		n.data = n.data[:size]
	}
	f.disk.room -= growth
	n.changed = true
	return nil
}

func (f *file) Seek(offset int64, whence int) (int64, error) {
	switch whence {
	case io.SeekCurrent:
		offset += f.offset
	case io.SeekEnd:
		offset += f.node.Size()
	}
	if offset < 0 {
		return f.offset, failure(f.node.path, fs.ErrInvalid)
	}
	f.offset = offset
	return offset, nil
}

// ReadDir returns every entry, whatever the count.
func (f *file) ReadDir(int) (entries []fs.DirEntry, err error) {
	for _, n := range f.disk.within(f.node) {
		entries = append(entries, fs.FileInfoToDirEntry(n))
	}
	return entries, nil
}
