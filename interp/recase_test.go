package interp_test

import (
	"testing"

	"basic/interp"
)

func TestRecased(t *testing.T) {
	for d, cases := range map[interp.Dialect]map[string]string{
		"classic": {
			`10 print "hi" ' print`:                        `10 PRINT "hi" ' print`,
			"for i = 1 to 9 step 2: Print i mod 3: next i": "FOR i = 1 TO 9 STEP 2: PRINT i MOD 3: NEXT i",
			"10 if a and not b then goto 10 else end":      "10 IF a AND NOT b THEN GOTO 10 ELSE END",
			"x = int(rnd * 6) + len(left$(a$, 1))":         "x = INT(RND * 6) + LEN(LEFT$(a$, 1))",
			"let len = 5: print len; name; color; point":   "LET len = 5: PRINT len; name; color; point",
			"rnd = 3: print rnd; timer":                    "rnd = 3: PRINT rnd; timer",
			"10 rem to print":                              "10 REM to print",
			"10 data to, and: read a$":                     "10 DATA to, and: READ a$",
			"dim n as integer":                             "DIM n AS INTEGER",
			`open "f" for output as #1: print#1, 2`:        `OPEN "f" FOR OUTPUT AS #1: PRINT#1, 2`,
			"10 cls: line input a$":                        "10 CLS: LINE INPUT a$",
			"10 loop: GOTO loop":                           "10 loop: GOTO loop",
			"a(int(x) mod 2) = 1":                          "a(INT(x) MOD 2) = 1",
			"10 end if":                                    "10 END IF",
			"prnt hello":                                   "prnt hello",
		},
		"minimal": {"10 if a < b then 10": "10 IF a < b THEN 10"},
		"mb":      {"PRINT SQRT(N)": "print sqrt(N)"},
		"gw":      {"print a": "print a"},
	} {
		for typed, want := range cases {
			if got := d.Recased(typed, func(word string) bool { return word == "timer" }); got != want {
				t.Errorf("in %s, %s becomes %s", d, typed, got)
			}
		}
	}
}
