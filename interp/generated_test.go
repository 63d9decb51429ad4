package interp_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"basic/interp"
)

var generated = flag.Int("generated", 12, "how many generated programs to run through both back ends")

// A grammar maps each symbol to its choices, in which <symbol> is expanded in turn.
// The first choice of each leads to an end.
type grammar map[string][]string

var commonRules = grammar{
	"number": {
		"<scalar>", "<scalar>", "<literal>", "<literal>", "(<number> + <number>)", "(<number> - <number>)",
		"<number> * <number>", "<number> * <number> + <number>", "<number> / <number>", `(<number> \ <small>)`,
		"(<number> MOD <small>)", "(<number>) ^ <small>", "(-<number>)", "(<condition>)",
		"(<small> <logic> <small>)", "(NOT <small>)", "<function>(<number>)", "SQR(ABS(<number>))",
		"LOG(ABS(<number>) + 1)", "LEN(<text>)", `ASC(<text> + "x")`, "VAL(<text>)", "INSTR(<text>, <text>)",
		"INSTR(<small> + 1, <text>, <text>)", "<element>", "RND", "FNA(<number>)", "CVI(MKI$(<small>))",
		"CVD(MKD$(<number>))", "POS(0)",
	},
	"function": {"ABS", "INT", "FIX", "SGN", "SIN", "COS", "TAN", "ATN", "CINT", "CSNG", "CDBL", "EXP"},
	"scalar":   {"A", "B", "I%", "J%", "X#", "Y!"},
	"element":  {"V(<small>)", "M%(<small>, <small>)", "C#(<small>, 1, <small>)"},
	"literal":  {"<small>", "0.5", "2.25", "1E+10", "3.14159", "32767", "100000", "1.5D-7", "0.1", "255"},
	"small":    {"1", "2", "3", "0", "7", "5", "(ABS(I%) MOD 9)", "(LEN(S$) MOD 12)"},
	"logic":    {"AND", "OR", "XOR", "EQV", "IMP"},
	"compare":  {"=", "<>", "< ", "> ", "<=", ">="},
	"condition": {
		"<number> <compare> <number>", "<text> <compare> <text>", "(<condition>) AND (<condition>)",
		"(<condition>) OR (<condition>)", "NOT (<condition>)",
	},
	"text": {
		"<word>", "S$", "T$", "W$(<small>)", "<text> + <text>", "LEFT$(<text>, <small>)", "RIGHT$(<text>, <small>)",
		"MID$(<text>, <small> + 1, <small>)", "MID$(<text>, <small>)", "STR$(<number>)", "CHR$(40 + <small> * 19)",
		"STRING$(<small>, <word>)", "SPACE$(<small>)", "HEX$(<number>)", "OCT$(<small>)",
	},
	"word":   {`"abc"`, `""`, `"Żółw"`, `"12.5e1"`, `" 7 "`, `"%n\??/*/"`, `"&HFF"`},
	"format": {`"###.##"`, `"+#.##^^^^"`, `"$$#,###.#- x"`, `"**##"`, `".###"`, `"#"`},
	"item": {
		"<number>", "<text>", "<number>; <text>", "<number>, <number>", "TAB(<small> * 9); <number>",
		"SPC(<small>); <text>",
	},
	"simple": {
		"PRINT <item>", "PRINT <item>", "PRINT <item>;", "<scalar> = <number>", "<scalar> = <number>",
		"<element> = <number>", "S$ = LEFT$(<text>, 90)", "T$ = RIGHT$(<text>, 9)", "T$ = T$ + <word>",
		"W$(<small>) = LEFT$(<text>, 20)", "SWAP I%, J%", "SWAP S$, W$(<small>)",
		"PRINT USING <format>; <number>; <number>", `PRINT USING "\  \ ! &"; <text>; <text>`,
		"WRITE <number>, <text>", "MID$(S$, <small> + 1) = <text>", "RSET T$ = <text>", "READ <scalar>", "READ S$",
		"RESTORE", "RANDOMIZE <number>", "PRINT #1, <item>", "INPUT <scalar>", "LINE INPUT T$",
	},
	"statement": {
		"<simple>", "<simple>", "<simple>: <simple>", "IF <condition> THEN <simple>",
		"IF <condition> THEN <simple> ELSE <simple>",
		"FOR K{n} = <small> TO <small> STEP <step>\n<statement>\n<statement>\nNEXT K{n}",
		"K{n} = 0\nWHILE K{n} <  <small>\nK{n} = K{n} + 1\n<statement>\nWEND", "GOSUB 9000",
		"ON <small> GOSUB 9000, 9010", "ON <small> GOTO {next}, {next}\n<simple>",
		"FOR K{n}% = <small> TO 9\n<sum>\nIF <condition> THEN <sum>: <sum>\n<sum>: I% = K{n}%\nNEXT K{n}%",
		"FOR K{n} = 0 TO 5 STEP <step>\n" +
			"FOR L{n}% = 3 TO 0 STEP -1: V(K{n}) = M%(K{n}, L{n}%) + <term>: <sum>\nNEXT\n<sum>\nNEXT K{n}",
		"FOR K{n}% = 32760 TO 32767 STEP 1 + <small>: J% = K{n}%: NEXT",
		"IF <condition> THEN ERROR 5 + <small>", "IF <condition> THEN RETURN", "R = <small>: GOSUB 9020",
	},
	// These stay within machine code, where they use many registers.
	"sum": {
		"<scalar> = <term>", "<scalar> = <term>", "<cell> = <term>",
		"IF <term> <compare> <term> THEN <scalar> = <term>", "T$ = MID$(S$, <small> + 1, 1)", "SWAP A, B",
		"IF <view> <compare> <view> THEN J% = J% + 1", "W$(<small>) = S$", "T$ = T$ + RIGHT$(<view>, 1)",
	},
	"term": {
		"<scalar>", "<scalar>", "<literal>", "<cell>", "(<term> + <term>)", "(<term> - <term>)",
		"(<term> * <term> - <term> * <term>)", "<term> / <term>", "<term> / 4", `(<term> \ <term>)`,
		"(<term> MOD <term>)", `(<term> \ 4)`, "(<term> MOD 7)", "(<term> <logic> <term>)", "(-<term>)",
		"INT(<term>)", "FIX(<term>)", "ABS(<term>)", "SGN(<term>)", "CINT(<term>)", "SQR(<term>)", "SIN(<term>)",
		"COS(<term>)", "EXP(<term>)", "(<term>) ^ 2", "RND", "ASC(MID$(S$, <term>, 1))",
		"(MID$(S$, I%, 1) <compare> <word>)", "FNA(<term>)", "(<view> <compare> <view>)", "LEN(<view>)",
		"ASC(<view>)", "INSTR(<view>, <view>)", "INSTR(<term>, <view>, MID$(<view>, <small>, 1))",
	},
	"view": {
		"S$", "T$", "<word>", `"t"`, "W$(<small>)", "W$(<term>)", "MID$(<view>, <small>, <small>)",
		"LEFT$(<view>, <small> - 1)", "RIGHT$(<view>, <small>)", "LEFT$(<view>, 1)",
	},
	"cell": {"<element>", "V(<scalar>)", "M%(<scalar>, <term>)", "V(<term>)"},
	"step": {"1", "2", "-1", "0.75"},
}

var structuredRules = grammar{
	"number":  {"Sum(<small>)", "LBOUND(V)", "CLNG(<number>)"},
	"text":    {"UCASE$(<text>)", "LTRIM$(<text>)", "Wrap$(<text>)"},
	"term":    {"Sum(<small>)", "Mix#(<scalar2>, I%, <small> + 0)", "CLNG(<term>)"},
	"sum":     {"CALL Turn(<scalar2>, <scalar2>, V())", "CALL Turn(V(<small>), <scalar2>, V())"},
	"simple":  {"CALL Bump(<scalar2>, S$)", "CALL Bump(V(<small>), W$(<small>))", "CALL Fill(V(), <small>)"},
	"scalar2": {"A", "B"},
	"statement": {
		"SELECT CASE <number>\nCASE 1, 2 TO 5\n<statement>\nCASE IS > <number>\n<simple>\n" +
			"CASE ELSE\n<simple>\nEND SELECT",
	},
}

var looseRules = grammar{
	"statement": {
		"FOR Q = 1 TO 4: <simple>\nIF Q = <small> THEN NEXT Q: GOTO {next}\nIF Q > <small> THEN {next}\nNEXT",
	},
}

const (
	opening = `1 DIM V(8), M%(7, 9), C#(9, 1, 7), W$(9): OPEN "O", #1, "log"
2 A = 1: B = 2.5: I% = 3: J% = 4: X# = 5: Y! = 6: S$ = "start": T$ = "t"
3 DEF FNA(Z) = 100 / Z + A
4 DATA 1, 2.5, 300, -4, 5e2, six
`
	closing = `8000 CLOSE: OPEN "I", #1, "log": WHILE NOT EOF(1): LINE INPUT #1, S$: PRINT S$: WEND
8010 PRINT A; B; I%; J%; X#; Y!; T$: END
9000 A = A / 2 + 1: PRINT "sub"; A
9010 J% = J% + 1: RETURN
9020 IF R > 0 THEN R = R - 1: GOSUB 9020: B = B + R
9030 RETURN
9100 PRINT "error"; ERR; ERL: RESUME NEXT
`
	procedures = `9200 FUNCTION Sum (N)
9210 IF N > 0 THEN Sum = N * 1.5 + Sum(N - 1) + 1 / (N - 6)
9220 END FUNCTION
9230 FUNCTION Wrap$ (P$)
9240 Wrap$ = "<" + MID$(P$, LEN(P$)) + ">"
9250 END FUNCTION
9260 SUB Bump (N, P$)
9270 N = N + 1: P$ = RIGHT$(P$ + STR$(N), 30)
9280 END SUB
9290 SUB Fill (L(), N)
9300 DIM Own(N): FOR F = 0 TO N: Own(F) = F: L(F) = L(F) + Own(F): NEXT
9310 END SUB
9320 FUNCTION Mix# (P, Q%, N)
9330 Own = P / 2: Q% = Q% XOR 1
9340 IF N < 1 THEN Mix# = P * Q% ELSE Mix# = Mix#(Own, Q%, N - 1) - Own + Mix#(P, Q%, N - 3)
9350 END FUNCTION
9360 SUB Turn (P, Q, L())
9370 Was = P: P = Q + L(2): Q = Was - P: L(Q MOD 9) = Q
9380 END SUB
`
)

var generatedInput = strings.Repeat("12\nwords, \"here\"\n-3.5\n\n1e99\n", 20)

var symbol = regexp.MustCompile(`<\w+>`)

// recursiveSymbols can contain themselves, so their depth must be limited.
var recursiveSymbols = []string{"number", "text", "condition", "statement", "term", "view"}

// An author writes a random program from some grammars.
type author struct {
	*rand.Rand
	rules []grammar
	loops int // replaces {n}, so that nested loops have different counters
}

func (a *author) expand(name string, depth int) string {
	var choices []string
	for _, rules := range a.rules {
		choices = append(choices, rules[name]...)
	}
	if depth > 3 {
		choices = choices[:1]
	}
	a.loops++
	choice := strings.ReplaceAll(choices[a.IntN(len(choices))], "{n}", strconv.Itoa(a.loops))
	return symbol.ReplaceAllStringFunc(choice, func(inner string) string {
		inner = strings.Trim(inner, "<>")
		if slices.Contains(recursiveSymbols, inner) {
			return a.expand(inner, depth+1)
		}
		return a.expand(inner, min(depth, 1))
	})
}

// generate writes a valid program that always ends. Most trap their errors, and so run to the last line.
func generate(seed int) (interp.Dialect, string) {
	dialects := []interp.Dialect{"gw", "qbasic", "classic"}
	d := dialects[seed%len(dialects)]
	extraRules := structuredRules
	ending := closing + procedures
	if d == "gw" {
		extraRules = looseRules
		ending = closing
	}
	a := author{Rand: rand.New(rand.NewPCG(uint64(seed), 1)), rules: []grammar{commonRules, extraRules}}

	text := opening
	if seed%4 != 0 {
		text += "5 ON ERROR GOTO 9100\n"
	}
	for number := 100; number < 4000; number += 100 {
		statement := strings.ReplaceAll(a.expand("statement", 0), "{next}", strconv.Itoa(number+100))
		for i, line := range strings.Split(statement, "\n") {
			text += fmt.Sprintf("%d %s\n", number+i, line)
		}
	}
	return d, text + "4000 REM\n" + ending
}

func TestGeneratedPrograms(t *testing.T) {
	for seed := range *generated {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			t.Parallel()
			d, text := generate(seed)
			src := decode(t, "generated.bas", d, text)
			if errs, _ := src.Check(); errs != nil {
				t.Fatalf("%s\n%s", errs[0], errs[0].Details())
			}
			if got := run(t, src, generatedInput); strings.Contains(text, "ON ERROR") && got.Status != 0 {
				t.Errorf("it did not reach its end: %s", got.Errors)
			}
			compareBackEnds(t, src, generatedInput, toolchainsFor(t.Name())...)
			if t.Failed() {
				t.Logf("in %s:\n%s", d, text)
			}
		})
	}
}
