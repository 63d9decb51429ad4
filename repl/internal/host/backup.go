package host

import (
	"bytes"
	"cmp"
	"fmt"
	"hash/crc64"
	"os"
	"path/filepath"
	"strconv"

	"basic/interp"
)

// Checksum returns a short text that stands for a file's contents. The playground stores these, so it must not change.
func Checksum(data []byte) string {
	return strconv.FormatUint(crc64.Checksum(data, crc64.MakeTable(crc64.ECMA)), 16)
}

// KeepBinarySave backs up a file that text is about to replace, if it is a binary save. Nothing can write one again.
func (h *Host) KeepBinarySave(name string) error {
	// A file that cannot be read is left for the write to report.
	old, _ := h.Session.ReadFile(name)
	if !interp.IsBinarySave(old) {
		return nil
	}
	backup, err := h.BackUp(name, old)
	if err == nil {
		h.Notice("SAVE writes text, so the binary " + name + " is kept as " + backup)
	}
	return err
}

// BackUp copies a file whose contents are old, and returns the name of the copy.
func (h *Host) BackUp(name string, old []byte) (string, error) {
	backup := h.BackupName(name, old)
	errBeside := h.Session.BackUp(name, backup)
	if errBeside == nil {
		return backup, nil
	}
	// The folder may be read-only while the file is not. Writing the old text again finds that out, and harms nothing.
	if err := h.Session.WriteFile(name, old); err != nil {
		return "", err
	}
	elsewhere, err := os.CreateTemp("", filepath.Base(name)+"-*.bak")
	if err != nil {
		return "", errBeside
	}
	_, err = elsewhere.Write(old)
	return elsewhere.Name(), cmp.Or(err, elsewhere.Close())
}

// BackupName returns the first of NAME.bak, NAME.2.bak, NAME.3.bak and so on that is free, or already holds old.
func (h *Host) BackupName(name string, old []byte) string {
	// The limit is for a folder in which nothing can be read. Nothing can be written there either.
	const mostUnreadable = 100
	unreadable := 0

	backup := name + ".bak"
	for number := 2; unreadable < mostUnreadable; number++ {
		held, err := h.Session.ReadFile(backup)
		if err != nil {
			unreadable++
		} else if len(held) == 0 || bytes.Equal(held, old) {
			break
		}
		backup = fmt.Sprintf("%s.%d.bak", name, number)
	}
	return backup
}
