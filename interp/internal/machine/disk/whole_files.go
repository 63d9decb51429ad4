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

	// One byte more shows that the file is too long, even if it is a device with no end.
	data, err := io.ReadAll(io.LimitReader(file, most+1))
	Must(err, name)
	if int64(len(data)) > most {
		hint := fmt.Sprintf("%s: the limit is %d MiB in such a file", diag.Printable(name), most>>20)
		diag.Raise(diag.OutOfMemory, hint)
	}
	return data
}

// IsPlain tells whether there is a file with this name that is neither a folder nor a device.
func (d *Disk) IsPlain(name string) bool {
	return d.FS != nil && d.isFile(d.Path(name))
}

// Create opens a file for writing, and empties it.
func (d *Disk) Create(name string) Handle {
	path := d.Path(name)
	file, err := d.FS.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o666)
	MustOnPath(err, name)
	return file
}

// BackUp copies a file of at most so many bytes, with its permissions, before it is replaced.
// It raises an error if the user may not write the original.
func (d *Disk) BackUp(name, backup string, most int64) {
	file, info := d.openWritable(d.Path(name), name)
	_ = file.Close()
	d.Replace(backup, d.Read(name, most), info.Mode().Perm())
}

// openWritable opens a file that exists for writing, and does not empty it.
func (d *Disk) openWritable(path, name string) (Handle, fs.FileInfo) {
	info, err := d.FS.Stat(path)
	Must(err, name)

	// The system would let root write a read-only file, so the mode is checked here.
	const anyWriter = 0o222
	if info.Mode()&anyWriter == 0 {
		Must(fs.ErrPermission, name)
	}
	file, err := d.FS.OpenFile(path, os.O_WRONLY, 0)
	Must(err, name)
	return file, info
}

// Replace writes a file so that it is unharmed if that fails. A mode of 0 keeps the file's own.
// Where it can, it renames a new file into place, so that the old one is never seen half written.
func (d *Disk) Replace(name string, data []byte, mode fs.FileMode) {
	// A rename onto a symbolic link would replace the link, and not the file.
	path := d.followLinks(d.Path(name))
	_, err := d.FS.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		MustOnPath(d.renameOnto(path, data, mode), name)
		return
	}

	file, info := d.openWritable(path, name)
	defer func() { _ = file.Close() }()
	if !info.Mode().IsRegular() {
		// A device or a pipe can only be written to.
		_, err = file.Write(data)
		Must(err, name)
		return
	}

	if isOnlyName(info) {
		_ = file.Close() // Windows renames nothing onto an open file
		err = d.renameOnto(path, data, cmp.Or(mode, info.Mode().Perm()))
		if !errors.Is(err, fs.ErrPermission) {
			Must(err, name)
			return
		}
		// The folder takes no new file, but this one can still be written in place.
		file, _ = d.openWritable(path, name)
	}

	if mode != 0 {
		_ = file.Chmod(mode)
	}
	Must(overwrite(file, data, info.Size()), name)
}

// renameOnto writes data to a temporary file beside path, and renames it to path. A mode of 0 is the usual one.
func (d *Disk) renameOnto(path string, data []byte, mode fs.FileMode) error {
	folder, _ := filepath.Split(path)
	temporary := folder + ".basic-" + strconv.FormatUint(rand.Uint64(), 36)
	file, err := d.FS.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, cmp.Or(mode, 0o666))
	if err != nil {
		return err
	}
	if mode != 0 {
		// The umask may have taken bits away. A failure does not matter, since some file systems have no modes.
		_ = file.Chmod(mode)
	}

	_, writeErr := file.Write(data)
	syncErr := file.Sync()
	closeErr := file.Close()
	err = cmp.Or(writeErr, syncErr, closeErr)
	if err == nil {
		err = d.FS.Rename(temporary, path)
	}
	if err != nil {
		_ = d.FS.Remove(temporary)
	}
	return err
}

// overwrite replaces the contents of a file in place.
func overwrite(file Handle, data []byte, oldSize int64) error {
	// What lies beyond the old size goes first, so that a full disk is met while the old text is whole.
	common := min(oldSize, int64(len(data)))
	_, err := file.WriteAt(data[common:], common)
	if err != nil {
		_ = file.Truncate(oldSize)
		return err
	}

	_, err = file.WriteAt(data[:common], 0)
	if err != nil {
		return err
	}
	truncateErr := file.Truncate(int64(len(data)))
	syncErr := file.Sync()
	return cmp.Or(truncateErr, syncErr)
}

// followLinks returns the path that a chain of symbolic links leads to, whether or not anything is there.
func (d *Disk) followLinks(path string) string {
	const mostLinks = 16
	for range mostLinks {
		target, err := d.FS.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.Split(path)
			target = folder + target
		}
		path = target
	}
	return path
}
