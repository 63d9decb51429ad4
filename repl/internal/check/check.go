//go:build !js

package check

import (
	"encoding/json"
	"fmt"
	"strings"

	"basic/interp"
	"basic/repl/internal/host"
	"basic/repl/internal/process"
)

// A finding is an error or a warning, as an editor gets it. Line and Column are 0 if it is about the whole file.
type finding struct {
	File     string `json:"file"`
	Line     int    `json:"line"`
	Column   int    `json:"column"`
	Severity string `json:"severity"`
	Message  string `json:"message"`
	Hint     string `json:"hint"`
}

func findingsOf(name, severity string, errs []*interp.Error) (all []finding) {
	for _, e := range errs {
		file := name
		if place := fmt.Sprintf(":%d:%d:", e.Row, e.Column); e.Location != "" && e.Location != interp.Printable(name)+place {
			file = strings.TrimSuffix(e.Location, place) // one that is included
		}
		all = append(all, finding{file, e.Row, e.Column, severity, e.Message, e.Hint})
	}
	return all
}

// AsJSON is Check for an editor: it writes one array to standard output.
func AsJSON(o host.Options, names []string) (status int) {
	h, all := process.New(o), []finding{}
	for _, name := range names {
		var errs, warnings []*interp.Error
		err := host.CatchPanic(func() error {
			src, err := h.ReadSource(name)
			if err == nil {
				errs, warnings = src.Check()
			}
			return err
		})
		if err != nil {
			status, errs = host.BadUsage, []*interp.Error{{Message: interp.Printable(err.Error())}}
		} else if len(errs) > 0 {
			status = max(status, host.BasicError)
		}
		all = append(append(all, findingsOf(name, "error", errs)...), findingsOf(name, "warning", warnings)...)
	}
	encoder := json.NewEncoder(o.Stdout)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return max(status, h.Report(encoder.Encode(all)))
}

// Check reports every error in some files, one on each line, without running them.
func Files(o host.Options, names []string) (status int) {
	h := process.New(o)
	for _, name := range names {
		src, err := h.ReadSource(name)
		if err != nil {
			status = max(status, h.Report(err))
			continue
		}
		if !Examine(h, src.Check) {
			h.AnnounceGuess(src)
			status = max(status, host.BasicError)
		}
	}
	return status
}

// examine lists the errors and warnings that find returns, and tells whether there were no errors.
func Examine(h *process.Process, find func() (errs, warnings []*interp.Error)) (sound bool) {
	h.Report(host.CatchPanic(func() error {
		errs, warnings := find()
		list(h, append(errs, warnings...))
		sound = len(errs) == 0
		return nil
	}))
	return sound
}

func list(h *process.Process, errs []*interp.Error) {
	for _, e := range errs {
		h.Log.Print(h.Log.Paint(host.Strong, e.Location), " ", h.Log.Paint(host.Alarming, e.Message), strings.TrimSuffix(": "+e.Hint, ": "), "\n")
		if host.IsTerminal(h.Stderr) {
			h.Log.Details(&interp.Error{Source: e.Source, Carets: e.Carets})
		}
	}
}
