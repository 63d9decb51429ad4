package interp_test

import (
	"context"
	"errors"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"basic/interp"
)

// internalFault is in the hint of an error that a Go panic has been turned into.
const internalFault = "fault in basic itself"

// refusePanic fails the test if err was a Go panic.
func refusePanic(t *testing.T, err error) {
	t.Helper()
	var failure *interp.Error
	if !errors.As(err, &failure) {
		return
	}
	// A hint may quote the program, and the fuzzer may have put those very words there.
	if strings.Contains(failure.Hint, internalFault) && !strings.Contains(failure.Source, "itself") {
		t.Fatalf("%s\n%s", failure.Message, failure.Details())
	}
}

func textOf(src interp.Source) (text string) {
	for _, line := range src.Lines {
		text += line.Text + "\n"
	}
	return text
}

// seed adds the project's own programs, each with the index of its dialect.
func seed(f *testing.F, dialects []interp.Dialect) {
	for _, s := range samples(f) {
		if i := slices.Index(dialects, s.source.Dialect); i >= 0 {
			f.Add(uint8(i), textOf(s.source))
		}
	}
}

func fuzzGrammar(f *testing.F, dialects ...interp.Dialect) {
	seed(f, dialects)
	f.Fuzz(func(t *testing.T, choice uint8, text string) {
		d := dialects[int(choice)%len(dialects)]
		src, err := interp.Decode("p.bas", []byte(text), interp.Format{Dialect: d})
		if err != nil {
			return
		}
		errs, _ := src.Check()
		for _, e := range errs {
			refusePanic(t, e)
		}
		for _, line := range src.Lines {
			end := 0
			for _, token := range d.Tokens(line.Text) {
				if token.Start < end || token.End > len(line.Text) {
					t.Fatalf("the tokens of %q overlap", line.Text)
				}
				end = token.End
			}
		}
	})
}

func FuzzMicrosoftGrammar(f *testing.F) {
	fuzzGrammar(f, "classic", "gw", "qbasic", "minibasic", "mbc", "minimal")
}
func FuzzMBGrammar(f *testing.F)    { fuzzGrammar(f, "mb") }
func FuzzAtariGrammar(f *testing.F) { fuzzGrammar(f, "atari") }

func FuzzDecode(f *testing.F) {
	tokenised, _ := os.ReadFile("testdata/tokenised.bas")
	f.Add(tokenised)
	for _, save := range savings {
		f.Add([]byte(save("10 PRINT \"café\" _\n20 END\n")))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		src, _ := interp.Decode("p.bas", data, interp.Format{})
		if text := textOf(src); strings.Contains(text, "\r") {
			t.Fatalf("a line holds a carriage return: %q", text)
		}
		errs, _ := src.Check()
		for _, e := range errs {
			refusePanic(t, e)
		}
	})
}

func FuzzPrintUsing(f *testing.F) {
	for _, format := range []string{"##.##", "**$#,###.#-", "+.##^^^^", `\ \ ! & _# #`, "$$#^^^^^"} {
		f.Add(format, "-12.345", uint8(0))
	}
	f.Fuzz(func(t *testing.T, format, number string, choice uint8) {
		dialects := []interp.Dialect{"gw", "qbasic", "classic"}
		const program = "10 LINE INPUT F$: LINE INPUT N$: X# = VAL(N$)\n20 PRINT USING F$; X#; CSNG(X#); N$; LEN(N$)"
		src := decode(t, "p.bas", dialects[int(choice)%len(dialects)], program)
		got := runWith(src, interp.Config{Input: strings.NewReader(format + "\n" + number)}, time.Minute)
		if strings.Contains(got.Errors, internalFault) {
			t.Fatal(got.Errors)
		}
	})
}

// smallConfig gives a fuzzed program a little memory, some input and an empty folder.
func smallConfig(t *testing.T) interp.Config {
	return interp.Config{MaxMemory: 4 << 20, Files: emptyRoot(t), Input: strings.NewReader("1\n2,3\nfour\n")}
}

// limited returns a small session, and a function that calls one of its methods for a moment at most.
func limited(t *testing.T, d interp.Dialect) (*interp.Session, func(func(context.Context) error)) {
	config := smallConfig(t)
	config.Dialect = d
	session := interp.NewSession(config)
	t.Cleanup(func() { _ = session.Close() })
	return session, func(work func(context.Context) error) {
		ctx, cancel := context.WithTimeout(context.Background(), 10*time.Millisecond)
		defer cancel()
		refusePanic(t, work(ctx))
	}
}

func FuzzRun(f *testing.F) {
	dialects := interp.Dialects()
	seed(f, dialects)
	f.Fuzz(func(t *testing.T, choice uint8, text string) {
		src, err := interp.Decode("p.bas", []byte(text), interp.Format{Dialect: dialects[int(choice)%len(dialects)]})
		if err != nil {
			return
		}
		session, try := limited(t, src.Dialect)
		session.Load(src)
		try(session.Run)
		if choice >= 0xf0 { // seldom, since it is slow beside the rest
			src.C(0)
		}
	})
}

// FuzzEngines compares what ends in time on both. A program that looks at the clock may differ by right.
func FuzzEngines(f *testing.F) {
	dialects := interp.Dialects()
	seed(f, dialects)
	f.Fuzz(func(t *testing.T, choice uint8, text string) {
		src, err := interp.Decode("p.bas", []byte(text), interp.Format{Dialect: dialects[int(choice)%len(dialects)]})
		if err != nil || usesClock.MatchString(text) {
			return
		}
		try := func(engine interp.Engine) (outcome, bool) {
			const limit = 50 * time.Millisecond
			start := time.Now()
			config := smallConfig(t)
			config.Engine = engine
			got := runWith(src, config, limit)
			return got, time.Since(start) < limit
		}
		vm, vmEnded := try("vm")
		native, nativeEnded := try("native")
		if vmEnded && nativeEnded && vm != native {
			t.Fatalf("the VM gave\n%v\nand machine code\n%v", vm, native)
		}
	})
}

var usesClock = regexp.MustCompile(`(?i)TIME|DATE|RANDOMIZE|CLOCK|TICKS|PLAY|PEEK|INP *\(`)

// FuzzDebugger pauses a program, and types its own lines at it.
func FuzzDebugger(f *testing.F) {
	dialects := interp.Dialects()
	seed(f, dialects)
	f.Fuzz(func(t *testing.T, choice uint8, text string) {
		src, err := interp.Decode("p.bas", []byte(text), interp.Format{Dialect: dialects[int(choice)%len(dialects)]})
		if err != nil || len(src.Lines) > 40 {
			return
		}
		session, try := limited(t, src.Dialect)
		session.Load(src)
		for _, line := range slices.Backward(src.Lines) {
			try(session.Step)
			try(session.Step)
			try(func(ctx context.Context) error {
				return session.Execute(ctx, strings.TrimLeft(line.Text, "0123456789"))
			})
			session.Variables()
		}
		try(session.EndBlock)
		try(session.Continue)
	})
}
