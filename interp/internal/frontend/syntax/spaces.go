package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
)

// Where a dialect has NoSpaces, a space may stand even within a word or a number. Such a line is scanned with its
// spaces squeezed out. That is only a second reading, because spaces are usually the best sign of where words end.

// squeeze returns a line without the spaces that are outside its strings, and where each byte of that came from.
// The space after the line's number stays.
func squeeze(text string) (squeezed string, origins []int32) {
	unindented := strings.TrimLeftFunc(text, IsSpace)
	numberEnd := len(text) - len(strings.TrimLeftFunc(unindented, isDigit))
	var kept strings.Builder
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRuneInString(text[at:])
		if r == '"' || isCurlyQuote(r) {
			// A string is copied whole, with its spaces.
			_, length, _ := cutQuoted(text[at+size:], r, false)
			size += length
		}
		if !IsSpace(r) || at == numberEnd {
			kept.WriteString(text[at : at+size])
			for i := range size {
				origins = append(origins, int32(at+i))
			}
		}
		at += size
	}
	return kept.String(), origins
}

// scanSqueezed returns the tokens of the squeezed line, with their places in the line as it was written.
func scanSqueezed(text string, d *dialect.Dialect, r reading) []Token {
	squeezed, origins := squeeze(text)
	r.squeezed = false
	tokens := scan(squeezed, d, r)
	for i, token := range tokens {
		if token.Kind == EndOfLine {
			end := int32(len(strings.TrimRightFunc(text, IsSpace)))
			tokens[i].Span = diag.Span{Start: end, End: end}
			continue
		}
		tokens[i].Span = diag.Span{Start: origins[token.Start], End: origins[token.End-1] + 1}
	}
	return tokens
}

// mayHaveSplitWords is true of a line with a fault, or with two names or numbers side by side, as in PRINT 1 0.
func (l *Line) mayHaveSplitWords(d *dialect.Dialect) bool {
	if l.Err != nil {
		return true
	}
	isOperand := func(t Token) bool { return t.Kind == Identifier || t.Kind == Numeral }
	tokens := l.Tokens(d)
	for i := 1; i < len(tokens); i++ {
		if isOperand(tokens[i-1]) && isOperand(tokens[i]) {
			return true
		}
	}
	return false
}

// joinSplitWords returns the squeezed reading of a line if it needs one and has one, and otherwise the line.
func joinSplitWords(line *Line, d *dialect.Dialect) *Line {
	if !line.mayHaveSplitWords(d) {
		return line
	}
	for _, mode := range []Mode{wholeWords, capitalsInside, insideWords, atWordStarts} {
		joined := parseAs(line.Text, d, reading{mode: mode, squeezed: true})
		if !joined.mayHaveSplitWords(d) {
			return joined
		}
	}
	return line
}

// warnOfLet is for LET A = 1, which assigns to LETA where LET is no keyword and spaces mean nothing.
func (p *parser) warnOfLet(name Name) {
	written := strings.FieldsFunc(p.line.Text[name.Start:name.End], IsSpace)
	if len(written) > 1 && strings.EqualFold(written[0], "LET") {
		hint := "this dialect has no LET, and spaces mean nothing, so this is the variable " + name.Spelling()
		p.warn(name.Span, hint)
	}
}

// blockWords are the keywords after which a crunched statement can look like an assignment, as ELSEX=5 does.
// Each has the word that a program must also have, for it to be that keyword.
var blockWords = map[string]string{"ELSE": "ENDIF", "WHILE": "WEND", "LOOPWHILE": "DO"}

// forgetGluedKeywords drops each name that is really one of blockWords and what follows it.
// The sign is that nothing reads it, which leaves a variable such as ELSEWHERE alone.
func (n names) forgetGluedKeywords(lines []Placed) {
	var program string // squeezed, and made only if some name needs it
	for name := range n {
		for word, partner := range blockWords {
			if !strings.HasPrefix(strings.ToUpper(name), word) {
				continue
			}
			if program == "" {
				program = squeezeAll(lines)
			}
			if strings.Contains(strings.ToUpper(program), partner) && isOnlyAssigned(name, program) {
				delete(n, name)
			}
		}
	}
}

func squeezeAll(lines []Placed) string {
	var program strings.Builder
	for _, line := range lines {
		squeezed, _ := squeeze(line.Text)
		for i, piece := range strings.Split(squeezed, `"`) {
			if i%2 == 0 { // every second piece is a string
				program.WriteString(piece)
			}
		}
		program.WriteByte('\n')
	}
	return program.String()
}

// isOnlyAssigned tells whether, in a squeezed program, a name always has = after it,
// and starts a statement or follows LOOP.
func isOnlyAssigned(name, program string) bool {
	pieces := strings.Split(program, name)
	for i, before := range pieces[:len(pieces)-1] {
		startsStatement := slices.ContainsFunc([]string{" ", "\t", ":", "LOOP"}, func(mark string) bool {
			return strings.EqualFold(before[max(len(before)-len(mark), 0):], mark)
		})
		if !startsStatement || !strings.HasPrefix(pieces[i+1], "=") {
			return false
		}
	}
	return true
}
