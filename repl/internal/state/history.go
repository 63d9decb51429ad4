package state

import (
	"cmp"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// HistoryLength is how many lines are kept. The file is trimmed once it holds twice as many.
const HistoryLength = 2000

// withHistory opens the history file, and keeps other prompts out of it meanwhile.
func (f Folder) withHistory(work func(*os.File) error) error {
	if err := f.make(); err != nil {
		return err
	}
	file, err := os.OpenFile(filepath.Join(string(f), "history"), os.O_RDWR|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	for tries := 0; errors.Is(lock(file), errLocked) && tries < 200; tries++ {
		time.Sleep(time.Millisecond)
	}
	return cmp.Or(work(file), file.Close())
}

// History returns the lines that have been typed, the oldest first.
func (f Folder) History() (lines []string, err error) {
	err = f.withHistory(func(file *os.File) error {
		data, err := io.ReadAll(file)
		all := strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' })
		if lines = all[max(len(all)-HistoryLength, 0):]; err != nil || len(all) < 2*HistoryLength {
			return err
		}
		kept, err := file.WriteAt([]byte(strings.Join(lines, "\n")+"\n"), 0)
		if err != nil {
			return err
		}
		return file.Truncate(int64(kept))
	})
	return lines, err
}

// Remember adds a line to the history.
func (f Folder) Remember(line string) error {
	return f.withHistory(func(file *os.File) error {
		if _, err := file.Seek(0, io.SeekEnd); err != nil {
			return err
		}
		_, err := file.WriteString(line + "\n")
		return err
	})
}
