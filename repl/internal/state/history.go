package state

import (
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
	awaitLock(file)
	if err := work(file); err != nil {
		_ = file.Close()
		return err
	}
	return file.Close()
}

// awaitLock gives up after a moment, so that a prompt that is stuck cannot hold up the others.
func awaitLock(file *os.File) {
	const tries = 200
	for range tries {
		if err := lock(file); !errors.Is(err, errLocked) {
			return
		}
		time.Sleep(time.Millisecond)
	}
}

// History returns the lines that have been typed, the oldest first.
func (f Folder) History() (lines []string, err error) {
	err = f.withHistory(func(file *os.File) error {
		data, err := io.ReadAll(file)
		all := strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' })
		lines = all[max(len(all)-HistoryLength, 0):]
		if err != nil || len(all) < 2*HistoryLength {
			return err
		}

		// The file is trimmed in place, since the lock is on this file and not on its name.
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
