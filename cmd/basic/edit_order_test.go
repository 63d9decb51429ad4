//go:build unix

package main

import (
	"os"
	"path/filepath"
	"testing"
)

func TestEditOrdersLinesByNumber(t *testing.T) {
	const a, b, c = "10 PRINT 1\n", "20 PRINT 2\n", "30 PRINT 3\n"
	cases := []struct{ name, edited, said, listed string }{
		{"a copy", a + b + c + b + c, "dropped the copy of lines 20 and 30;", a + b + c},
		{"a low number", a + b + c + "15 END\n", "moved line 15,", a + "15 END\n" + b + c},
		{"a high number", "40 END\n" + a + b + c, "moved line 40,", a + b + c + "40 END\n"},
		{"a new line above the old", a + "20 END\n" + b + c, "replaces: 20 PRINT 2", a + "20 END\n" + c},
		{"two new lines", a + "20 CLS\n" + c + "20 END\n", "replaces: 20 CLS", a + "20 END\n" + c},
		{"a follower", a + c + "15 CLS\nEND\n", "moved line 15,", a + "15 CLS\n22 END\n" + c},
		{"no room", a + "END\n11 GOTO 11\n", "renumbered the program", a + "20 END\n30 GOTO 30\n"},
	}
	for _, test := range cases {
		t.Run(test.name, func(t *testing.T) {
			edited := filepath.Join(t.TempDir(), "edited.bas")
			if err := os.WriteFile(edited, []byte(test.edited), 0o666); err != nil {
				t.Fatal(err)
			}
			u := sitDown(t, t.TempDir(), "EDITOR=cp '"+edited+"'")
			u.types("10 PRINT 1\r20 PRINT 2\r30 PRINT 3\rEDIT\r", test.said)
			u.types("LIST\r", "> LIST\n"+test.listed+"> "+cursorMark)
		})
	}
}
