package disk

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"

	"basic/interp/internal/base/diag"
)

// Read returns a file's contents, which must not exceed most bytes.
func (d *Disk) Read(name string, most int64) []byte {
	path := d.Path(name)
	file, err := d.FS.OpenFile(path, os.O_RDONLY, 0)
	Must(err, name)
	defer func() { _ = file.Close() }()
	data, err := io.ReadAll(io.LimitReader(file, most+1))
	if Must(err, name); int64(len(data)) > most {
		diag.Raise(diag.OutOfMemory, fmt.Sprintf("%s: the limit is %d MiB in such a file", diag.Printable(name), most>>20))
	}
	return data
}

// IsPlain tells whether there is a file with this name that is neither a folder nor a device.
func (d *Disk) IsPlain(name string) bool {
	if d.FS == nil {
		return false
	}
	info, err := d.FS.Stat(d.Path(name))
	return err == nil && info.Mode().IsRegular()
}

// Create opens a file for writing, and empties it.
func (d *Disk) Create(name string) Handle {
	path := d.Path(name)
	file, err := d.FS.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o666)
	MustOnPath(err, name)
	return file
}

// BackUp copies a file that its user may write, and gives the copy its permissions.
func (d *Disk) BackUp(name, backup string, most int64) {
	file, info := d.writable(d.Path(name), name)
	_ = file.Close()
	d.Replace(backup, d.Read(name, most), info.Mode().Perm())
}

// writable opens a file that exists. Its mode binds even a user whom the system would let through.
func (d *Disk) writable(path, name string) (Handle, fs.FileInfo) {
	info, err := d.FS.Stat(path)
	if Must(err, name); info.Mode()&0o222 == 0 {
		Must(fs.ErrPermission, name)
	}
	file, err := d.FS.OpenFile(path, os.O_WRONLY, 0)
	Must(err, name)
	return file, info
}

// Replace writes a file so that it is unharmed if that fails. A mode of 0 keeps the file's own.
// Where it can, it renames a new file into place, so that the old one is never seen half written.
func (d *Disk) Replace(name string, data []byte, mode fs.FileMode) {
	path := d.behindLinks(d.Path(name))
	if _, err := d.FS.Stat(path); errors.Is(err, fs.ErrNotExist) {
		MustOnPath(d.renameOnto(path, data, mode), name)
		return
	}
	file, info := d.writable(path, name)
	defer func() { _ = file.Close() }()
	if !info.Mode().IsRegular() {
		_, err := file.Write(data)
		Must(err, name)
		return
	}
	if isOnlyName(info) {
		_ = file.Close() // Windows renames nothing onto an open file
		err := d.renameOnto(path, data, cmp.Or(mode, info.Mode().Perm()))
		if !errors.Is(err, fs.ErrPermission) {
			Must(err, name)
			return
		}
		file, _ = d.writable(path, name)
	}
	if mode != 0 {
		_ = file.Chmod(mode)
	}
	Must(overwrite(file, data, info.Size()), name)
}

func (d *Disk) renameOnto(path string, data []byte, mode fs.FileMode) error {
	folder, _ := filepath.Split(path)
	temporary := folder + ".basic-" + strconv.FormatUint(rand.Uint64(), 36)
	file, err := d.FS.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, cmp.Or(mode, 0o666))
	if err != nil {
		return err
	}
	if mode != 0 {
		_ = file.Chmod(mode) // some file systems have no modes
	}
	_, err = file.Write(data)
	if err = cmp.Or(err, file.Sync(), file.Close()); err == nil {
		err = d.FS.Rename(temporary, path)
	}
	if err != nil {
		_ = d.FS.Remove(temporary)
	}
	return err
}

// overwrite first writes what lies beyond the old size, so that a full disk is met while the old text is whole.
func overwrite(file Handle, data []byte, size int64) error {
	common := min(size, int64(len(data)))
	if _, err := file.WriteAt(data[common:], common); err != nil {
		_ = file.Truncate(size)
		return err
	}
	if _, err := file.WriteAt(data[:common], 0); err != nil {
		return err
	}
	return cmp.Or(file.Truncate(int64(len(data))), file.Sync())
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
