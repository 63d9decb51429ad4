package interp_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"basic/interp"
)

// repeated returns count copies of some lines. In each, # is the copy's number and @ is the next one's.
func repeated(count int, lines string) string {
	var text strings.Builder
	for i := range count {
		numbers := strings.NewReplacer("#", fmt.Sprint(i), "@", fmt.Sprint(i+1))
		text.WriteString(numbers.Replace(lines) + "\n")
	}
	return text.String()
}

// wideType defines t11, which has 4,096 fields.
var wideType = "TYPE t0\na AS INTEGER\nb AS INTEGER\nEND TYPE\n" +
	repeated(11, "TYPE t@\na AS t#\nb AS t#\nEND TYPE")

func TestShortTextsCannotCompileToMoreThanTheMemoryLimit(t *testing.T) {
	const innermost = "TYPE t%d\na AS INTEGER\nEND TYPE\n"
	var everyRank strings.Builder
	for rank := 1; rank <= 60; rank++ {
		fmt.Fprintf(&everyRank, "s a%d(0%s)\n", rank, strings.Repeat(",0", rank-1))
	}

	programs := map[string]string{
		"parameters":    wideType + repeated(100, "SUB s#(p AS t11)\nEND SUB"),
		"variables":     wideType + repeated(100, "DIM v# AS t11"),
		"copies":        wideType + "DIM u AS t11, v AS t11\n" + repeated(100, "u = v"),
		"arguments":     wideType + "DIM v AS t11\n" + repeated(100, "s v") + "SUB s(p AS t11)\nEND SUB",
		"types":         wideType + repeated(100, "TYPE w#\na AS t11\nEND TYPE"),
		"inner first":   fmt.Sprintf(innermost, 0) + repeated(7000, "TYPE t@\ninside AS t#\nEND TYPE"),
		"outer first":   repeated(7000, "TYPE t#\ninside AS t@\nEND TYPE") + fmt.Sprintf(innermost, 7000),
		"element ranks": "END\n" + everyRank.String() + "SUB s(p)\n" + repeated(1000, "p = p + 1") + "END SUB",
	}
	for name, program := range programs {
		t.Run(name, func(t *testing.T) {
			got := runWith(decode(t, "big.bas", "minibasic", program), interp.Config{MaxMemory: 1 << 20}, time.Minute)
			if got.Status != 1 || !strings.Contains(got.Errors, "too large to compile within --max-memory") {
				t.Errorf("got status %d and %.400s", got.Status, got.Errors)
			}
		})
	}
}

func TestCompilingNoticesADeadlineThatHasPassed(t *testing.T) {
	programs := map[string]string{
		"many short procedures": repeated(100, "SUB s#\n"+strings.Repeat("x = 1\n", 50)+"END SUB"),
		"one wide statement":    wideType + "DIM v AS t11",
	}
	for name, program := range programs {
		t.Run(name, func(t *testing.T) {
			got := runWith(decode(t, "big.bas", "qbasic", program), interp.Config{}, time.Nanosecond)
			if !strings.Contains(got.Errors, "before the program could start") {
				t.Errorf("got %.400s", got.Errors)
			}
		})
	}
}

func TestReferencesHoldThroughALongChainOfCalls(t *testing.T) {
	const main = "DIM SHARED a(1), g\ng = 0\ns0 a(1), g\nPRINT a(1)\n"
	const last = "SUB s3000(p, q)\np = 7\ng = 5\nPRINT a(1); q\nEND SUB\n"
	var backward strings.Builder
	for i := 2999; i >= 0; i-- {
		fmt.Fprintf(&backward, "SUB s%d(p, q)\ns%d p, q\nEND SUB\n", i, i+1)
	}

	programs := map[string]string{
		"callers first": main + repeated(3000, "SUB s#(p, q)\ns@ p, q\nEND SUB") + last,
		"callees first": main + last + backward.String(),
	}
	for name, program := range programs {
		t.Run(name, func(t *testing.T) {
			got := runWith(decode(t, "chain.bas", "minibasic", program), interp.Config{}, time.Minute)
			if got.Output != "7 5\n7\n" {
				t.Errorf("got %q and %.400s", got.Output, got.Errors)
			}
		})
	}
}

func TestOnlyTheFirstProblemsGetASearchForAName(t *testing.T) {
	errs, _ := decode(t, "slips.bas", "qbasic", "finish:\n"+repeated(150, "GOTO finnish")).Check()
	suggestions := 0
	for _, err := range errs {
		if strings.Contains(err.Hint, "did you mean") {
			suggestions++
		}
	}
	if len(errs) != 150 || suggestions != 100 {
		t.Errorf("got %d errors, of which %d have a suggestion", len(errs), suggestions)
	}
}
