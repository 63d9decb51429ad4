//go:build js

package playground

import (
	"encoding/base64"
	"slices"
	"strings"

	"basic/repl/internal/ramdisk"
)

// A program that comes by a link is a guest: somebody else wrote it. It may read the visitor's files and make new
// ones, but whatever it does to the visitor's own is undone. Editing or saving it makes it the visitor's.
// An example is a guest too, so that trying one leaves the visitor's stored program and dialect as they were.

// takeGuest makes the current program a guest, and guards all the files that there are.
func (s *storage) takeGuest() {
	whole := s.prompt.Buffer().Whole()
	s.guest = &whole
	s.guarded = map[string]bool{}
	for key := range s.kept {
		if strings.HasPrefix(key, filePrefix) {
			s.guarded[key] = true
		}
	}
}

// adoptGuest makes the current program the visitor's own.
func (s *storage) adoptGuest() {
	s.guest = nil
	s.guarded = nil
}

// guardFiles follows each command, and undoes what a guest has done to the visitor's files.
func (s *storage) guardFiles(command string) {
	if s.prompt.IsSave(command) && s.prompt.SaveState().File != "" {
		s.adoptGuest()
	}
	if len(s.guarded) == 0 || command == "" {
		return
	}

	onDisk := map[string][]byte{}
	s.disk.Walk(func(name string, data []byte) { onDisk[name] = data })
	harmed := s.harmedFiles(onDisk)
	if harmed == nil {
		return
	}

	// The session holds this disk, so it is emptied in place. The visitor's files go back first,
	// and then as many of the guest's as there is room for.
	*s.disk = *ramdisk.New(roomForFiles)
	for key := range s.guarded {
		s.learn(map[string]string{key: s.kept[key]})
	}
	for name, data := range onDisk {
		if !s.guarded[filePrefix+name] {
			_ = s.disk.Put(name, data)
		}
	}
	const rule = "a link's program cannot change your files until you edit it or SAVE it"
	s.host.Notice(slices.Min(harmed) + " is as it was: " + rule)
}

// harmedFiles lists the guarded files that are gone from the disk, or differ from what is stored.
func (s *storage) harmedFiles(onDisk map[string][]byte) (names []string) {
	for key := range s.guarded {
		name := strings.TrimPrefix(key, filePrefix)
		data, present := onDisk[name]
		if !present || base64.StdEncoding.EncodeToString(data) != s.kept[key] {
			names = append(names, name)
		}
	}
	return names
}
