package interp_test

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"basic/interp"
)

func TestLimitsAreNamed(t *testing.T) {
	const depth = "the limit is a depth of 500000"
	const memory = "the limit is 64 MiB of memory"
	const nesting = "10000 levels of nesting"
	const wideCall = "Dive 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1"
	const wideSub = "SUB Dive (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p)\n" + wideCall + "\nEND SUB\n"
	for name, c := range map[string]struct{ program, hint string }{
		"brackets":    {"PRINT " + strings.Repeat("(", 300_000) + "1" + strings.Repeat(")", 300_000), nesting},
		"signs":       {"PRINT " + strings.Repeat("-", 300_000) + "1", nesting},
		"sum":         {"PRINT 1" + strings.Repeat("+1", 300_000), nesting},
		"ifs":         {strings.Repeat("IF 1 THEN ", 50_000) + "END", nesting},
		"line":        {"REM " + strings.Repeat("x", 1<<20), "1048576 bytes in a line"},
		"tokens":      {strings.Repeat(strings.Repeat(":", 1000)+"\n", 3000), "3000000 words"},
		"dimensions":  {"DIM a(1" + strings.Repeat(",1", 60) + ")", "60 dimensions"},
		"array":       {"DIM a#(30000, 30000, 30000)", memory},
		"doubling":    {"s$ = \"x\"\nDO: s$ = s$ + s$: LOOP", memory},
		"strings":     {"DIM a$(30000)\nFOR i = 0 TO 30000: a$(i) = SPACE$(30000): NEXT", memory},
		"local array": {"SUB Dive\nDIM a(1000): a(1) = 1\nDive\nEND SUB\nDive", memory},
		"frames":      {wideSub + wideCall, memory},
		"recursion":   {"SUB Dive\nDive\nEND SUB\nDive", depth},
		"gosub":       {"again: GOSUB again", depth},
		"trapped":     {"ON ERROR RESUME NEXT\ns$ = \"x\"\nDO: s$ = s$ + s$: LOOP", memory},
	} {
		t.Run(name, func(t *testing.T) {
			var config interp.Config
			if c.hint == memory {
				config.MaxMemory = 64 << 20
			}
			got := runWith(decode(t, "big.bas", "qbasic", c.program), config, time.Minute)
			if got.Status != 1 || !strings.Contains(got.Errors, c.hint) {
				t.Errorf("got %.400s", got.Errors)
			}
		})
	}
}

func TestSourceSizeIsLimited(t *testing.T) {
	for limit, data := range map[string]string{
		"16 MiB":        strings.Repeat("x", interp.MaxSourceSize+1),
		"1000000 lines": strings.Repeat("\n", 1_000_001),
	} {
		_, err := interp.Decode("big.bas", []byte(data), interp.Format{})
		if err == nil || !strings.Contains(err.Error(), limit) {
			t.Errorf("got %v", err)
		}
	}
}

func TestCompilingIsWithinTheLimits(t *testing.T) {
	src := decode(t, "p.bas", "qbasic", strings.Repeat("x = x * 2 - 1\n", 20_000))
	got := runWith(src, interp.Config{MaxMemory: 1 << 20}, time.Minute)
	if !strings.Contains(got.Errors, "too long to compile") {
		t.Errorf("with little memory, got %s", got.Errors)
	}

	got = runWith(src, interp.Config{}, time.Nanosecond)
	if !strings.Contains(got.Errors, "before the program could start") {
		t.Errorf("with no time, got %s", got.Errors)
	}

	var failure *interp.Error
	_, err := interp.Decode("p.bas", []byte(strings.Repeat(":", 100_000)), interp.Format{MaxMemory: 1})
	if !errors.As(err, &failure) || failure.Limit != "memory" {
		t.Errorf("Decode gave %v", err)
	}
}

func TestInputLineIsLimited(t *testing.T) {
	input := strings.NewReader(strings.Repeat("x", 17<<20))
	got := runWith(decode(t, "p.bas", "qbasic", "LINE INPUT a$"), interp.Config{Input: input}, time.Minute)
	if !strings.Contains(got.Errors, "bytes in a line of input") {
		t.Errorf("got %.400s", got.Errors)
	}
}

func TestDeadlineEndsAnyRun(t *testing.T) {
	root := emptyRoot(t)
	for _, program := range []string{
		"DO: LOOP", "INPUT a", "SLEEP 1000", "a$ = INPUT$(1)", "DO: LOOP UNTIL INKEY$ <> \"\"",
		"FOR i# = 1 TO 2 STEP 0: NEXT", "RUN", "ON ERROR GOTO again\nERROR 5\nagain: RESUME",
		"ON ERROR RESUME NEXT\nDO: INPUT a: LOOP",
		"FUNCTION F (n)\nIF n THEN F = F(n - 1) + F(n - 1)\nEND FUNCTION\nPRINT F(90)",
		`OPEN "O", 1, "self.bas": PRINT #1, "CHAIN "; CHR$(34); "self": CLOSE: CHAIN "self"`,
	} {
		silence, writer := io.Pipe()
		config := interp.Config{Input: silence, Files: root}
		got := runWith(decode(t, "slow.bas", "qbasic", program), config, 20*time.Millisecond)
		_ = writer.Close()
		if !strings.HasPrefix(got.Errors, "Time limit exceeded") {
			t.Errorf("%q gave %s", program, got.Errors)
		}
	}
}

func TestRootKeepsProgramsInside(t *testing.T) {
	outside := t.TempDir()
	inside := filepath.Join(outside, "inside")
	err := errors.Join(
		os.Mkdir(inside, 0o777),
		os.Mkdir(filepath.Join(outside, "empty"), 0o777),
		os.WriteFile(filepath.Join(outside, "secret.bas"), []byte("PRINT 42\n"), 0o666),
		os.WriteFile(filepath.Join(inside, "own"), nil, 0o666),
		os.Symlink(outside, filepath.Join(inside, "link")),
	)
	if err != nil {
		t.Fatal(err)
	}
	root, err := os.OpenRoot(inside)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = root.Close() }()

	// Each way out of the folder takes the place of @ in each statement.
	for _, way := range []string{"../", `..\`, outside + "/", "link/", "./link/inside/../"} {
		for _, statement := range []string{
			`OPEN "@secret.bas" FOR INPUT AS #1`, `OPEN "@new" FOR OUTPUT AS #1`,
			`OPEN "@secret.bas" FOR APPEND AS #1`, `OPEN "@secret.bas" FOR BINARY AS #1`, `KILL "@secret.bas"`,
			`KILL "@*"`, `NAME "@secret.bas" AS "mine"`, `NAME "own" AS "@new"`, `MKDIR "@new"`, `RMDIR "@empty"`,
			`CHDIR "@"`, `FILES "@*"`, `CHAIN "@secret.bas"`, `RUN "@secret.bas"`,
		} {
			program := strings.ReplaceAll(statement, "@", way)
			got := runWith(decode(t, "p.bas", "qbasic", program), interp.Config{Files: root}, time.Minute)
			if got.Output != "" || !strings.HasPrefix(got.Errors, "Permission denied") {
				t.Errorf("%s gave %+v", program, got)
			}
		}
	}
	if entries, _ := os.ReadDir(outside); len(entries) != 3 {
		t.Errorf("the folder outside now holds %v", entries)
	}
}

func TestLoopsDoNotAllocate(t *testing.T) {
	const program = `DIM a(9), b%(3, 3)
FOR i& = 1 TO TURNS
  a(i& MOD 10) = Half(i&) * 2 + SQR(i&): b%(1, 2) = i& AND 255
  GOSUB more
NEXT
END
more: n# = n# + SIN(i&): RETURN
FUNCTION Half (n&)
  Half = n& / 2
END FUNCTION`
	allocations := func(turns string) float64 {
		session := interp.NewSession(interp.Config{})
		session.Load(decode(t, "loop.bas", "qbasic", strings.Replace(program, "TURNS", turns, 1)))
		return testing.AllocsPerRun(3, func() {
			if err := session.Run(context.Background()); err != nil {
				t.Fatal(err)
			}
		})
	}
	// Compiling allocates, so both runs are long enough to compile all that they will, for SIN's large angles too.
	few := allocations("200000")
	many := allocations("400000")
	if many > few+20 {
		t.Errorf("200,000 turns allocate %v times, and 400,000 turns %v times", few, many)
	}
}

// A browser has one thread, so nothing else can run to stop a loop.
func TestYieldAloneCanStopAnyLoop(t *testing.T) {
	for _, program := range []string{
		"10 GOTO 10",
		"10 FOR I=1 TO 2 STEP 0:NEXT",
		"10 FOR I%=1 TO 2 STEP 0:NEXT",
		"10 GOSUB 20\n20 RETURN 10",
		"10 RUN",
	} {
		ctx, cancel := context.WithCancel(context.Background())
		turns := 0
		session := interp.NewSession(interp.Config{Yield: func() {
			turns++
			if turns == 3 {
				cancel()
			}
		}})
		session.Load(decode(t, "loop.bas", "gw", program))
		if err := session.Run(ctx); !errors.As(err, new(*interp.Break)) || turns != 3 {
			t.Errorf("%s: %v after %d turns", program, err, turns)
		}
		cancel()
	}
}
