package repl

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"basic/interp"
	"basic/repl/internal/host"
	"basic/repl/internal/process"
)

// linesOf returns a program of so many lines, in order or not.
func linesOf(count int, shuffled bool) string {
	order := rand.New(rand.NewPCG(1, 1)).Perm(count)
	if !shuffled {
		slices.Sort(order)
	}
	var text strings.Builder
	text.WriteString("0 LET total = 0\n")
	for _, i := range order {
		fmt.Fprintf(&text, "%d LET total = total + %d * 2\n", i+1, i)
	}
	return text.String()
}

func quietly(input string) Options {
	return Options{Stdin: strings.NewReader(input), Stdout: io.Discard, Stderr: os.Stderr}
}

func BenchmarkScaling(b *testing.B) {
	for _, count := range []int{10_000, 100_000} {
		lines := linesOf(count, true)
		file := filepath.Join(b.TempDir(), "long.bas")
		if err := os.WriteFile(file, []byte(lines), 0o666); err != nil {
			b.Fatal(err)
		}
		var variables, deletions strings.Builder
		for i := range count {
			fmt.Fprintf(&variables, "LET v%d = %d\n", i, i)
			fmt.Fprintf(&deletions, "DELETE %d\n", i+1)
		}
		measure := func(name string, work func() int) {
			b.Run(fmt.Sprint(name, "/", count), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if work() != host.Success {
						b.Fatal("it failed")
					}
				}
			})
		}
		measure("typed", func() int { return Prompt(quietly(lines), "") })
		measure("loaded", func() int { return RunFile(quietly(""), file) })
		measure("deleted", func() int { return Prompt(quietly(deletions.String()), file) })
		measure("variables", func() int { return Prompt(quietly(variables.String()), "") })
	}
}

// BenchmarkResponse times what is typed once 10,000 lines are stored and have run.
func BenchmarkResponse(b *testing.B) {
	for _, c := range []struct {
		name, typed string
		shuffled    bool
	}{
		{"line", "5000 LET total = %d", true},
		{"immediate", "PRINT total + %d", true},
		{"line then immediate", "5000 LET total = %d\nPRINT total", true},
		{"line then RUN", "5000 LET total = %d\nRUN", false},
		{"line then RUN, shuffled", "5000 LET total = %d\nRUN", true},
	} {
		b.Run(c.name, func(b *testing.B) {
			h := process.New(host.Options(quietly("")))
			h.Connect(interp.Config{})
			p := newPrompt(h.Host)
			enter := func(typed string) {
				for line := range strings.SplitSeq(typed, "\n") {
					if err := p.enter(line); err != nil {
						b.Fatal(err)
					}
				}
			}
			enter(linesOf(10_000, c.shuffled) + "RUN")
			for i := 0; b.Loop(); i++ {
				enter(fmt.Sprintf(c.typed, i))
			}
		})
	}
}
