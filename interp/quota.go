package interp

import (
	"fmt"
	"io"
	"io/fs"
	"os"

	"basic/interp/internal/base/diag"
)

// A quota bounds what one run writes. What the prompt's own commands write is free.
type quota struct {
	limit, used int64
	counting    bool
}

// take returns how much of a count is allowed, and an error if that is not all of it.
func (q *quota) take(count int64) (int64, error) {
	if !q.counting {
		return count, nil
	}
	allowed := min(count, q.limit-q.used)
	if q.used += allowed; allowed < count {
		return allowed, diag.New(diag.OutputLimit, fmt.Sprintf("the limit is %d bytes of output and files; --max-output changes it", q.limit))
	}
	return allowed, nil
}

type countedWriter struct {
	io.Writer
	*quota
}

func (w countedWriter) Write(data []byte) (int, error) {
	allowed, over := w.take(int64(len(data)))
	count, err := w.Writer.Write(data[:allowed])
	if err == nil {
		err = over
	}
	return count, err
}

// A countedStore counts a new name too, or there could be empty files without end.
type countedStore struct {
	Store
	*quota
}

func (s countedStore) Mkdir(name string, perm fs.FileMode) error {
	if _, err := s.take(int64(len(name))); err != nil {
		return err
	}
	return s.Store.Mkdir(name, perm)
}

func (s countedStore) OpenFile(name string, flag int, perm fs.FileMode) (File, error) {
	if _, missing := s.Stat(name); missing != nil && flag&os.O_CREATE != 0 {
		if _, err := s.take(int64(len(name))); err != nil {
			return nil, err
		}
	}
	file, err := s.Store.OpenFile(name, flag, perm)
	if err != nil {
		return nil, err
	}
	return countedFile{file, s.quota}, nil
}

type countedFile struct {
	File
	*quota
}

// reach counts the hole that writing at an offset would leave.
func (f countedFile) reach(offset int64) error {
	info, err := f.Stat()
	if err == nil && info.Mode().IsRegular() {
		_, err = f.take(max(offset-info.Size(), 0))
	}
	return err
}

func (f countedFile) Write(data []byte) (int, error) {
	offset, _ := f.Seek(0, io.SeekCurrent) // a device may have none
	if err := f.reach(offset); err != nil {
		return 0, err
	}
	return countedWriter{f.File, f.quota}.Write(data)
}

func (f countedFile) WriteAt(data []byte, offset int64) (int, error) {
	if err := f.reach(offset); err != nil {
		return 0, err
	}
	return countedWriter{io.NewOffsetWriter(f.File, offset), f.quota}.Write(data)
}

// limitOutput makes all that a configuration writes count, if it has a limit.
func (q *quota) limitOutput(config *Config) {
	if q.limit = config.MaxOutput; q.limit <= 0 {
		return
	}
	if config.Output = (countedWriter{config.Output, q}); config.Prompts != nil {
		config.Prompts = countedWriter{config.Prompts, q}
	}
	if config.Store != nil {
		config.Store = countedStore{config.Store, q}
	}
}
