package interp

import (
	"cmp"
	"slices"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/advice"
	"basic/interp/internal/frontend/check"
	"basic/interp/internal/frontend/syntax"
	"basic/interp/internal/machine/disk"
)

// check parses and checks the program. With vet, it also reports errors that a run would meet only on reaching them.
func (src Source) check(vet bool) (checker *check.Checker, errs, warnings []*Error) {
	d := src.Dialect.table()
	r := &reader{dialect: d, disk: &disk.Disk{FS: storeOf(src.Files, nil)}, encoding: src.encoding}
	lines, faults := r.read(src)
	survey := check.NewSurvey(lines, d, nil)
	checker = check.Program(lines, d, survey, check.Options{MBF: src.MBF, Vet: vet, AllowShell: src.Shells})

	if survey.Merges {
		checker.Problems = slices.DeleteFunc(checker.Problems, mergeMayMend)
	}
	for _, fault := range faults {
		checker.Problems = append(checker.Problems, check.Problem{Error: fault})
	}
	// Rows of several files cannot be compared, so a program with includes keeps the checker's order.
	if r.includes == 0 {
		slices.SortStableFunc(checker.Problems, func(a, b check.Problem) int { return a.Pos.Line.Row - b.Pos.Line.Row })
	}

	surroundings := &advice.Program{Dialect: d, Lines: func() []syntax.Placed { return lines }}
	for i, problem := range checker.Problems {
		explained := problem.Error
		if i < check.MostAdvised {
			explained = cmp.Or(surroundings.Explain(problem.Error), problem.Error)
		}
		errs = append(errs, describe(explained, d))
	}
	return checker, errs, src.programWarnings(lines, d)
}

// mergeMayMend tells whether a problem may go away when the running program merges more lines into itself.
func mergeMayMend(problem check.Problem) bool {
	switch problem.Kind {
	case diag.TypeMismatch, diag.UndefinedLine, diag.UndefinedFunction:
		return problem.Late
	}
	return false
}

// Check returns every error that can be found without running the program, and every warning.
func (src Source) Check() (errs, warnings []*Error) {
	_, errs, warnings = src.check(true)
	return errs, warnings
}

// Starts tells whether the program is sound enough for a run to begin. It may be so even if Check finds errors,
// since some errors stop a run only when it reaches their line.
func (src Source) Starts() bool {
	checker, _, _ := src.check(false)
	return checker.Fatal() == nil
}
