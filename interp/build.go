package interp

import (
	"cmp"

	"basic/interp/internal/cgen"
)

// C translates the program to one file of C99, which may use maxMemory bytes, or DefaultMaxMemory if that is 0.
// There is no code if Check finds an error, or a statement cannot be compiled.
func (src Source) C(maxMemory int64) (code []byte, errs, warnings []*Error) {
	checker, errs, warnings := src.check(false)
	if errs != nil {
		return nil, errs, warnings
	}
	code, refusals := cgen.Generate(checker.Program, src.Name, cmp.Or(maxMemory, DefaultMaxMemory))
	for _, refusal := range refusals {
		errs = append(errs, describe(refusal, src.Dialect.table()))
	}
	return code, errs, warnings
}
