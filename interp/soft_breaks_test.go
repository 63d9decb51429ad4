package interp_test

import "testing"

func TestAControlThatIsNoLineBreak(t *testing.T) {
	for text, want := range map[string]string{
		"' page one\fpage two\nPRINT \"ok\"\n":                "ok\n",
		"10 REM \f 10 is formfeed\n20 PRINT \"ok\"\n":         "ok\n",
		"DATA \v,\f,c\nREAD a$, b$, c$\nPRINT c$\n":           "c\n",
		"' keys: \v up\nPRINT \"ok\"\n":                       "ok\n",
		"10 PRINT \"hi\u202820 PRINT \"there\"\u202830 END\n": "hi\nthere\n",
		"' a\vHi\vSUB Hi\vPRINT \"ok\"\vEND SUB":              "ok\n",
	} {
		if got := run(t, decode(t, "p.bas", "qbasic", text), ""); got.Output != want {
			t.Errorf("%q gives %v", text, got)
		}
	}
}
