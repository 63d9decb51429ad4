package state

import (
	"bytes"
	"encoding/json"
	"os"
	"strings"
	"time"

	"basic/interp"
	"basic/program"
)

// A journal is this header, and then one record on each line. docs/recovery.md describes the format.
const header = "basic recovery 1\n"

// A record is a change of the program, or a note that it has been saved or that its prompt has ended.
type record struct {
	Dialect interp.Dialect `json:"dialect,omitempty"`
	Lines   map[int]string `json:"lines,omitempty"`
	Saved   bool           `json:"saved,omitempty"`
	Closed  bool           `json:"closed,omitempty"`
}

// closing ends a journal that its prompt has finished with, so that it can be recovered where there are no locks.
const closing = `{"closed":true}` + "\n"

// A journal that no prompt has open is deleted once it is this old, or has this many newer ones.
const (
	keptFor  = 30 * 24 * time.Hour
	mostKept = 100
)

// Journal records one prompt's changes. It makes its file on the first, and locks it while the prompt lives.
type Journal struct {
	Folder Folder
	file   *os.File
	torn   bool // the last write may have stopped within a line
}

// Record appends a change.
func (j *Journal) Record(change program.Change) error {
	if j.file == nil && len(change.Lines) == 0 {
		return nil
	}
	return j.append(record{Dialect: change.Dialect, Lines: change.Lines})
}

// Started tells whether a change has been recorded since the last Close.
func (j *Journal) Started() bool { return j.file != nil }

// MarkSaved notes that the program as it stands is safe elsewhere.
func (j *Journal) MarkSaved() error {
	if j.file == nil {
		return nil
	}
	return j.append(record{Saved: true})
}

// append adds a record in one write, so that a crash can damage only that record.
func (j *Journal) append(r record) error {
	var data bytes.Buffer
	if j.file == nil {
		if err := j.create(); err != nil {
			return err
		}
	}
	if j.torn {
		data.WriteByte('\n') // keeps this record out of the damaged one's line
	}
	encoder := json.NewEncoder(&data)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(r)
	if err == nil {
		_, err = j.file.Write(data.Bytes())
	}
	j.torn = err != nil
	return err
}

func (j *Journal) create() error {
	if err := j.Folder.make(); err != nil {
		return err
	}
	pattern := "recovery-" + time.Now().Format("20060102-150405.000000") + "-*.jsonl"
	file, err := os.CreateTemp(string(j.Folder), pattern)
	if err != nil {
		return err
	}
	// Until it has a header, no other prompt takes any interest in it.
	_ = lock(file)
	if _, err := file.WriteString(header); err != nil {
		_ = file.Close()
		_ = os.Remove(file.Name())
		return err
	}
	j.file = file
	return nil
}

// Close leaves the file for a later prompt to recover, or else deletes it. The next change starts a new one.
func (j *Journal) Close(keep bool) {
	if j.file == nil {
		return
	}
	if keep {
		_ = j.append(record{Closed: true})
	}
	_ = j.file.Close()
	if !keep {
		_ = os.Remove(j.file.Name())
	}
	j.file = nil
}

// replay returns the program that a journal holds, and whether that is worth recovering. It skips a damaged record.
func replay(data []byte) (whole program.Change, unsaved bool) {
	whole = program.Change{Dialect: interp.Dialects()[0], Lines: map[int]string{}}
	for line := range bytes.Lines(data) {
		var r record
		if json.Unmarshal(line, &r) != nil {
			continue
		}
		if d, err := interp.ParseDialect(string(r.Dialect)); err == nil {
			whole.Dialect = d
		}
		for number, text := range r.Lines {
			if text == "" {
				delete(whole.Lines, number)
			} else if isLine(number, text) {
				whole.Lines[number] = text
			}
		}
		if r.Saved {
			unsaved = false
		} else if len(r.Lines) > 0 {
			unsaved = true
		}
	}
	return whole, unsaved && len(whole.Lines) > 0
}

// isLine tells whether a text is a single line that starts with this number. In a damaged file it may not be.
func isLine(number int, text string) bool {
	line := interp.Line{Text: text}
	return number >= 0 && line.Number() == number && !strings.ContainsAny(text, "\r\n")
}
