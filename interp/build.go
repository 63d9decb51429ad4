package interp

import (
	"cmp"

	"basic/interp/internal/backend/cgen"
	"basic/interp/internal/base/diag"
)

// C translates the program to one file of C99. The compiled program may use maxMemory bytes, or DefaultMaxMemory
// if that is 0. If the program has an error, or a statement that cannot be translated, code is nil and errs says why.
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

// IR returns a listing of the program's intermediate code, for people to read. Its form may change between releases.
// The listing is nil if a run would not start. Errors that would not keep it from starting are among the warnings.
func (src Source) IR() (listing []byte, errs, warnings []*Error) {
	checker, errs, warnings := src.check(false)
	if checker.Fatal() != nil {
		return nil, errs, warnings
	}
	if err := checker.Program.Verify(); err != nil {
		fault := diag.New(diag.Internal, "this is a fault in basic itself: "+err.Error())
		return nil, []*Error{describe(fault, src.Dialect.table())}, nil
	}
	return []byte(checker.Program.Listing()), nil, append(errs, warnings...)
}
