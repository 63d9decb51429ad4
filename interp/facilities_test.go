package interp_test

import (
	"testing"

	"basic/interp"
)

func TestAProgramUsesWhatItsRoutinesNeed(t *testing.T) {
	for _, test := range []struct {
		program   string
		pollsKeys bool
		opensFile bool
	}{
		{program: `PRINT "INKEY$ OPEN"`},
		{program: `k$ = INKEY$`, pollsKeys: true},
		{program: "SUB Wait4\nk$ = INKEY$\nEND SUB", pollsKeys: true},
		{program: `OPEN "a" FOR INPUT AS #1`, opensFile: true},
	} {
		src, err := interp.Decode("p.bas", []byte(test.program), interp.Format{Dialect: "qbasic"})
		if err != nil {
			t.Fatal(err)
		}
		if got := src.Uses(interp.KeyPolling); got != test.pollsKeys {
			t.Errorf("%q polls keys: %t", test.program, got)
		}
		if got := src.Uses(interp.DataFiles); got != test.opensFile {
			t.Errorf("%q opens a file: %t", test.program, got)
		}
	}
}
