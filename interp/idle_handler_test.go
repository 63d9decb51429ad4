package interp_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"basic/interp"
)

// ON ERROR changes how a whole program is compiled. These tests add one that is never taken, and want no difference.

const handlerWasTaken = "the handler was taken"

// withHandler returns a numbered program with an ON ERROR before its first line, and a handler after its last.
func withHandler(src interp.Source) interp.Source {
	src.Lines = slices.Concat([]interp.Line{{Text: "0 ON ERROR GOTO 65001"}}, src.Lines, []interp.Line{
		{Text: "65000 END"},
		{Text: `65001 PRINT "` + handlerWasTaken + `"; ERR; ERL: END`},
	})
	return src
}

func TestAnIdleHandlerChangesNoSample(t *testing.T) {
	// These see the added lines, or the handler.
	aware := regexp.MustCompile(`(?im)ON ERROR|TRON|LIST|SAVE|CHAIN|FRE|PEEK|^0 |^65\d\d\d `)
	compared := 0
	for _, s := range samples(t) {
		text, _ := s.part(".bas")
		isMicrosoft := s.source.Dialect == "gw" || s.source.Dialect == "qbasic"
		if !isMicrosoft || aware.MatchString(text) {
			continue
		}
		plain := run(t, s.source, s.input())
		trapped := run(t, withHandler(s.source), s.input())
		if plain.Errors != "" || strings.Contains(trapped.Output, handlerWasTaken) {
			continue
		}
		compared++
		if plain != trapped {
			t.Errorf("%s gives\n%v\nand with a handler\n%v", s.title, plain, trapped)
		}
	}
	if compared < 50 {
		t.Errorf("only %d programs were compared", compared)
	}
}

// In these, {a b} stands for any way of writing a number from a to b.
var statementsWithValues = []string{
	`COLOR {0 15}, {0 7}: PRINT "c";: PRINT SCREEN(CSRLIN, POS(0) - 1, {1 1})`,
	`LOCATE {1 20}, {1 60}: PRINT CSRLIN; POS(0)`,
	`KEY {1 10}, "k" + STR$({0 9}): KEY LIST`,
	`PRINT SCREEN({1 20}, {1 60}); LPOS({0 3})`,
	`PRINT STRING$({0 9}, {65 90}); INSTR({1 4}, "banana", "a"); MID$("abcdef", {1 5}, {0 3})`,
	`POKE {100 120}, {0 255}: PRINT PEEK({100 120})`,
	`A({0 10}) = {0 99}: PRINT A({0 10}); TAB({1 30}); CHR$({65 90}); SPC({0 5}); {0 999}`,
	`FOR I% = {0 3} TO {2 6} STEP {1 2}: PRINT I%;: NEXT: PRINT`,
	`IF {0 1} THEN PRINT HEX$({0 999}) ELSE PRINT {1 99} MOD {1 9}`,
}

// spellNumber writes n with the variables W%, S and D#, which each hold 3.
func spellNumber(random *rand.Rand, n int) string {
	spellings := []string{"%d + 3", "W%% + %d", "S + %d", "D# + %d", "%d + W%% * 1", `LEN("abc") + %d`, "-(-W%% - %d)"}
	return "(" + fmt.Sprintf(spellings[random.IntN(len(spellings))], n-3) + ")"
}

func TestAnIdleHandlerChangesNoArgument(t *testing.T) {
	placeholder := regexp.MustCompile(`\{(\d+) (\d+)\}`)
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 1))
		text := "1 W% = 3: S = 3: D# = 3: CLS\n"
		for number := 10; number <= 200; number += 10 {
			statement := statementsWithValues[random.IntN(len(statementsWithValues))]
			statement = placeholder.ReplaceAllStringFunc(statement, func(found string) string {
				ends := placeholder.FindStringSubmatch(found)
				low, _ := strconv.Atoi(ends[1])
				high, _ := strconv.Atoi(ends[2])
				return spellNumber(random, low+random.IntN(high-low+1))
			})
			text += fmt.Sprintf("%d %s\n", number, statement)
		}
		for _, d := range []interp.Dialect{"gw", "qbasic"} {
			src := decode(t, "p.bas", d, text)
			plain := run(t, src, "")
			trapped := run(t, withHandler(src), "")
			if plain != trapped || plain.Errors != "" {
				t.Fatalf("in %s,\n%sgives\n%v\nand with a handler\n%v", d, text, plain, trapped)
			}
		}
	}
}
