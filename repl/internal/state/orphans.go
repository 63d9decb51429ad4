package state

import (
	"bytes"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"basic/program"
)

// Orphan is an unsaved program that no prompt has in hand.
type Orphan struct {
	Program program.Change
	Changed time.Time
	Discard func() // deletes it
	path    string
}

// Is tells whether o holds just this program.
func (o Orphan) Is(whole program.Change) bool {
	return o.Program.Dialect == whole.Dialect && maps.Equal(o.Program.Lines, whole.Lines)
}

// Orphans lists the programs that can be recovered, the newest first. It deletes
// the journals that are past keeping, and those that a newer one repeats.
func (f Folder) Orphans(now time.Time) (kept []Orphan) {
	var orphans []Orphan
	entries, _ := os.ReadDir(string(f))
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), "recovery-") {
			continue
		}
		orphan, unsaved, ok := readOrphan(filepath.Join(string(f), entry.Name()))
		if !ok {
			continue
		}
		if unsaved && now.Sub(orphan.Changed) < keptFor {
			orphans = append(orphans, orphan)
		} else {
			orphan.Discard()
		}
	}

	slices.SortFunc(orphans, newestFirst)
	for _, orphan := range orphans {
		isRepeated := slices.ContainsFunc(kept, func(newer Orphan) bool { return newer.Is(orphan.Program) })
		if isRepeated || len(kept) == mostKept {
			orphan.Discard()
		} else {
			kept = append(kept, orphan)
		}
	}
	return kept
}

// newestFirst breaks a tie by the files' names, which hold the times when they were made.
func newestFirst(a, b Orphan) int {
	if order := b.Changed.Compare(a.Changed); order != 0 {
		return order
	}
	return strings.Compare(b.path, a.path)
}

// readOrphan fails for a journal that may be in use, or is in a format that a later version wrote.
func readOrphan(path string) (orphan Orphan, unsaved, ok bool) {
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return orphan, false, false
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil || info.Size() < int64(len(header)) {
		return orphan, false, false
	}

	// A live prompt holds the lock. If the lock cannot be had, only a closing record shows that the prompt has ended.
	isFree := lock(file) == nil
	data, err := io.ReadAll(file)
	if !isFree && !bytes.HasSuffix(data, []byte(closing)) {
		return orphan, false, false
	}

	records, known := bytes.CutPrefix(data, []byte(header))
	orphan = Orphan{
		Changed: info.ModTime(),
		Discard: func() { _ = os.Remove(path) },
		path:    path,
	}
	orphan.Program, unsaved = replay(records)
	return orphan, unsaved, err == nil && known
}
