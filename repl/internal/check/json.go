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

// AsJSON is Files for an editor: it writes one array of findings to standard output.
func AsJSON(o host.Options, names []string) (status int) {
	p := process.New(o)
	all := []finding{} // not nil, which would be written as null
	for _, name := range names {
		var errs, warnings []*interp.Error
		err := host.CatchPanic(func() error {
			src, err := p.ReadSource(name)
			if err != nil {
				return err
			}
			errs, warnings = src.Check()
			return nil
		})
		if err != nil {
			status = host.BadUsage
			errs = []*interp.Error{{Message: interp.Printable(err.Error())}}
		} else if len(errs) > 0 {
			status = max(status, host.BasicError)
		}
		all = append(all, findingsOf(name, "error", errs)...)
		all = append(all, findingsOf(name, "warning", warnings)...)
	}

	encoder := json.NewEncoder(o.Stdout)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return max(status, p.Report(encoder.Encode(all)))
}

func findingsOf(name, severity string, errs []*interp.Error) (all []finding) {
	for _, e := range errs {
		all = append(all, finding{
			File:     fileOf(e, name),
			Line:     e.Row,
			Column:   e.Column,
			Severity: severity,
			Message:  e.Message,
			Hint:     e.Hint,
		})
	}
	return all
}

// fileOf returns the file that an error is in: the one that was checked, or one that it includes.
func fileOf(e *interp.Error, checked string) string {
	place := fmt.Sprintf(":%d:%d:", e.Row, e.Column)
	if e.Location == "" || e.Location == interp.Printable(checked)+place {
		return checked
	}
	return strings.TrimSuffix(e.Location, place)
}
