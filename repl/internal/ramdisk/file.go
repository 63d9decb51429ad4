package ramdisk

import (
	"io"
	"io/fs"
	"os"
	"syscall"
)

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
	} else if f.offset >= f.node.Size() {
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
	if err := f.Truncate(max(f.node.Size(), offset+int64(len(data)))); err != nil {
		return 0, err
	}
	return copy(f.node.data[offset:], data), nil
}

func (f *file) Truncate(size int64) error {
	n, growth := f.node, size-f.node.Size()
	if !f.mayWrite() {
		return failure(n.path, fs.ErrPermission)
	} else if growth > f.disk.room {
		return failure(n.path, syscall.ENOSPC)
	}
	if n.data = append(n.data, make([]byte, max(growth, 0))...)[:size]; size == 0 {
		n.data = nil
	}
	f.disk.room, n.changed = f.disk.room-growth, true
	return nil
}

func (f *file) Seek(offset int64, whence int) (int64, error) {
	if offset += [...]int64{io.SeekStart: 0, io.SeekCurrent: f.offset, io.SeekEnd: f.node.Size()}[whence]; offset < 0 {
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
