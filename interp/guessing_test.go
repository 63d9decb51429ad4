package interp_test

import (
	"slices"
	"strings"
	"testing"

	"basic/interp"
)

func decodedText(t *testing.T, text string, format interp.Format) interp.Source {
	t.Helper()
	src, err := interp.Decode("a.bas", []byte(text), format)
	if err != nil {
		t.Fatal(err)
	}
	return src
}

func TestLookalikesAreGuessedRightly(t *testing.T) {
	for text, want := range map[string]interp.Dialect{
		"Begin\nSUB Begin\nPRINT 1\nEND SUB":                       "qbasic",
		"DECLARE SUB BEGIN ()\n  BEGIN\nSUB BEGIN STATIC\nEND SUB": "qbasic",
		"SUB Begins[X]\nRETURN\nBEGIN\nEND":                        "atari",
		"20 PRINT UCASE$(\"a\")\n10 PRINT 1":                       "qbasic",
		"100 DO\n5 LOOP UNTIL 1":                                   "qbasic",
		"20 PRINT 1.5\n10 PRINT 2":                                 "gw",
		"10 PRINT UCASE$(\"a\")\n10 PRINT 1":                       "gw",
	} {
		if got := decodedText(t, text, interp.Format{}).Dialect; got != want {
			t.Errorf("%q is taken for %s, not %s", text, got, want)
		}
	}
}

func TestWordProcessorsBreaksEndLines(t *testing.T) {
	for text, want := range map[string][]string{
		"' a 5\" disk\vPRINT 1":          {"' a 5\" disk", "PRINT 1"},
		"10 REM a\v20 REM b\u202930 END": {"10 REM a", "20 REM b", "30 END"},
		"PRINT \"a\"\u2028PRINT 2\fEND":  {"PRINT \"a\"", "PRINT 2", "END"},
		"PRINT \"a\vb\u2028c\"":          {"PRINT \"a\vb\u2028c\""},
		"10 REM \v is male":              {"10 REM \v is male"},
	} {
		var got []string
		for _, line := range decodedText(t, text, interp.Format{}).Lines {
			got = append(got, line.Text)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q has the lines %q", text, got)
		}
	}
}

func TestBareNamesSuggestMinibasic(t *testing.T) {
	warns := func(text string, format interp.Format) bool {
		_, warnings := decodedText(t, text, format).Check()
		suggests := func(warning *interp.Error) bool { return strings.Contains(warning.Hint, "minibasic") }
		return slices.ContainsFunc(warnings, suggests)
	}
	for text, want := range map[string]bool{
		"sum% = 1\nPRINT sum":                        true,
		"INPUT who$\nPRINT WHO":                      true,
		"FOR i% = 1 TO 2\nPRINT i * 2\nNEXT":         true,
		"S\nSUB S\nn& = 1\nIF n THEN PRINT\nEND SUB": true,
		"sum% = 1\nsum = 2\nPRINT sum":               false,
		"sum! = 1\nPRINT sum":                        false,
		"DEFINT S\nsum% = 1\nPRINT sum":              false,
		"DIM sum AS INTEGER\nsum% = 1\nPRINT sum":    false,
		"a$ = \"\"\nGOTO a\na: PRINT":                false,
		"PRINT f\nFUNCTION f%\nf% = 1\nEND FUNCTION": false,
	} {
		if warns(text, interp.Format{}) != want {
			t.Errorf("%q: a warning should be %v", text, want)
		}
	}
	if warns("sum% = 1\nPRINT sum", interp.Format{Dialect: "qbasic"}) {
		t.Error("there is a warning although the dialect was chosen")
	}
}

func TestCommentMayFollowInclude(t *testing.T) {
	for _, line := range []string{
		"'$INCLUDE: 'A.BI' ' it's shared",
		"REM $INCLUDE: 'A.BI' the sizes",
		"PRINT ' $INCLUDE:'A.BI''",
	} {
		src := decodedText(t, line+"\nS", interp.Format{Dialect: "qbasic"})
		src.Included = map[string][]byte{"A.BI": []byte("SUB S\nEND SUB")}
		if errs, _ := src.Check(); len(errs) > 0 {
			t.Errorf("%q: %v", line, errs[0])
		}
	}
}
