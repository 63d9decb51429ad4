package interp_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"basic/interp"
)

func benchmarkRun(b *testing.B, src interp.Source) {
	b.ReportAllocs()
	for b.Loop() {
		session := interp.NewSession(interp.Config{})
		session.Load(src)
		if err := session.Run(context.Background()); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkProgram(b *testing.B) {
	paths, _ := filepath.Glob("testdata/bench/*.bas")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			b.Fatal(err)
		}
		b.Run(filepath.Base(path), func(b *testing.B) { benchmarkRun(b, decode(b, path, "", string(text))) })
	}
}

func BenchmarkLongString(b *testing.B) {
	const program = `FOR i& = 1 TO %d: s$ = s$ + "%s": NEXT
FOR i& = 1 TO LEN(s$): n& = n& + LEN(s$) \ i& \ 99 + LEN(MID$(s$, i&, 1)): NEXT`
	for _, char := range []string{"a", "ż"} {
		for _, length := range []int{200_000, 2_000_000} {
			b.Run(fmt.Sprint(char, "/", length), func(b *testing.B) {
				benchmarkRun(b, decode(b, "p.bas", "qbasic", fmt.Sprintf(program, length, char)))
			})
		}
	}
}

func BenchmarkMillionPrints(b *testing.B) {
	benchmarkRun(b, decode(b, "p.bas", "classic", "10 FOR i = 1 TO 1000000: PRINT i: NEXT"))
}

func BenchmarkMillionPixels(b *testing.B) {
	const program = "SCREEN 12: FOR y = 0 TO 1999: FOR x = 0 TO 499: PSET (x, y / 5), x: NEXT x, y"
	benchmarkRun(b, decode(b, "p.bas", "qbasic", program))
}

func BenchmarkHundredScreens(b *testing.B) {
	for name, statement := range map[string]string{"cleared": "CLS", "painted": "PAINT (320, 240), i MOD 2 + 1, 15"} {
		b.Run(name, func(b *testing.B) {
			benchmarkRun(b, decode(b, "p.bas", "qbasic", "SCREEN 12: FOR i = 1 TO 100: "+statement+": NEXT"))
		})
	}
}
