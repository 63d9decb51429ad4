//go:build !js

package repl

import (
	"fmt"
	"io"

	"basic/interp"
)

// Formatting says what basic fmt is to do.
type Formatting struct {
	Files []string
	Keep  bool // the text is not restyled
}

// Reformat prints some programs.
func Reformat(o Options, job Formatting) (status int) {
	h := reporter(o)
	for _, name := range job.Files {
		status = max(status, h.report(catchPanic(func() error { return h.reformat(name) })))
	}
	return status
}

func (h *process) reformat(name string) error {
	data, err := readNamed(name)
	if err != nil {
		return err
	}
	result, err := interp.Reformat(data, h.Format)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	_, err = io.WriteString(h.Stdout, result.Text)
	return err
}
