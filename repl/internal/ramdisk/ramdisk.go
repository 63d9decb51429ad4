// Package ramdisk is a folder in memory, for one goroutine. No name leads out of it.
package ramdisk

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"basic/interp"
)

// Disk implements interp.Store.
type Disk struct {
	nodes map[string]*node // by path; the top is "."
	room  int64            // bytes
}

// A node is a file or a folder, and its own fs.FileInfo.
type node struct {
	path     string
	data     []byte
	isFolder bool
	changed  bool
}

func (n *node) Name() string       { return path.Base(n.path) }
func (n *node) Size() int64        { return int64(len(n.data)) }
func (n *node) ModTime() time.Time { return time.Time{} }
func (n *node) IsDir() bool        { return n.isFolder }
func (n *node) Sys() any           { return n }

func (n *node) Mode() fs.FileMode {
	if n.isFolder {
		return fs.ModeDir | 0o777
	}
	return 0o666
}

const (
	mostNodes   = 1000
	longestPath = 255
)

// New returns an empty disk with room for so many bytes.
func New(room int64) *Disk {
	top := &node{path: ".", isFolder: true}
	return &Disk{nodes: map[string]*node{".": top}, room: room}
}

func failure(name string, why error) error { return &fs.PathError{Op: "open", Path: name, Err: why} }

// find returns a name's path, and its node if there is one.
func (d *Disk) find(name string) (string, *node, error) {
	clean := path.Clean(filepath.ToSlash(name))
	folder := d.nodes[path.Dir(clean)]
	switch {
	case clean == ".." || strings.HasPrefix(clean, "../") || path.IsAbs(clean):
		return "", nil, failure(name, errors.New("path escapes from parent")) // as os.Root has it
	case len(clean) > longestPath:
		return "", nil, failure(name, syscall.ENAMETOOLONG)
	case folder == nil || !folder.isFolder:
		return "", nil, failure(name, syscall.ENOENT)
	}
	return clean, d.nodes[clean], nil
}

func (d *Disk) existing(name string) (*node, error) {
	_, n, err := d.find(name)
	if err == nil && n == nil {
		err = failure(name, syscall.ENOENT)
	}
	return n, err
}

func (d *Disk) create(name string, isFolder bool) (*node, error) {
	clean, n, err := d.find(name)
	switch {
	case err != nil:
		return nil, err
	case n != nil:
		return nil, failure(name, syscall.EEXIST)
	case len(d.nodes) > mostNodes:
		return nil, failure(name, syscall.ENOSPC)
	}
	d.nodes[clean] = &node{path: clean, isFolder: isFolder, changed: true}
	return d.nodes[clean], nil
}

// OpenFile opens a file or a folder, with the flags of os.OpenFile. There are no modes.
func (d *Disk) OpenFile(name string, flag int, _ fs.FileMode) (interp.File, error) {
	n, err := d.existing(name)
	// With O_EXCL, create is what reports that the file is there already.
	if flag&os.O_CREATE != 0 && (n == nil || flag&os.O_EXCL != 0) {
		n, err = d.create(name, false)
	}
	if err != nil {
		return nil, err
	}
	f := &file{disk: d, node: n, flag: flag}
	if n.isFolder && f.mayWrite() {
		return nil, failure(name, syscall.EISDIR)
	}
	if flag&os.O_TRUNC != 0 {
		return f, f.Truncate(0)
	}
	return f, nil
}

// Stat describes a file or a folder.
func (d *Disk) Stat(name string) (fs.FileInfo, error) {
	n, err := d.existing(name)
	if err != nil {
		return nil, err
	}
	return n, nil
}

// Mkdir makes a folder within one that exists.
func (d *Disk) Mkdir(name string, _ fs.FileMode) error {
	_, err := d.create(name, true)
	return err
}

// within returns a folder's entries, sorted by name.
func (d *Disk) within(folder *node) (nodes []*node) {
	for _, name := range slices.Sorted(maps.Keys(d.nodes)) {
		if path.Dir(name) == folder.path && name != "." {
			nodes = append(nodes, d.nodes[name])
		}
	}
	return nodes
}

// isFixed tells whether a node can be neither removed nor renamed: it is the top, or a folder with something in it.
func (d *Disk) isFixed(n *node) bool {
	return n.path == "." || (n.isFolder && len(d.within(n)) > 0)
}

// release gives a node's bytes back to the disk.
func (d *Disk) release(n *node) {
	d.room += n.Size()
	n.data = nil
}

// Remove deletes a file or an empty folder.
func (d *Disk) Remove(name string) error {
	n, err := d.existing(name)
	if err != nil {
		return err
	}
	if d.isFixed(n) {
		return failure(name, syscall.ENOTEMPTY)
	}
	delete(d.nodes, n.path)
	d.release(n)
	return nil
}

// Rename moves a file or an empty folder. It replaces any file that has the new name.
func (d *Disk) Rename(from, to string) error {
	n, err := d.existing(from)
	if err != nil {
		return err
	}
	clean, replaced, err := d.find(to)
	if err != nil || replaced == n {
		return err
	}
	movesIntoItself := path.Dir(clean) == n.path
	replacesFolder := replaced != nil && replaced.isFolder
	if d.isFixed(n) || movesIntoItself || replacesFolder {
		return failure(from, fs.ErrPermission)
	}

	if replaced != nil {
		d.release(replaced)
	}
	delete(d.nodes, n.path)
	d.nodes[clean] = n
	n.path = clean
	n.changed = true
	return nil
}

// Readlink fails, since there are no links.
func (d *Disk) Readlink(name string) (string, error) { return "", failure(name, fs.ErrInvalid) }

// Put makes a file and the folders that lead to it. A name that ends in a slash makes only those.
func (d *Disk) Put(name string, data []byte) error {
	for i, char := range name {
		if char == '/' {
			_ = d.Mkdir(name[:i], 0) // it may be there
		}
	}
	if strings.HasSuffix(name, "/") {
		return nil
	}
	f, err := d.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0)
	if err == nil {
		_, err = f.Write(data)
	}
	return err
}

// Walk visits every file and folder, in no order. A folder's name ends in a slash, as Put takes it.
func (d *Disk) Walk(visit func(name string, data []byte)) {
	for name, n := range d.nodes {
		if n.isFolder {
			name += "/"
		}
		if name != "./" {
			visit(name, n.data)
		}
	}
}

// TakeChange tells whether something that Walk has named has changed since this was last asked.
func (d *Disk) TakeChange(name string) (changed bool) {
	n := d.nodes[strings.TrimSuffix(name, "/")]
	changed = n.changed
	n.changed = false
	return changed
}
