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

func (src Source) check(vet bool) (checker *check.Checker, errs, warnings []*Error) {
	d := src.Dialect.table()
	r := &reader{d: d, disk: &disk.Disk{FS: storeOf(src.Files, nil)}, encoding: src.encoding}
	lines, faults := r.read(src)
	survey := check.NewSurvey(lines, d, nil)
	checker = check.Program(lines, d, survey, check.Options{MBF: src.MBF, Vet: vet, AllowShell: src.Shells})
	if survey.Merges { // the lines that arrive may mend these
		checker.Problems = slices.DeleteFunc(checker.Problems, func(p check.Problem) bool {
			return p.Late && (p.Kind == diag.TypeMismatch || p.Kind == diag.UndefinedLine || p.Kind == diag.UndefinedFunction)
		})
	}
	for _, fault := range faults {
		checker.Problems = append(checker.Problems, check.Problem{Error: fault})
	}
	if r.includes == 0 { // or else the rows are of several files, and the checker's order is better
		slices.SortStableFunc(checker.Problems, func(a, b check.Problem) int { return a.Pos.Line.Row - b.Pos.Line.Row })
	}
	surroundings := &advice.Program{Dialect: d, Lines: func() []syntax.Placed { return lines }}
	for _, problem := range checker.Problems {
		errs = append(errs, describe(cmp.Or(surroundings.Explain(problem.Error), problem.Error), d))
	}
	return checker, errs, src.programWarnings(lines, d)
}

// Check returns every error that can be found without running the program, and every warning.
func (src Source) Check() (errs, warnings []*Error) {
	_, errs, warnings = src.check(true)
	return errs, warnings
}

// Starts tells whether a run would begin. An error in a line may then stop it, if that is reached.
func (src Source) Starts() bool {
	checker, _, _ := src.check(false)
	return checker.Fatal() == nil
}
