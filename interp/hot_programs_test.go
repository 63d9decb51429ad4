package interp_test

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	"basic/interp"
)

// These rules write short programs that go round a loop many times, and seldom leave machine code. They aim at
// what the optimiser assumes: floats that hold whole numbers, ranges, what does not change in a loop, and what
// may be an alias of what.

var hotRules = grammar{
	"whole":    {"U", "V", "W", "T"},
	"target":   {"U", "V", "W", "U", "V", "W", "F", "D#", "I%", "J%"},
	"constant": {"1", "2", "3", "0", "7", "16", "10", "4096", "-1", "-5", ".5", "1000", "65537", "32767", "8388608"},
	"divisor":  {"3", "2", "4", "7", "8", "10", "1000"},
	"compare":  {"=", "<>", "< ", "> ", "<=", ">="},
	"term": {
		"<whole>", "<whole>", "<target>", "<constant>", "<constant>", "<cell>", "(<term> + <term>)",
		"(<term> - <term>)", "(<term> + <constant>)", "<term> * <term>", "<term> * <divisor>", "(-<term>)",
		"INT(<term> / <divisor>)", "FIX(<term> / <divisor>)", "<term> / <divisor>", "ABS(<term>)", "SGN(<term>)",
		"(<int> MOD <divisor>)", `(<int> \ <divisor>)`, `(T \ (<index> + 1))`, "(<int> AND 5)", "(<int> XOR <int>)",
		"FNM(<term>, <divisor>)", "FNP(<term>)", "(<term> <compare> <term>)", "LEN(<view>)", "INSTR(<view>, <view>)",
		`ASC(<view> + "!")`, "COS(<term>)", "SQR(ABS(<term>))", "INT(RND * 9)",
	},
	"int":   {"I%", "J%", "T", "(I% - T)", "(J% * 3 - 20)", "N%(<index>)"},
	"index": {"(T MOD 9)", "3", "(ABS(I%) MOD 10)", "(J% AND 7)", "(T - INT(T / 8) * 8)", "FNM(<whole>, 9)", "T / 5"},
	"cell":  {"A(<index>)", "N%(<index>)", "G(<index>, <index>)", "A(<index> + 1)"},
	"view": {
		"S$", "R$", "W$(<index>)", `"a"`, `""`, `"ab ż"`, "<view> + <view>", "LEFT$(<view>, <index>)",
		"RIGHT$(<view>, <index>)", "MID$(<view>, <index> + 1)", "MID$(<view>, <index> + 1, 2)",
		`MID$(S$ + "abcdefghijk", <index> + 1, 1)`, "CHR$(95 + <index>)", "STR$(T)",
	},
	"test": {
		"<term> <compare> <term>", "<view> <compare> <view>", "T MOD <divisor> = 0",
		"<term> <compare> <term> AND <whole> <compare> <constant>", "T > 9 OR <term> <compare> <term>",
	},
	"simple": {
		"<target> = FNM(<term>, 97)", "<target> = FNM(<term>, 97) - 40", "<whole2> = <term>",
		"<cell> = FNM(<term>, 50)",
		"U = U + 1", "V = V * 3 + 1: V = V - INT(V / 1000) * 1000", "W = W * 2", "F = F / 2 + <term>", "SWAP U, V",
		"D# = D# + <term>", "S$ = RIGHT$(<view>, 70)", "R$ = LEFT$(<view>, 9)", "W$(<index>) = LEFT$(<view>, 80)",
		"S$ = S$ + LEFT$(<view>, 1)", `R$ = S$: S$ = S$ + "x": R$ = LEFT$(R$ + "y", 99)`, "SWAP S$, W$(<index>)",
		"SWAP A(<index>), A(<index>)", "PRINT <term>;", "PRINT <view>;", "GOSUB 9000", "GOSUB 9010",
		"ON <index> GOSUB 9000, 9010, 9020, 9000, 9010", "READ <whole2>: IF <test> THEN RESTORE",
	},
	"whole2": {"U", "V", "W"},
	"statement": {
		"<simple>", "<simple>: <simple>", "IF <test> THEN <simple>", "IF <test> THEN <simple> ELSE <simple>",
		"IF <test> THEN {next}\n<simple>", "ON <index> GOTO {next}, {next}, {next}, {next}, {next}\n<simple>",
		"FOR K{n} = 0 TO <index>\nA(K{n}) = A(K{n} + 1) + <constant>\n<statement>\nNEXT K{n}",
		"FOR K{n}% = <index> TO 0 STEP -1\nN%(K{n}%) = K{n}% + <index>\n<statement>\nNEXT K{n}%",
		"FOR K{n} = <index> TO <index> STEP (T MOD 2) * 3.5 - 2\n<statement>\nV = K{n}\nNEXT K{n}",
		"FOR K{n}% = <index> TO <index> STEP (T MOD 2) * 3 - 1: <simple>\nI% = K{n}%: NEXT K{n}%",
		"FOR K{n} = 1 TO 4: FOR L{n} = K{n} TO 5\nG(K{n}, L{n}) = G(K{n} - 1, L{n} + 1) + <whole>\nNEXT L{n}, K{n}",
		"K{n} = <index>\nWHILE K{n} <  8\nK{n} = K{n} + 2\n<statement>\nWEND",
	},
}

var hotStructuredRules = grammar{
	"term": {"Clip(<term>)", "Deep(<index>, <whole2>)", "Dot(P, Q)", "Dot(Ps(<index>), P)", "Grab(<whole2>)", "P.X"},
	"view": {"Edge$(<view>)", "Eat$(S$)", "Eat$(W$(<index>))", "Twice$(<view>, <index>)", "UCASE$(<view>)", "P.Tag"},
	"simple": {
		"CALL Mix(<whole2>, <whole2>)", "CALL Mix(A(<index>), <whole2>)", "CALL Mix(P.X, Q.Y)",
		"CALL Mix(<term> + 0, U)",
		"CALL Shift(P, Q)", "CALL Shift(P, P)", "CALL Shift(Ps(<index>), Q)", "Ps(<index>) = P", "Q = Ps(<index>)",
		"CALL Glue(S$, R$)", "CALL Glue(S$, S$)", "CALL Glue(W$(<index>), S$)", "CALL Tally(A(), <index>)",
		"CALL Outer(<whole2>, <whole2>)", "P.Tag = <view>", "CALL Spread(A(), <whole2>, S$)",
		"CALL Relay(A(), A(<index>), <view>)",
	},
	"statement": {
		"SELECT CASE <int> MOD 9\nCASE 0: <simple>\nCASE 1, 2: <simple>\nCASE 3\n<statement>\nCASE 5: <simple>\n" +
			"CASE 2, 6 TO 7: <simple>\nCASE ELSE: <simple>\nEND SELECT",
	},
}

const (
	hotOpening = `10 DIM A(12), N%(12), G(12, 12), W$(12)
11 U = 1: V = 2: W = 3: F = .25: D# = 4: I% = 5: J% = 6: S$ = "the start": R$ = "r"
12 DEF FNM(X, Y) = X - INT(X / Y) * Y
13 DEF FNP(X) = FNM(X, 8) + U
14 DATA 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23.5, -24, 25, 26, 27, 28, 29, 30
`
	hotClosing = `8010 PRINT U; V; W; F; D#; I%; J%; S$; R$
8020 FOR T = 0 TO 12: PRINT A(T); N%(T); G(T, 3); W$(T): NEXT: END
9000 V = V + 1: IF V > 50 THEN V = 0: RETURN
9010 FOR Z = 1 TO 3: W = W + Z: IF W > 99 THEN W = 1: RETURN
9015 NEXT Z: RETURN
9020 GOSUB 9000: U = FNM(U * 5 + V, 64): GOSUB 9000: RETURN
9100 PRINT "error"; ERR; ERL: RESUME NEXT
`
	hotTypes = `1 TYPE Pair
2 X AS SINGLE
3 Y AS SINGLE
4 Tag AS STRING * 3
5 END TYPE
6 DIM P AS Pair, Q AS Pair, Ps(12) AS Pair
`
	hotProcedures = `9200 FUNCTION Clip (N)
9205 IF N > 90 THEN Clip = 90: EXIT FUNCTION
9210 IF N < -90 THEN Clip = -90 ELSE Clip = N + Unset
9215 END FUNCTION
9220 FUNCTION Deep (N, R)
9225 Own = N + 1: R = R + 1
9230 IF N >= 1 THEN Deep = Deep(N - 2, Own) + Own ELSE Deep = 10 / (R - 31)
9235 END FUNCTION
9240 FUNCTION Dot (L AS Pair, R AS Pair)
9245 Dot = L.X * R.X + Clip(L.Y) * R.Y
9250 END FUNCTION
9255 FUNCTION Grab (N)
9256 SHARED U
9260 U = U + 1: Grab = N: N = N - 1
9265 END FUNCTION
9270 FUNCTION Edge$ (X$)
9275 Edge$ = RIGHT$(X$, 2) + LEFT$(X$, 1)
9280 END FUNCTION
9285 FUNCTION Eat$ (X$)
9290 Eat$ = LEFT$(X$, 2): X$ = MID$(X$, 3)
9295 END FUNCTION
9300 FUNCTION Twice$ (X$, N)
9305 Own$ = LEFT$(X$, 3)
9310 IF N > 3 THEN Twice$ = Twice$(Own$, N - 4) + Own$ ELSE Twice$ = X$: X$ = X$ + "."
9315 END FUNCTION
9320 SUB Mix (L, R)
9325 L = Clip(L + 1): R = Clip(R * 2 - L): L = L + R / (R - 88)
9330 END SUB
9335 SUB Shift (L AS Pair, R AS Pair)
9340 DIM Own AS Pair
9345 Own = R: L.X = Clip(R.Y + 1): L.Y = Clip(R.X - Own.X + 3): R.Tag = L.Tag + "t"
9350 END SUB
9355 SUB Glue (L$, R$)
9360 L$ = RIGHT$(L$ + "g", 40): R$ = LEFT$(R$ + L$, 30)
9365 END SUB
9370 SUB Tally (L(), N)
9375 DIM Own(5)
9380 FOR K = 0 TO N: Own(K \ 2) = Own(K \ 2) + L(K): L(K) = Clip(Own(K \ 3) + 1): NEXT
9385 END SUB
9390 SUB Outer (L, R)
9391 SHARED V
9395 FOR K% = 1 TO 2: CALL Mix(R, L): V = V + 1: CALL Mix(Own, L): NEXT
9400 END SUB
9405 SUB Spread (L(), N, X$)
9410 FOR K% = LBOUND(L) TO UBOUND(L) STEP 4: L(K%) = Clip(L(K%) + N ^ 2): IF L(K%) = 17 THEN EXIT SUB
9415 NEXT: N = Clip(N - K%): Own$ = UCASE$(X$): X$ = LEFT$(Own$ + STR$(L(ABS(N) \ 7)), 20)
9420 END SUB
9425 SUB Relay (L(), N, X$)
9430 Own = N / 2: CALL Spread(L(), Own, X$): N = Own
9435 END SUB
`
)

// generateHot writes a program that always ends, though perhaps with an error.
func generateHot(seed int) (interp.Dialect, string) {
	a := author{Rand: rand.New(rand.NewPCG(uint64(seed), 2)), rules: []grammar{hotRules}}
	d, text, ending := interp.Dialect("gw"), hotOpening, hotClosing
	if a.IntN(2) == 0 {
		a.rules = append(a.rules, hotStructuredRules)
		d, text, ending = "qbasic", hotTypes+hotOpening, hotClosing+hotProcedures
	}
	if a.IntN(4) == 0 {
		text += "20 ON ERROR GOTO 9100\n"
	}

	text += "30 FOR T = 1 TO 40\n"
	last := 100 * (1 + a.IntN(6))
	for number := 100; number <= last; number += 100 {
		statement := strings.ReplaceAll(a.expand("statement", 0), "{next}", strconv.Itoa(number+100))
		for i, line := range strings.Split(statement, "\n") {
			text += fmt.Sprintf("%d %s\n", number+i, line)
		}
	}
	return d, text + strconv.Itoa(last+100) + " NEXT T\n" + ending
}
