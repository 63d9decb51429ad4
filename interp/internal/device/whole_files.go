package device

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"basic/interp/internal/diag"
)

// Read returns a file's contents, which must not exceed most bytes.
func (d *Disk) Read(name string, most int64) []byte {
	path := d.Path(name)
	file, err := d.FS.OpenFile(path, os.O_RDONLY, 0)
	must(err, name)
	defer func() { _ = file.Close() }()
	data, err := io.ReadAll(io.LimitReader(file, most+1))
	if must(err, name); int64(len(data)) > most {
		diag.Raise(diag.OutOfMemory, fmt.Sprintf("%s: the limit is %d MiB in a program", diag.Printable(name), most>>20))
	}
	return data
}

// IsPlain tells whether there is a file with this name that is neither a folder nor a device.
func (d *Disk) IsPlain(name string) bool {
	path := d.Path(name)
	info, err := d.FS.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// Create opens a file for writing, and empties it.
func (d *Disk) Create(name string) *os.File {
	path := d.Path(name)
	file, err := d.FS.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o666)
	mustOnPath(err, name)
	return file
}

// Replace writes a file so that it is never seen half written, and is unharmed if that fails.
func (d *Disk) Replace(name string, data []byte) {
	path, mode := d.behindLinks(d.Path(name)), fs.FileMode(0)
	switch info, err := d.FS.Stat(path); {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		must(err, name)
	case info.IsDir():
		must(syscall.EISDIR, name)
	case !info.Mode().IsRegular():
		file := d.Create(name)
		_, err := file.Write(data)
		must(cmp.Or(err, file.Close()), name)
		return
	case info.Mode()&0o200 == 0:
		must(fs.ErrPermission, name)
	default:
		mode = info.Mode().Perm()
	}
	folder, _ := filepath.Split(path)
	temporary := folder + ".basic-" + rand.Text()
	file, err := d.FS.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, cmp.Or(mode, 0o666))
	mustOnPath(err, name)
	if mode != 0 {
		_ = file.Chmod(mode) // some file systems have no modes
	}
	_, err = file.Write(data)
	if err = cmp.Or(err, file.Sync(), file.Close()); err == nil {
		err = d.FS.Rename(temporary, path)
	}
	if err != nil {
		_ = d.FS.Remove(temporary)
		must(err, name)
	}
}

func (d *Disk) behindLinks(path string) string {
	const mostLinks = 16
	for range mostLinks {
		target, err := d.FS.Readlink(path)
		if err != nil {
			break
		}
		if folder, _ := filepath.Split(path); !filepath.IsAbs(target) {
			target = folder + target
		}
		path = target
	}
	return path
}
