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

// A pageShelf is the browser's storage. docs/playground.md gives its keys.
type pageShelf struct {
	host    *host.Host
	prompt  Prompt
	disk    *ramdisk.Disk
	kept    map[string]string
	unsent  map[string]*string // nil removes one
	guest   *program.Change    // came by a link, and is not stored unless it is changed
	guarded map[string]bool    // the keys of the files that the visitor had when it came
}

type storedProgram struct {
	Dialect interp.Dialect `json:"dialect"`
	Lines   map[int]string `json:"lines"`
	File    string         `json:"file,omitempty"`
	Version string         `json:"version,omitempty"` // of File, as in fileVersions
	Unsaved bool           `json:"unsaved,omitempty"`
	Changed int64          `json:"changed,omitempty"` // milliseconds since 1970
}

const (
	fileKey, asideKey = "file.", "aside."
	roomForFiles      = 16 << 20
)

func newPageShelf(kept map[string]string) *pageShelf {
	s := &pageShelf{disk: ramdisk.New(roomForFiles), kept: map[string]string{}, unsent: map[string]*string{}}
	s.learn(kept)
	return s
}

// learn takes what is in storage. What cannot be read is left there as it is.
func (s *pageShelf) learn(kept map[string]string) {
	for key, value := range kept {
		if name, isFile := strings.CutPrefix(key, fileKey); isFile {
			if data, err := base64.StdEncoding.DecodeString(value); err != nil || s.disk.Put(name, data) != nil {
				continue
			}
			if s.guarded != nil { // another tab has written it, so it is the visitor's
				s.guarded[key] = true
			}
		}
		s.kept[key] = value
	}
}

func (s *pageShelf) put(key, value string) {
	if old, known := s.kept[key]; !known || old != value {
		s.kept[key], s.unsent[key] = value, &value
	}
}

func (s *pageShelf) remove(key string) {
	delete(s.kept, key)
	s.unsent[key] = nil
}

func (s *pageShelf) program(key string) (stored storedProgram, ok bool) {
	if json.Unmarshal([]byte(s.kept[key]), &stored) != nil {
		return stored, false
	}
	return stored, slices.Contains(interp.Dialects(), stored.Dialect)
}

func (p storedProgram) encode() string {
	text, _ := json.Marshal(p) // it has only strings and integers
	return string(text)
}

func (s *pageShelf) restore() {
	if stored, ok := s.program("program"); ok && len(stored.Lines) > 0 {
		s.prompt.Restore(program.Change{Dialect: stored.Dialect, Lines: stored.Lines}, SaveState{stored.File, stored.Version, stored.Unsaved})
	}
}

func (s *pageShelf) takeGuest() {
	whole := s.prompt.Buffer().Whole()
	s.guest, s.guarded = &whole, map[string]bool{}
	for key := range s.kept {
		if strings.HasPrefix(key, fileKey) {
			s.guarded[key] = true
		}
	}
}

// guardFiles follows each command, and undoes what a link's program has done to the visitor's files.
// SAVE makes the program the visitor's own.
func (s *pageShelf) guardFiles(command string) {
	if s.prompt.IsSave(command) && s.prompt.SaveState().File != "" {
		s.guest, s.guarded = nil, nil
	}
	if len(s.guarded) == 0 || command == "" {
		return
	}
	now := map[string][]byte{}
	s.disk.Walk(func(name string, data []byte) { now[name] = data })
	var harmed []string
	for key := range s.guarded {
		if data, present := now[key[len(fileKey):]]; !present || base64.StdEncoding.EncodeToString(data) != s.kept[key] {
			harmed = append(harmed, key[len(fileKey):])
		}
	}
	if harmed == nil {
		return
	}
	*s.disk = *ramdisk.New(roomForFiles)
	for key := range s.guarded {
		s.learn(map[string]string{key: s.kept[key]})
	}
	for name, data := range now {
		if !s.guarded[fileKey+name] {
			_ = s.disk.Put(name, data) // the visitor's files come first
		}
	}
	s.host.Notice(slices.Min(harmed) + " is as it was: a link's program cannot change your files until you edit it or SAVE it")
}

// keepFile takes one that the visitor has chosen, and is no program.
func (s *pageShelf) keepFile(name string, data []byte) error {
	old, err := s.host.Session.ReadFile(name)
	if err != nil {
		return err
	}
	if len(old) > 0 && !bytes.Equal(old, data) {
		backup := s.host.BackupName(name, old)
		if err := s.disk.Rename(name, backup); err != nil {
			return err
		}
		delete(s.guarded, fileKey+backup)
		s.host.Notice("the " + name + " that was there is kept as " + backup)
	}
	delete(s.guarded, fileKey+name)
	err = s.disk.Put(name, data)
	if err == nil {
		s.host.Notice("kept " + name + " as a file that programs can open; if it is a program, LOAD it")
	}
	return err
}

// changes returns what the page has yet to store.
func (s *pageShelf) changes() map[string]*string {
	p, present := s.prompt, map[string]bool{}
	if whole := p.Buffer().Whole(); s.guest == nil || !maps.Equal(s.guest.Lines, whole.Lines) {
		s.guest, s.guarded = nil, nil
		stored := storedProgram{Dialect: whole.Dialect, Lines: whole.Lines, Unsaved: p.SaveState().Unsaved}
		stored.File, stored.Version = p.SaveState().File, p.SaveState().Version
		s.put("program", stored.encode())
	}
	s.disk.Walk(func(name string, data []byte) {
		if present[fileKey+name] = true; s.disk.TakeChange(name) && !s.guarded[fileKey+name] {
			s.put(fileKey+name, base64.StdEncoding.EncodeToString(data))
		}
	})
	for key := range s.kept {
		if strings.HasPrefix(key, fileKey) && !present[key] && !s.guarded[key] {
			s.remove(key)
		}
	}
	defer func() { s.unsent = map[string]*string{} }()
	return s.unsent
}

func (s *pageShelf) History() ([]string, error) {
	return strings.FieldsFunc(s.kept["history"], func(r rune) bool { return r == '\n' }), nil
}

func (s *pageShelf) Remember(line string) error {
	const most, longest = 200, 500
	if lines, _ := s.History(); len(line) <= longest {
		s.put("history", strings.Join(append(lines[max(len(lines)-most+1, 0):], line), "\n"))
	}
	return nil
}

func (s *pageShelf) DefaultDialect() interp.Dialect {
	d, _ := interp.ParseDialect(s.kept["dialect"])
	return d
}

func (s *pageShelf) SetDefaultDialect(d interp.Dialect) error {
	s.put("dialect", string(d))
	return nil
}

func (s *pageShelf) Orphans(time.Time) (orphans []state.Orphan) {
	const most = 100
	for _, key := range slices.Sorted(maps.Keys(s.kept)) {
		if !strings.HasPrefix(key, asideKey) {
			continue
		}
		if stored, ok := s.program(key); ok && len(stored.Lines) > 0 {
			whole := program.Change{Dialect: stored.Dialect, Lines: stored.Lines}
			orphans = append(orphans, state.Orphan{Program: whole, Changed: time.UnixMilli(stored.Changed), Discard: func() { s.remove(key) }})
		}
	}
	slices.SortStableFunc(orphans, func(a, b state.Orphan) int { return b.Changed.Compare(a.Changed) })
	for _, old := range orphans[min(len(orphans), most):] {
		old.Discard()
	}
	return orphans[:min(len(orphans), most)]
}

// Close is called as the program in hand is about to be replaced.
func (s *pageShelf) Close(keep bool) {
	if whole := s.prompt.Buffer().Whole(); keep {
		stored := storedProgram{Dialect: whole.Dialect, Lines: whole.Lines}
		key := asideKey + host.Checksum([]byte(stored.encode()))
		stored.Changed = time.Now().UnixMilli()
		s.put(key, stored.encode())
	}
}

// There is no journal, since changes stores the whole program before each prompt.
func (s *pageShelf) Record(program.Change) error { return nil }
func (s *pageShelf) Started() bool               { return true }
func (s *pageShelf) MarkSaved() error            { return nil }
