package interp

import (
	"cmp"

	"basic/interp/internal/backend/cgen"
	"basic/interp/internal/base/diag"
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

// IR returns the program's intermediate code, for reading. Its form may change. There is none if a run would not start.
func (src Source) IR() (listing []byte, errs, warnings []*Error) {
	checker, errs, warnings := src.check(false)
	if checker.Fatal() != nil {
		return nil, errs, warnings
	}
	if err := checker.Program.Verify(); err != nil {
		return nil, []*Error{describe(diag.New(diag.Internal, "this is a fault in basic itself: "+err.Error()), src.Dialect.table())}, nil
	}
	return []byte(checker.Program.Listing()), nil, append(errs, warnings...)
}
