package interp_test

import (
	"errors"
	"strings"
	"testing"

	"basic/interp"
)

// typedError executes some lines with no numbers, which are separated by |, and returns the first error.
func typedError(t *testing.T, d interp.Dialect, lines string) *interp.Error {
	t.Helper()
	session := interp.NewSession(interp.Config{Dialect: d})
	for line := range strings.SplitSeq(lines, "|") {
		var failure *interp.Error
		if errors.As(session.Execute(t.Context(), line), &failure) {
			return failure
		}
	}
	t.Fatalf("%s has no error in %s", lines, d)
	return nil
}

func TestHintsSayWhatToType(t *testing.T) {
	for _, test := range []struct {
		dialect     interp.Dialect
		lines, want string
	}{
		{"classic", `PRINT RIGHT("abc", 2)`, "write RIGHT$"},
		{"school", `k$ = inkey`, "write INKEY$"},
		{"school", `print len$("a")`, "write LEN:"},
		{"school", `who$ = "Al"|print who`, "did you mean who$?"},
		{"school", `dim who$(3)|print who(1)`, "did you mean who$?"},
		{"school", `name = "Al"`, "as in name$"},
		{"school", `reply = 1|if reply = "y" then beep`, "write reply$"},
		{"school", `print tolower("A")`, "LCASE$(a$)"},
		{"school", `delay 500`, "SLEEP 2"},
		{"gw", `delay 500`, "WHILE TIMER"},
		{"school", `hplot 3, 4`, "PSET (x, y)"},
		{"classic", `reseq`, "RENUM"},
		{"school", `function half(n)|return n / 2`, "write half = n / 2"},
		{"school", `sub show|return 1 + 1`, "make show a FUNCTION"},
		{"school", `if 1 then|else if 2 then|else if 3 then beep|else|end if|end if`, "ELSEIF as one word"},
		{"classic", `total = 1|PRINT Total`, "did you mean total?"},
		{"classic", `DIM marks(3)|PRINT Marks(1)`, "did you mean marks?"},
		{"school", `print round(2.5) + "a"`, "cannot join"},
		{"school", `print maximum(1, 2)`, "use MAX(a, b)"},
		{"school", `print sqr 9`, "print sqr(9)"},
		{"school", `get k$`, "INKEY$"},
		{"school", `print getchar()`, "INKEY$"},
		{"school", `print 7 div 2`, `print 7 \ 2`},
		{"school", `n++`, "n = n + 1"},
		{"school", `print "9 % 2 is"; 9 % 2`, `print "9 % 2 is"; 9 MOD 2`},
		{"school", `dim a[3]`, "dim a(3)"},
		{"school", `n = 5 rem five`, "n = 5: rem five"},
	} {
		got := typedError(t, test.dialect, test.lines).Hint
		if !strings.Contains(got, test.want) {
			t.Errorf("in %s, the hint for %s lacks %q: %s", test.dialect, test.lines, test.want, got)
		}
	}
}

func TestAProgramsOwnNamesAreNotTakenForForeignOnes(t *testing.T) {
	got := typedError(t, "school", "dim size(3)|print size(4)").Hint
	if !strings.Contains(got, "the subscript is 4") {
		t.Errorf("the hint is %s", got)
	}
}

func TestAnotherDialectIsOfferedOnlyIfItDoesWhatWasMeant(t *testing.T) {
	for _, test := range []struct {
		dialect    interp.Dialect
		line, want string
	}{
		{"gw", "SELECT CASE x", "the qbasic dialect accepts this line"},
		{"minimal", `PRINT "hi"`, "the classic dialect accepts this line"},
		{"minimal", `LET a = "hi"`, ""},
		{"classic", "INPUT", ""},
		{"classic", "BEGIN", ""},
		{"classic", "remove 10", ""},
		{"classic", "renumber", ""},
		{"school", "print name", ""},
	} {
		got := typedError(t, test.dialect, test.line).Advice
		if got != test.want {
			t.Errorf("in %s, the advice on %s is %q, not %q", test.dialect, test.line, got, test.want)
		}
	}
}
