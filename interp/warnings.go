package interp

import (
	"slices"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/pitfall"
	"basic/interp/internal/frontend/syntax"
)

// warningsIn returns warnings about code that is valid but seldom meant.
func warningsIn(lines []syntax.Placed, d *dialect.Dialect) []*Error {
	var found []*diag.Error
	for _, line := range lines {
		inLine := slices.Concat(line.Warnings, pitfall.InConditions(line.Line), pitfall.InNumbers(line.Line, d))
		for _, warning := range inLine {
			found = append(found, warning.On(line.Origin))
		}
	}
	found = append(found, pitfall.Unshared(lines, d)...)
	return asWarnings(found, d)
}

// programWarnings adds to warningsIn what only a whole program shows.
func (src Source) programWarnings(lines []syntax.Placed, d *dialect.Dialect) []*Error {
	warnings := warningsIn(lines, d)
	if src.Guessed && !d.Has(dialect.MustAssign) {
		warnings = append(warnings, asWarnings(pitfall.BareNames(lines, d, dialect.MiniBASIC), d)...)
	}
	return warnings
}

// describeWarning is describe for something that does not stop the program.
func describeWarning(warning *diag.Error, d *dialect.Dialect) *Error {
	e := describe(warning, d)
	e.Message = "warning"
	return e
}

func asWarnings(found []*diag.Error, d *dialect.Dialect) (warnings []*Error) {
	for _, warning := range found {
		warnings = append(warnings, describeWarning(warning, d))
	}
	return warnings
}
