//go:build (linux && (amd64 || arm64)) || (windows && amd64)

package interp_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"basic/interp"
	"basic/interp/internal/backend/jit"
	"basic/interp/internal/backend/jit/ssa"
)

// These tests fail if there is no machine code where there should be. The others would then compare the VM with itself.

func countersOf(t *testing.T, src interp.Source) (output string, counters jit.Counters) {
	t.Helper()
	var printed strings.Builder
	session := interp.NewSession(interp.Config{Output: &printed})
	session.Load(src)
	if err := session.Run(t.Context()); err != nil {
		t.Fatal(err)
	}
	return printed.String(), session.Counters()
}

// sideExits counts the returns to Go that leave work to the VM.
func sideExits(counters jit.Counters) (total int64) {
	for cause, count := range counters.Exits {
		if cause != int(ssa.Yielded) && cause != int(ssa.Stepped) {
			total += count
		}
	}
	return total
}

func TestTheBenchmarksRunAsMachineCode(t *testing.T) {
	// Each exit warms the place that it goes to, so there are some hundreds for each region.
	const mostSideExits, mostInVM = 20_000, 0.05
	paths, _ := filepath.Glob("../cmd/bench/testdata/*/*.bas")
	if len(paths) == 0 {
		t.Fatal("there are no benchmarks")
	}
	for _, path := range paths {
		t.Run(filepath.Base(filepath.Dir(path)), func(t *testing.T) {
			text, _ := os.ReadFile(path)
			want, _ := os.ReadFile(filepath.Join(filepath.Dir(path), "expected"))
			d := interp.Dialect(strings.TrimSuffix(filepath.Base(path), ".bas"))
			output, counters := countersOf(t, decode(t, path, d, string(text)))

			if strings.TrimSpace(output) != strings.TrimSpace(string(want)) {
				t.Errorf("it printed %q, not %q", output, want)
			}
			shareInVM := float64(counters.FuelInVM) / float64(counters.FuelInVM+counters.FuelInCode)
			if shareInVM > mostInVM || sideExits(counters) > mostSideExits {
				t.Errorf("too much is left to the VM:\n%s", &counters)
			}
		})
	}
}

func TestAWrongGuessIsNotMadeAgain(t *testing.T) {
	for name, program := range map[string]string{
		"a subscript that stops being whole": `10 DIM A(9): X = 1: D = 0
20 FOR I = 1 TO 300000: IF I = 100000 THEN GOSUB 40
30 A(X + D) = I: NEXT: END
40 D = .25: RETURN`,
		"a counter that outgrows a single": `10 DIM A(9): X = 16600000
20 FOR I = 1 TO 300000: X = X + 2: T = T + INT(X / 4): NEXT`,
		"a check that is not reached": `10 DIM A(9): K% = 5
20 FOR I% = 1 TO 30000: K% = 5 + (I% \ 15000) * 9: J% = 0
30 IF J% > 9 OR K% > 9 THEN 50
40 T = T + A(K%): J% = J% + 1: GOTO 30
50 FOR J% = 1 TO 9: NEXT J%, I%`,
	} {
		_, counters := countersOf(t, decode(t, "p.bas", "gw", program))
		if counters.Regions == 0 || sideExits(counters) > 3000 {
			t.Errorf("%s:\n%s", name, &counters)
		}
	}
}

func TestAShortProgramIsNotCompiled(t *testing.T) {
	_, counters := countersOf(t, decode(t, "p.bas", "gw", "10 FOR I = 1 TO 1000: T = T + I: NEXT"))
	if counters.Regions != 0 {
		t.Errorf("it was:\n%s", &counters)
	}
}

func TestAnInlinedCallCanBeSeenWhilePaused(t *testing.T) {
	const program = `DEFLNG A-Z
FOR turn = 1 TO 300: Outer total, "text": NEXT
PRINT total
SUB Outer (sum, label$)
  own = 7: Inner sum, own + LEN(label$)
END SUB
SUB Inner (sum, amount)
  FOR i = 1 TO 1000: sum = sum + amount: NEXT
END SUB`
	var output strings.Builder
	var stop context.CancelFunc
	yields := 0
	session := interp.NewSession(interp.Config{Output: &output, Engine: "native", Yield: func() {
		yields++
		if yields == 20 {
			stop()
		}
	}})
	session.Load(decode(t, "p.bas", "qbasic", program))

	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	var pause *interp.Break
	if err := session.Run(ctx); !errors.As(err, &pause) {
		t.Fatalf("it did not pause: %v", err)
	}
	if regions := session.Counters().Regions; regions > 5 {
		t.Errorf("the calls were not inlined, for there are %d regions", regions)
	}
	var amount, i, sum int
	seen := fmt.Sprint(session.Variables())
	_, err := fmt.Sscanf(seen, "[{amount %d} {i %d} {sum %d}]", &amount, &i, &sum)
	if err != nil || amount != 11 || sum%11_000 != (i-1)*11 {
		t.Errorf("within Inner, the variables were %s", seen)
	}

	if err := session.Continue(t.Context()); err != nil || output.String() != " 3300000 \n" {
		t.Errorf("it went on to print %q, and gave %v", &output, err)
	}
}
