package dialect

import "strings"

// Symbols come longest first, so that the scanner takes "<=" before "<".
var (
	microsoftSymbols = strings.Fields(`<= >= <> =< => >< < > = + - * / \ ^ ( ) , ; : # ? .`)
	minimalSymbols   = strings.Fields(`< > = + - * / ( )`)
	mbSymbols        = strings.Fields(`<= >= != < > = + - * / ^ ( ) [ ] , :`)
	mbcSymbols       = strings.Fields(`<= >= <> < > = + - * / ( ) , :`)
	atariSymbols     = strings.Fields(`<= >= <> == < > = + - * / ( ) [ ] , ; : # ? $`)
)

// levels gives each operator its precedence, counted from 1. The groups go from the loosest to the
// tightest, and each lists its operators with spaces between. A "u" before an operator marks it as unary.
func levels(groups ...string) (binary, unary map[string]int) {
	binary = map[string]int{}
	unary = map[string]int{}
	for i, operators := range groups {
		level := i + 1
		for operator := range strings.FieldsSeq(operators) {
			if name, isUnary := strings.CutPrefix(operator, "u"); isUnary {
				unary[name] = level
			} else {
				binary[operator] = level
			}
		}
	}
	return binary, unary
}

const comparisons = "= <> < > <= >="

var microsoftLevels = []string{
	"IMP", "EQV", "XOR", "OR", "AND", "uNOT", comparisons, "+ -", "MOD", `\`, "* /", "u- u+", "^",
}
