//go:build !js

package repl

import (
	"encoding/json"
	"fmt"
	"strings"

	"basic/interp"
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

// CheckAsJSON is Check for an editor: it writes one array to standard output.
func CheckAsJSON(o Options, names []string) (status int) {
	h, all := reporter(o), []finding{}
	for _, name := range names {
		var errs, warnings []*interp.Error
		err := catchPanic(func() error {
			src, err := h.readSource(name)
			if err == nil {
				errs, warnings = src.Check()
			}
			return err
		})
		if err != nil {
			status, errs = badUsage, []*interp.Error{{Message: interp.Printable(err.Error())}}
		} else if len(errs) > 0 {
			status = max(status, basicError)
		}
		all = append(append(all, findingsOf(name, "error", errs)...), findingsOf(name, "warning", warnings)...)
	}
	encoder := json.NewEncoder(o.Stdout)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return max(status, h.report(encoder.Encode(all)))
}

// Check reports every error in some files, one on each line, without running them.
func Check(o Options, names []string) (status int) {
	h := reporter(o)
	for _, name := range names {
		src, err := h.readSource(name)
		if err != nil {
			status = max(status, h.report(err))
			continue
		}
		if !h.examine(src.Check) {
			h.announceGuess(src)
			status = max(status, basicError)
		}
	}
	return status
}

// examine lists the errors and warnings that find returns, and tells whether there were no errors.
func (h *process) examine(find func() (errs, warnings []*interp.Error)) (sound bool) {
	h.report(catchPanic(func() error {
		errs, warnings := find()
		h.list(append(errs, warnings...))
		sound = len(errs) == 0
		return nil
	}))
	return sound
}

func (h *process) list(errs []*interp.Error) {
	for _, e := range errs {
		h.log.print(h.log.paint(strong, e.Location), " ", h.log.paint(alarming, e.Message), strings.TrimSuffix(": "+e.Hint, ": "), "\n")
		if isTerminal(h.Stderr) {
			h.log.details(&interp.Error{Source: e.Source, Carets: e.Carets})
		}
	}
}
