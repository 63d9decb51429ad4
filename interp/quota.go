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
	counting    bool // whether a run is in progress
}

// take uses up to count bytes of the quota. It returns how many it got, and an error if that is not all of them.
func (q *quota) take(count int64) (int64, error) {
	if !q.counting {
		return count, nil
	}
	allowed := min(count, q.limit-q.used)
	q.used += allowed
	if allowed < count {
		hint := fmt.Sprintf("the limit is %d bytes of output and files; --max-output changes it", q.limit)
		return allowed, diag.New(diag.OutputLimit, hint)
	}
	return allowed, nil
}

// A countedWriter writes as much as its quota allows, and then fails.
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

// A countedStore charges a quota for what is written to files. It charges for a new name too, or a program could
// make empty files without end.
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
	_, statErr := s.Stat(name)
	isNew := statErr != nil && flag&os.O_CREATE != 0
	if isNew {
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

// reach charges for the gap that writing at an offset beyond the end of the file would fill.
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
	q.limit = config.MaxOutput
	if q.limit <= 0 {
		return
	}
	config.Output = countedWriter{config.Output, q}
	if config.Prompts != nil {
		config.Prompts = countedWriter{config.Prompts, q}
	}
	if config.Store != nil {
		config.Store = countedStore{config.Store, q}
	}
}
