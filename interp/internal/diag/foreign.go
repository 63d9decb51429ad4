package diag

import "strings"

// foreign holds what to type in place of names that other languages have, and Microsoft's BASICs do not.
var foreign = map[string]string{
	"PI":    "give it a value first, with NAME = 4 * ATN(1)",
	"TRUE":  "use -1, or CONST TRUE = -1 where there is CONST",
	"FALSE": "use 0",
	"ROUND": "INT(x + .5) rounds x, and INT(x * 100 + .5) / 100.0 keeps two places",
	"FLOOR": "use INT(x)", "CEIL": "use -INT(-x)", "SQRT": "use SQR(x)", "POW": "use x ^ y", "LN": "use LOG(x)", "ATAN": "use ATN(x)",
	"RAND": dice, "RANDOM": dice, "RANDINT": dice,
	"MAX":    "use IF a > b THEN m = a ELSE m = b",
	"MIN":    "use IF a < b THEN m = a ELSE m = b",
	"LENGTH": "use LEN(text$)", "STR": "use STR$(x)", "CHR": "use CHR$(code)", "UPPER$": "use UCASE$(text$)", "LOWER$": "use LCASE$(text$)",
	"TIME": "use TIME$ or TIMER", "DATE": "use DATE$",
	"BLACK": colours, "BLUE": colours, "GREEN": colours, "RED": colours, "YELLOW": colours, "WHITE": colours,
}

const (
	dice    = "INT(RND * 6) + 1 throws a die"
	colours = "a colour is a number: 0 black, 1 blue, 2 green, 4 red, 14 yellow, 15 white"
)

// ForeignHint says what to type in place of a name such as PI or ROUND, or returns "".
func ForeignHint(name string) string {
	if cure := foreign[strings.ToUpper(name)]; cure != "" {
		return "this BASIC has no " + name + "; " + strings.Replace(cure, "NAME", name, 1)
	}
	return ""
}
