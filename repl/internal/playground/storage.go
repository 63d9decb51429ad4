//go:build js

package playground

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"time"

	"basic/interp"
	"basic/program"
	"basic/repl/internal/host"
	"basic/repl/internal/ramdisk"
	"basic/repl/internal/state"
)

// The keys in the browser's storage. docs/playground.md gives their formats.
const (
	programKey  = "program"
	historyKey  = "history"
	dialectKey  = "dialect"
	filePrefix  = "file."
	asidePrefix = "aside." // of an unsaved program that has been replaced
)

const roomForFiles = 16 << 20

// storage is a copy of the browser's storage, with the changes that the page has yet to be told of.
// It is the prompt's host.Store.
type storage struct {
	host   *host.Host
	prompt Prompt
	disk   *ramdisk.Disk
	kept   map[string]string
	unsent map[string]*string // nil removes a key

	guest   *program.Change // a program that came by a link, and is not stored unless it is changed
	guarded map[string]bool // the keys of the visitor's files, which the guest may not change
}

type storedProgram struct {
	Dialect interp.Dialect `json:"dialect"`
	Lines   map[int]string `json:"lines"`
	File    string         `json:"file,omitempty"`
	Version string         `json:"version,omitempty"` // of File, as in SaveState
	Unsaved bool           `json:"unsaved,omitempty"`
	Changed int64          `json:"changed,omitempty"` // milliseconds since 1970

	OwnDialect interp.Dialect `json:"ownDialect,omitempty"` // what NEW goes back to
}

func (p storedProgram) encode() string {
	text, _ := json.Marshal(p) // it has only strings and integers
	return string(text)
}

func (p storedProgram) whole() program.Change {
	return program.Change{Dialect: p.Dialect, Lines: p.Lines}
}

func newStorage(kept map[string]string) *storage {
	s := &storage{
		disk:   ramdisk.New(roomForFiles),
		kept:   map[string]string{},
		unsent: map[string]*string{},
	}
	s.learn(kept)
	return s
}

// learn takes what is in the browser's storage. What cannot be read is left there as it is.
func (s *storage) learn(kept map[string]string) {
	for key, value := range kept {
		if name, isFile := strings.CutPrefix(key, filePrefix); isFile {
			data, err := base64.StdEncoding.DecodeString(value)
			if err != nil || s.disk.Put(name, data) != nil {
				continue
			}
			// Another tab has written it, so it is the visitor's.
			if s.guarded != nil {
				s.guarded[key] = true
			}
		}
		s.kept[key] = value
	}
}

func (s *storage) put(key, value string) {
	if old, known := s.kept[key]; !known || old != value {
		s.kept[key] = value
		s.unsent[key] = &value
	}
}

func (s *storage) remove(key string) {
	delete(s.kept, key)
	s.unsent[key] = nil
}

// program returns the program under a key, unless that is empty, damaged, or in a dialect that is unknown here.
func (s *storage) program(key string) (stored storedProgram, ok bool) {
	if err := json.Unmarshal([]byte(s.kept[key]), &stored); err != nil {
		return stored, false
	}
	return stored, len(stored.Lines) > 0 && slices.Contains(interp.Dialects(), stored.Dialect)
}

// restore connects the storage to its prompt, and gives that the program of the last visit.
func (s *storage) restore(h *host.Host, prompt Prompt) {
	s.host = h
	s.prompt = prompt
	stored, ok := s.program(programKey)
	if !ok {
		prompt.Buffer().SetDialect(s.lastDialect())
		return
	}
	prompt.Restore(stored.whole(), SaveState{File: stored.File, Version: stored.Version, Unsaved: stored.Unsaved})
	prompt.SetOwnDialect(known(stored.OwnDialect))
}

// keepFile puts a file that the visitor has chosen on the disk. One that has its name is backed up first.
func (s *storage) keepFile(name string, data []byte) error {
	old, err := s.host.Session.ReadFile(name)
	if err != nil {
		return err
	}
	if len(old) > 0 && !bytes.Equal(old, data) {
		backup := s.host.BackupName(name, old)
		if err := s.disk.Rename(name, backup); err != nil {
			return err
		}
		delete(s.guarded, filePrefix+backup)
		s.host.Notice("the " + name + " that was there is kept as " + backup)
	}

	// The visitor means this change, so guardFiles must not undo it.
	delete(s.guarded, filePrefix+name)
	if err := s.disk.Put(name, data); err != nil {
		return err
	}
	s.host.Notice("kept " + name + " as a file that programs can open; if it is a program, LOAD it")
	return nil
}

// changes returns what the page has yet to store.
func (s *storage) changes() map[string]*string {
	s.putProgram()
	s.putFiles()
	unsent := s.unsent
	s.unsent = map[string]*string{}
	return unsent
}

func (s *storage) putProgram() {
	whole := s.prompt.Buffer().Whole()
	if s.guest != nil && maps.Equal(s.guest.Lines, whole.Lines) {
		return
	}
	s.adoptGuest()

	saved := s.prompt.SaveState()
	stored := storedProgram{
		Dialect: whole.Dialect,
		Lines:   whole.Lines,
		File:    saved.File,
		Version: saved.Version,
		Unsaved: saved.Unsaved,

		OwnDialect: s.prompt.OwnDialect(),
	}
	s.put(programKey, stored.encode())
}

func (s *storage) putFiles() {
	present := map[string]bool{}
	s.disk.Walk(func(name string, data []byte) {
		key := filePrefix + name
		present[key] = true
		changed := s.disk.TakeChange(name)
		if changed && !s.guarded[key] {
			s.put(key, base64.StdEncoding.EncodeToString(data))
		}
	})
	for key := range s.kept {
		if strings.HasPrefix(key, filePrefix) && !present[key] && !s.guarded[key] {
			s.remove(key)
		}
	}
}

func (s *storage) History() ([]string, error) {
	return strings.FieldsFunc(s.kept[historyKey], func(r rune) bool { return r == '\n' }), nil
}

func (s *storage) Remember(line string) error {
	const mostLines = 200
	const longestLine = 500
	if len(line) > longestLine {
		return nil
	}
	lines, _ := s.History()
	lines = append(lines, line)
	if len(lines) > mostLines {
		lines = lines[len(lines)-mostLines:]
	}
	s.put(historyKey, strings.Join(lines, "\n"))
	return nil
}

func (s *storage) DefaultDialect() interp.Dialect {
	d, _ := interp.ParseDialect(s.kept[dialectKey])
	return d
}

func (s *storage) SetDefaultDialect(d interp.Dialect) error {
	s.put(dialectKey, string(d))
	return nil
}

// Orphans returns the newest of the programs that were set aside, and discards any beyond those.
func (s *storage) Orphans(time.Time) (orphans []state.Orphan) {
	for _, key := range slices.Sorted(maps.Keys(s.kept)) {
		if !strings.HasPrefix(key, asidePrefix) {
			continue
		}
		if stored, ok := s.program(key); ok {
			orphans = append(orphans, state.Orphan{
				Program: stored.whole(),
				Changed: time.UnixMilli(stored.Changed),
				Discard: func() { s.remove(key) },
			})
		}
	}
	slices.SortStableFunc(orphans, func(a, b state.Orphan) int { return b.Changed.Compare(a.Changed) })

	const mostOrphans = 100
	count := min(len(orphans), mostOrphans)
	for _, old := range orphans[count:] {
		old.Discard()
	}
	return orphans[:count]
}

// Close is called as the current program is about to be replaced.
func (s *storage) Close(keep bool) {
	if !keep {
		return
	}
	whole := s.prompt.Buffer().Whole()
	stored := storedProgram{Dialect: whole.Dialect, Lines: whole.Lines}
	// The key is made before the time is added, so that one program is never kept twice.
	key := asidePrefix + host.Checksum([]byte(stored.encode()))
	stored.Changed = time.Now().UnixMilli()
	s.put(key, stored.encode())
}

// There is no journal, since changes stores the whole program before each prompt.

func (s *storage) Record(program.Change) error { return nil }
func (s *storage) Started() bool               { return true }
func (s *storage) MarkSaved() error            { return nil }
