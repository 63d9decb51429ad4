package interp_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"basic/interp"
)

var modes = []int{1, 2, 7, 8, 9, 11, 12, 13}

// fuzzPC runs a program in some mode, with some bytes in the file DATA.BIN and the string D$. It must end by itself.
func fuzzPC(f *testing.F, program string, seeds ...string) {
	for i, seed := range seeds {
		f.Add(uint8(i), []byte(seed))
	}
	folder := f.TempDir()
	f.Fuzz(func(t *testing.T, choice uint8, data []byte) {
		if err := os.WriteFile(filepath.Join(folder, "DATA.BIN"), data, 0o666); err != nil {
			t.Fatal(err)
		}
		text := fmt.Sprintf(`10 SCREEN %d: DIM A%%(200), S(20, 3), T$(3): N = 5
20 OPEN "R", 1, "DATA.BIN", 250: FIELD 1, 250 AS F$: GET 1: D$ = LEFT$(F$, LOF(1)): CLOSE
30 %s`, modes[int(choice)%len(modes)], program)
		dialects := []interp.Dialect{"gw", "qbasic"}
		d := dialects[int(choice)/len(modes)%len(dialects)]
		got := runIn(t, folder, decode(t, "p.bas", d, text), "")

		panicked := strings.Contains(got.Errors, internalFault)
		hung := strings.Contains(got.Errors, "time limit")
		setUpFailed := strings.Contains(got.Errors, " in 20")
		if panicked || hung || setUpFailed {
			t.Fatal(got.Errors)
		}
	})
}

func FuzzDraw(f *testing.F) {
	fuzzPC(f, `T$(1) = "U=N;": DRAW D$`,
		"BM10,10 C2 S8 R5 ND5 TA45 E9 A1 M+3,-4 P1,2", "XT$(1); XD$;", "M99999,-99999 L=A%(N);", "X\x03\x00\x10")
}

func FuzzPlay(f *testing.F) {
	fuzzPC(f, `T$(1) = "N=N;": PLAY D$`,
		"T200 O2 L8 C#4.. >D- <E P4 MB MS N84", "XT$(1); XD$;", "L1 T32 A..........")
}

func FuzzBload(f *testing.F) {
	const program = `X = VARPTR(T$(0)) + VARPTR(N) + VARPTR(D$): ` +
		`BLOAD "DATA.BIN": BLOAD "DATA.BIN", VARPTR(S(0, 0)): PRINT S(1, 1); N; T$(1); D$; INKEY$`
	fuzzPC(f, program,
		"\xfd\x00\xa0\x00\x00\x04\x00abcd",
		"\xfd\x00\x10\x00\x10\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff",
		"\xfd\x40\x00\x1a\x00\x06\x00\x1e\x00\x20\x00a\x1e",
		"\xfd")
}

func FuzzPut(f *testing.F) {
	const program = `FOR I = 0 TO LEN(D$) \ 2 - 1: A%(I) = CVI(MID$(D$, 2 * I + 1)): NEXT: ` +
		`PUT (A%(2) AND 255, 1), A%: PUT (0, 0), A%(I), PRESET: GET (0, 0)-(3, 3), S(1, 0): PUT (9, 9), S`
	fuzzPC(f, program, "\x08\x00\x02\x00\xff\x81", "\xff\xff\xff\xff", "\x00\x01\xc0\x00")
}
