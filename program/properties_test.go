package program_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"basic/interp"
	"basic/program"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1") // the command line may give another
	os.Exit(m.Run())
}

// In these lines, @ is a later line, ~ is any line, and # is the line's own number as it was typed.
var (
	jumps = []string{
		`PRINT "GOTO #": GOTO @`,
		`IF 1 > 0 THEN @ ELSE @`,
		`IF 1 < 0 THEN PRINT # ELSE @`,
		`ON 2 GOTO @, @`,
		`ON 1 GOSUB 9000, 9010: PRINT #`,
		`GOSUB 9010: REM GOTO #`,
		`RESTORE ~: READ d: PRINT d ' GOSUB #`,
		`DATA #, #`,
		`ERROR 5: PRINT "after #"`,
		`  PRINT # + 1`,
	}
	crunchedJumps = []string{`IFD>0THEN@ELSE@`, `PRINT"#":GOTO@`, `ON1GOTO@,@`, `GOSUB9000:RESTORE~`, `GO TO @`}

	linesOf = map[interp.Dialect][]string{
		"classic":   jumps,
		"school":    jumps,
		"qbasic":    jumps,
		"minibasic": jumps,
		"gw":        slices.Concat(crunchedJumps, jumps),
		"minimal":   {`PRINT #`, `IF 1 < # THEN @`, `GOTO @`, `REM GOTO #`},
		"mbc":       {`PRINT "#"`, `IF1<#THENGOTO@`, `GOTO@`},
		"mb":        {`print #`, `if 1 < # goto @`, `goto @`},
		"atari":     {`PRINT #`, `IF 1 < # THEN GOTO @`, `GOTO @`},
	}
)

// drawProgram returns a program that ends, since its jumps go forward.
func drawProgram(t *rapid.T) *program.Buffer {
	d := rapid.SampledFrom(interp.Dialects()).Draw(t, "dialect")
	numbers := rapid.SliceOfNDistinct(rapid.IntRange(2, 999), 1, 12, rapid.ID).Draw(t, "numbers")
	slices.Sort(numbers)
	numbers = append(numbers, 1000)
	lines := map[int]string{1000: "1000 " + strings.ReplaceAll(linesOf[d][0], "#", "1000")}
	if slices.Contains(d.Keywords(), "ERL") {
		lines = map[int]string{
			1:    "1 ON ERROR GOTO 9100: d = 0",
			1000: "1000 END",
			9000: "9000 PRINT 9000",
			9010: "9010 RETURN",
			9020: "9020 DATA 7, 8, 9",
			9100: fmt.Sprintf(`9100 IF ERL = %d THEN PRINT "first": RESUME 1000 ELSE RESUME NEXT`, numbers[0]),
		}
	}

	for i, number := range numbers[:len(numbers)-1] {
		placeholders := map[rune][]int{'@': numbers[i+1:], '~': numbers, '#': {number}}
		text := strconv.Itoa(number) + " "
		for _, r := range rapid.SampledFrom(linesOf[d]).Draw(t, "line") {
			if choices := placeholders[r]; choices != nil {
				text += strconv.Itoa(rapid.SampledFrom(choices).Draw(t, "target"))
			} else {
				text += string(r)
			}
		}
		lines[number] = text
	}
	var b program.Buffer
	b.Replace(program.Change{Dialect: d, Lines: lines})
	return &b
}

func output(t *rapid.T, src interp.Source) string {
	var out strings.Builder
	session := interp.NewSession(interp.Config{Output: &out})
	session.Load(src)
	var failure *interp.Error
	if errors.As(session.Run(context.Background()), &failure) {
		t.Fatalf("%s\n%s", failure.Message, failure.Details())
	}
	return out.String()
}

func listing(b *program.Buffer) string {
	text := string(b.Dialect())
	for _, number := range b.Numbers(0, math.MaxInt) {
		text += "\n" + b.Line(number)
	}
	return text
}

func renumber(t *rapid.T, b *program.Buffer) error {
	start := rapid.IntRange(0, 70000).Draw(t, "start")
	old := rapid.IntRange(0, 1200).Draw(t, "old")
	step := rapid.IntRange(0, 500).Draw(t, "step")
	_, err := b.Renumber(start, old, step)
	return err
}

func TestRenumberKeepsWhatIsPrinted(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b := drawProgram(t)
		before := listing(b)
		printed := output(t, b.Source())
		if renumber(t, b) != nil && listing(b) != before {
			t.Fatalf("a refusal changed\n%s\nto\n%s", before, listing(b))
		}
		if output(t, b.Source()) != printed {
			t.Fatalf("this:\n%s\nprints otherwise than:\n%s", before, listing(b))
		}
	})
}

func TestUndoThenRedoChangesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b := drawProgram(t)
		states := []string{listing(b)}
		for range rapid.IntRange(1, 10).Draw(t, "changes") {
			number := rapid.IntRange(1, 20).Draw(t, "number")
			switch rapid.IntRange(0, 3).Draw(t, "kind") {
			case 0:
				b.Edit(map[int]string{number: strconv.Itoa(number) + " REM " + strconv.Itoa(len(states))})
			case 1:
				b.Edit(map[int]string{number: ""})
			case 2:
				b.Replace(program.Change{})
			default:
				_ = renumber(t, b)
			}
			// An edit that changes nothing is no step for Undo.
			states = slices.Compact(append(states, listing(b)))
		}

		last := len(states) - 1
		steps := rapid.IntRange(0, last).Draw(t, "steps")
		for i := range steps {
			b.Undo()
			if listing(b) != states[last-1-i] {
				t.Fatalf("undo %d gives\n%s", i+1, listing(b))
			}
		}
		for range steps {
			b.Redo()
		}
		if listing(b) != states[last] || b.Redo() != nil {
			t.Fatalf("redo gives\n%s", listing(b))
		}
	})
}

// Where files need no numbers, those that nothing jumps to are not kept, so it is the files that must be the same.
func TestSaveThenLoadGivesTheSameProgram(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b := drawProgram(t)
		saved := b.Text("p.bas")
		src, err := interp.Decode("p.bas", saved, interp.Format{})
		if err != nil {
			t.Fatal(err)
		}
		lines, err := program.FromSource(src, 0)
		if err != nil {
			t.Fatal(err)
		}
		var loaded program.Buffer
		loaded.Replace(program.Change{Dialect: src.Dialect, Lines: lines})

		lostNumbers := b.Dialect().Traits().Numbered && listing(&loaded) != listing(b)
		if string(loaded.Text("p.bas")) != string(saved) || lostNumbers {
			t.Fatalf("this:\n%s\ncomes back as:\n%s", listing(b), listing(&loaded))
		}
		printed := output(t, b.Source())
		if output(t, src) != printed || output(t, loaded.Source()) != printed {
			t.Fatalf("the file prints otherwise:\n%s", saved)
		}
	})
}
