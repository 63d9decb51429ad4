// Package syntax turns one line of text into a tree.
//
// Lines are parsed alone, as a prompt receives them, so the tree has no blocks:
// FOR and NEXT are separate statements, and the checker pairs them. Every node
// carries its span within the line.
//
// Old listings leave out spaces, as in FORI=1TO9, so a line may have several
// readings. Parse tries whole words first, and looks for keywords inside words
// only if that fails. A Context can then parse a doubtful line again, knowing
// the names that the rest of the program uses.
//
// The parser is recursive descent. It panics with a *diag.Error at a fault, and
// recovers by putting a Bad statement in the tree, so every line has a tree.
package syntax

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
)

// TokenKind is a token's class.
type TokenKind uint8

// The kinds of token.
const (
	EndOfLine TokenKind = iota
	LineNumber
	Keyword
	Identifier
	Numeral
	Quoted
	Symbol
	Comment
	DataItems // all that follows DATA
	Invalid
)

// Token is one word or mark.
type Token struct {
	Kind TokenKind
	Text string // a keyword or symbol in its one spelling, a string's contents, or what is Invalid and why
	diag.Span
}

// Mode is where the scanner looks for keywords.
type Mode uint8

const (
	wholeWords     Mode = iota // only a whole word can be a keyword
	insideWords                // a keyword counts wherever it stands, as in FORI=ATOB
	capitalsInside             // for PRINTscore, where names have a case
	atWordStarts               // for PRINTTOTAL, where insideWords would find TO
	knownNames                 // insideWords, but a name that the program assigns is kept whole
	afterStatement             // knownNames, but a statement's keyword wins where one starts
)

// A reading holds the choices with which a line is scanned and parsed. The zero value is the usual one.
type reading struct {
	mode        Mode
	names       names // those that the program uses, or nil if the line is read alone
	colonBlocks bool  // THEN and a colon start a block
	squeezed    bool  // spaces are left out, even within words
}

// longestKeyword bounds the search for a keyword within a word.
const longestKeyword = 10

// respellings gives the usual spelling of each operator that has several.
var respellings = map[string]string{"=<": "<=", "=>": ">=", "><": "<>", "!=": "<>", "==": "="}

// brackets gives the round bracket that a square one stands for in Microsoft's BASICs.
var brackets = map[string]string{"[": "(", "]": ")"}

type scanner struct {
	*dialect.Dialect
	reading
	text   string
	at     int // the offset in text of the next byte to read
	tokens []Token
}

// scan returns the tokens of a line. The last is EndOfLine.
func scan(text string, d *dialect.Dialect, r reading) []Token {
	text = text[:min(len(text), MaxLineLength)]
	if r.squeezed {
		return scanSqueezed(text, d, r)
	}

	likelyCount := min(len(text)/3, 32) + 2
	s := scanner{
		Dialect: d,
		reading: r,
		text:    text,
		tokens:  make([]Token, 0, likelyCount),
	}

	s.skipSpace()
	start := s.at
	if s.skipAll(isDigit) && s.isLineNumber(start) {
		s.add(LineNumber, text[start:s.at], start)
	} else {
		s.at = start
	}

	s.skipSpace()
	for s.at < len(text) {
		s.token()
		s.skipSpace()
	}

	// An error at the end of the line should point just past its last character, not past trailing spaces.
	s.at = len(strings.TrimRightFunc(text, IsSpace))
	s.add(EndOfLine, "", s.at)
	return s.tokens
}

// isLineNumber tells whether the digits just read, which begin at start, are the line's number.
func (s *scanner) isLineNumber(start int) bool {
	if s.Grammar == dialect.Atari {
		rest := s.rest()
		// In this grammar an expression such as 1 + 2 is a statement.
		return rest == "" || !strings.ContainsAny(rest[:1], "+-*/")
	}
	return !s.Has(dialect.OddNumbers) || !StartsOddly(s.text[start:])
}

// IsOddNumber tells whether a numeral has a fraction, or is too long for a line's number.
// Some dialects accept such a numeral, as in 10.5 PRINT, and treat it as a label.
func IsOddNumber(numeral string) bool {
	_, err := strconv.ParseInt(numeral, 10, 32)
	return err != nil && strings.Trim(numeral, "0123456789.") == ""
}

// StartsOddly tells whether a line starts with an odd number that is no part of a sum.
func StartsOddly(line string) bool {
	rest := strings.TrimLeft(line, "0123456789.")
	numeral := line[:len(line)-len(rest)]
	if len(numeral) <= 2 || !IsOddNumber(numeral) {
		return false
	}
	after := strings.TrimLeftFunc(rest, IsSpace)
	return after == "" || after[0] == ':' || after[0] == '\'' || unicode.IsLetter(rune(after[0]))
}

// add appends a token that runs from start to the current offset.
func (s *scanner) add(kind TokenKind, text string, start int) {
	s.tokens = append(s.tokens, Token{kind, text, diag.Span{Start: int32(start), End: int32(s.at)}})
}

// peek returns the byte at an offset from the current one, or 0 past the end.
func (s *scanner) peek(offset int) byte {
	if s.at+offset < len(s.text) {
		return s.text[s.at+offset]
	}
	return 0
}

// skipAll passes a run of wanted characters, and tells whether there were any.
func (s *scanner) skipAll(wanted func(rune) bool) bool {
	start := s.at
	s.at = len(s.text) - len(strings.TrimLeftFunc(s.text[start:], wanted))
	return s.at > start
}

func (s *scanner) skipSpace() { s.skipAll(IsSpace) }

// IsSpace tells whether r is white space, or one of the invisible characters that word processors leave.
func IsSpace(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }

func isDigit(r rune) bool      { return r >= '0' && r <= '9' }
func isCurlyQuote(r rune) bool { return r == '“' || r == '”' || r == '„' }

// lowerCase returns the small letter for an ASCII letter. It makes no letter of any other byte.
func lowerCase(b byte) byte { return b | 0x20 }

// rest returns the text that is still to be read, without the spaces that start it.
func (s *scanner) rest() string { return strings.TrimLeftFunc(s.text[s.at:], IsSpace) }

// token reads one token, whose kind its first character tells.
func (s *scanner) token() {
	r, size := utf8.DecodeRuneInString(s.text[s.at:])
	switch {
	case s.Comment != 0 && r == rune(s.Comment), s.Comment == '\'' && (r == '‘' || r == '’'):
		s.comment()
	case r == '"' || isCurlyQuote(r):
		s.quoted(r, size)
	case isDigit(r), r == '.' && s.Has(dialect.Decimals) && isDigit(rune(s.peek(1))):
		s.numeral()
	case r == '&' && s.Has(dialect.TypedLiterals):
		s.radixNumeral()
	case unicode.IsLetter(r), r == '_' && s.inName(r):
		s.word()
	default:
		s.symbol(r, size)
	}
}

func (s *scanner) comment() {
	start := s.at
	s.at = len(s.text)
	s.add(Comment, s.text[start:], start)
}

func (s *scanner) quoted(opener rune, size int) {
	start := s.at
	contents, length, closed := cutQuoted(s.text[start+size:], opener, s.Grammar == dialect.Atari)
	s.at += size + length
	if closed || s.Has(dialect.OpenStrings) {
		s.add(Quoted, contents, start)
	} else {
		s.add(Invalid, "this string has no closing quote", start)
	}
}

// cutQuoted finds the end of a string, given the text after its opening quote. The length includes the closing quote.
// Curly quotes are plain text inside straight ones, unless nothing else closes the string or all quotes are alike.
func cutQuoted(rest string, opener rune, alike bool) (contents string, length int, closed bool) {
	end := strings.IndexByte(rest, '"')
	if opener != '"' || alike || end < 0 {
		end = strings.IndexFunc(rest, func(r rune) bool { return r == '"' || isCurlyQuote(r) })
	}
	if end < 0 {
		return rest, len(rest), false
	}
	_, size := utf8.DecodeRuneInString(rest[end:])
	return rest[:end], end + size, true
}

func (s *scanner) numeral() {
	start := s.at
	s.skipAll(isDigit)
	if s.Has(dialect.Decimals) {
		if s.peek(0) == '.' {
			s.at++
			s.skipAll(isDigit)
		}
		s.exponent()
	}
	if s.Has(dialect.TypedLiterals) && strings.IndexByte("%&!#", s.peek(0)) >= 0 {
		s.suffix()
	}
	s.add(Numeral, s.text[start:s.at], start)
}

func (s *scanner) exponent() {
	letter := lowerCase(s.peek(0))
	isExponent := letter == 'e' || letter == 'd' && s.Has(dialect.TypedLiterals)
	if !isExponent {
		return
	}
	length := 1
	if s.peek(1) == '+' || s.peek(1) == '-' {
		length++
	}
	// With no digit after it, the letter starts the next word, as in 1ELSE.
	if isDigit(rune(s.peek(length))) {
		s.at += length
		s.skipAll(isDigit)
	}
}

// radixNumeral reads a hexadecimal numeral such as &HFF, or an octal one such as &O17 or &17.
func (s *scanner) radixNumeral() {
	start := s.at
	s.at++
	allowed := "01234567"
	switch lowerCase(s.peek(0)) {
	case 'h':
		allowed = "0123456789ABCDEFabcdef"
		s.at++
	case 'o':
		s.at++
	}
	if !s.skipAll(func(r rune) bool { return strings.ContainsRune(allowed, r) }) {
		s.add(Invalid, "& starts a number such as &HFF; join strings with +", start)
		return
	}
	if s.peek(0) == '%' || s.peek(0) == '&' {
		s.suffix()
	}
	s.add(Numeral, s.text[start:s.at], start)
}

// suffix passes a type's suffix, such as $, if one comes next.
func (s *scanner) suffix() {
	if s.Suffixes[s.peek(0)] != dialect.NoType {
		s.at++
	}
}

func (s *scanner) symbol(r rune, size int) {
	start := s.at
	if r == '–' || r == '−' { // a word processor's minus
		s.at += size
		s.add(Symbol, "-", start)
		return
	}
	for _, symbol := range s.Symbols {
		if symbol[0] == s.text[start] && strings.HasPrefix(s.text[start:], symbol) {
			s.at += len(symbol)
			s.addSymbol(symbol, start)
			return
		}
	}
	s.at += size
	if r == '.' && !s.Has(dialect.Decimals) {
		s.add(Invalid, "this dialect has only whole numbers", start)
	} else {
		s.add(Invalid, "this dialect has no "+diag.Printable(string(r))+" here", start)
	}
}

// addSymbol adds a symbol in its usual spelling.
func (s *scanner) addSymbol(symbol string, start int) {
	if s.Grammar == dialect.Microsoft {
		// Microsoft's BASICs allow a space within "< =".
		last := len(s.tokens) - 1
		if last >= 0 && formsComparison(s.tokens[last], symbol) {
			symbol = s.tokens[last].Text + symbol
			start = int(s.tokens[last].Start)
			s.tokens = s.tokens[:last]
		}
		if round, ok := brackets[symbol]; ok {
			symbol = round
		}
	}
	if usual, ok := respellings[symbol]; ok {
		symbol = usual
	}
	s.add(Symbol, symbol, start)
}

// formsComparison tells whether a token and the symbol after it are the halves of an operator such as <=.
func formsComparison(before Token, symbol string) bool {
	return before.Kind == Symbol && isRelation(before.Text) && isRelation(symbol) && before.Text != symbol
}

func isRelation(symbol string) bool { return symbol == "<" || symbol == ">" || symbol == "=" }

// splitData reads the items of a DATA statement, which starts at offset in its
// line, and returns how much of text they take.
func splitData(text string, offset int) (items []Datum, length int) {
	at := 0
	for {
		at = len(text) - len(strings.TrimLeftFunc(text[at:], IsSpace))
		start := at
		var item Datum

		// A comma or a colon within quotes ends nothing.
		first, size := utf8.DecodeRuneInString(text[at:])
		if first == '"' || isCurlyQuote(first) {
			contents, taken, _ := cutQuoted(text[at+size:], first, false)
			item.Text = contents
			item.Quoted = true
			at += size + taken
		}

		end := len(text)
		if i := strings.IndexAny(text[at:], ",:"); i >= 0 {
			end = at + i
		}
		unquoted := strings.TrimRightFunc(text[at:end], IsSpace)
		if item.Quoted {
			// Only a comment may follow the closing quote.
			item.Malformed = unquoted != "" && !strings.HasPrefix(strings.TrimSpace(unquoted), "'")
		} else {
			item.Text = unquoted
		}
		item.Span = diag.Span{Start: int32(offset + start), End: int32(offset + end)}
		items = append(items, item)

		if end == len(text) || text[end] == ':' {
			return items, end
		}
		at = end + len(",")
	}
}
