// Package syntax turns one line of text into a tree.
//
// Lines are parsed alone, as a prompt receives them, so the tree has no blocks:
// FOR and NEXT are separate statements, and the checker pairs them. Every node
// carries its span within the line.
package syntax

import (
	"cmp"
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
	wholeWords Mode = iota
	insideWords
	capitalsInside // for PRINTscore, where names have a case
	atWordStarts   // for PRINTTOTAL, where insideWords would find TO
	knownNames     // insideWords, but a name that the program assigns is kept whole
	afterStatement // knownNames, but a statement's keyword wins where one starts
)

// A reading is one way to take a line.
type reading struct {
	mode        Mode
	names       names
	colonBlocks bool // THEN and a colon start a block
	squeezed    bool // spaces are left out, even within words
}

// No keyword is longer.
const longestKeyword = 10

var respellings = map[string]string{"=<": "<=", "=>": ">=", "><": "<>", "!=": "<>", "==": "="}

var brackets = map[string]string{"[": "(", "]": ")"}

type scanner struct {
	*dialect.Dialect
	reading
	text   string
	at     int
	tokens []Token
}

// scan returns the tokens of a line. The last is EndOfLine.
func scan(text string, d *dialect.Dialect, r reading) []Token {
	text = text[:min(len(text), MaxLineLength)]
	if r.squeezed {
		return scanSqueezed(text, d, r)
	}
	s := scanner{Dialect: d, reading: r, text: text, tokens: make([]Token, 0, min(len(text)/3, 32)+2)}
	s.skipSpace()
	if start := s.at; s.skipAll(isDigit) && s.isLineNumber(start) {
		s.add(LineNumber, text[start:s.at], start)
	} else {
		s.at = start
	}
	for s.skipSpace(); s.at < len(text); s.skipSpace() {
		s.token()
	}
	s.at = len(strings.TrimRightFunc(text, IsSpace))
	s.add(EndOfLine, "", s.at)
	return s.tokens
}

// isLineNumber is false of the digits that start an odd number, or a sum that stands as a statement.
func (s *scanner) isLineNumber(start int) bool {
	if s.Grammar == dialect.Atari {
		rest := strings.TrimLeftFunc(s.text[s.at:], IsSpace)
		return rest == "" || !strings.ContainsAny(rest[:1], "+-*/")
	}
	return !s.Has(dialect.OddNumbers) || !StartsOddly(s.text[start:])
}

// IsOddNumber tells whether a numeral has a fraction, or is too long for a line's number.
func IsOddNumber(numeral string) bool {
	_, err := strconv.ParseInt(numeral, 10, 32)
	return err != nil && strings.Trim(numeral, "0123456789.") == ""
}

// StartsOddly tells whether a line starts with an odd number that is no part of a sum.
func StartsOddly(line string) bool {
	rest := strings.TrimLeft(line, "0123456789.")
	numeral, after := line[:len(line)-len(rest)], strings.TrimLeftFunc(rest, IsSpace)
	return len(numeral) > 2 && IsOddNumber(numeral) && (after == "" || after[0] == ':' || after[0] == '\'' || unicode.IsLetter(rune(after[0])))
}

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

func (s *scanner) skipAll(wanted func(rune) bool) bool {
	start := s.at
	s.at = len(s.text) - len(strings.TrimLeftFunc(s.text[start:], wanted))
	return s.at > start
}

func (s *scanner) skipSpace() { s.skipAll(IsSpace) }

// IsSpace also accepts the invisible characters that word processors leave.
func IsSpace(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }

func isDigit(r rune) bool      { return r >= '0' && r <= '9' }
func isCurlyQuote(r rune) bool { return r == '“' || r == '”' || r == '„' }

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

// cutQuoted splits off the rest of a string. Curly quotes are plain text inside
// straight ones, unless nothing else closes the string or all quotes are alike.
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
	letter := s.peek(0) | 0x20
	if letter != 'e' && (letter != 'd' || !s.Has(dialect.TypedLiterals)) {
		return
	}
	length := 1
	if sign := s.peek(1); sign == '+' || sign == '-' {
		length++
	}
	if isDigit(rune(s.peek(length))) {
		s.at += length
		s.skipAll(isDigit)
	}
}

func (s *scanner) radixNumeral() {
	start := s.at
	s.at++
	allowed := "01234567"
	switch s.peek(0) | 0x20 {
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

func (s *scanner) suffix() {
	if s.Suffixes[s.peek(0)] != dialect.NoType {
		s.at++
	}
}

func (s *scanner) inName(r rune) bool {
	return unicode.IsLetter(r) || r < utf8.RuneSelf && strings.IndexByte(s.NameRest, byte(r)) >= 0
}

func (s *scanner) reserved(word string) (string, bool) {
	if len(word) > longestKeyword {
		return "", false
	}
	if s.Has(dialect.FoldKeywords) {
		word = strings.ToUpper(word)
	}
	_, ok := s.Words[word]
	return word, ok
}

// keywordAt returns the longest keyword that starts at an index, or "".
func (s *scanner) keywordAt(index int) string {
	for end := min(index+longestKeyword, len(s.text)); end > index+1; end-- {
		// Old listings use the names of later statements freely: COM, OUT, PEN.
		if word, ok := s.reserved(s.text[index:end]); ok && len(word) == end-index && (s.mode != capitalsInside || word == s.text[index:end]) {
			if !s.Words[word].Later || s.wholeWordOrCall(index, end) {
				return word
			}
		}
	}
	return ""
}

func (s *scanner) wholeWordOrCall(start, end int) bool {
	const shortWord = 3
	return end-start > shortWord || end == len(s.text) || !unicode.IsLetter(rune(s.text[end]))
}

func (s *scanner) word() {
	start := s.at
	if s.mode != wholeWords {
		word := s.keywordAt(start)
		if known := s.knownNameAt(start, word); known > len(word) {
			s.at += known
			s.add(Identifier, s.text[start:s.at], start)
			return
		}
		if word != "" {
			s.at += len(word)
			s.keyword(word, start)
			return
		}
	}
	s.skipName()
	bare := s.at
	s.suffix()
	if word, ok := s.reserved(s.text[start:s.at]); ok && s.yields(word) {
		s.add(Identifier, s.text[start:s.at], start)
	} else if ok {
		s.keyword(word, start)
	} else if word, ok := s.reserved(s.text[start:bare]); ok && (s.text[bare] == '#' || word == "REM" || s.isTextFunction(word)) {
		s.at = bare // PRINT#1
		s.keyword(word, start)
	} else if word, _ := s.reserved(s.text[start:min(start+len("REM."), bare)]); word == "REM." || word == "REM_" && strings.Trim(s.text[start+len("REM"):bare], "_") == "" && !s.assigns() {
		s.keyword("REM", start)
	} else if strings.EqualFold(s.text[start:s.at], "SUB") && s.afterGo() {
		s.keyword("SUB", start)
	} else {
		s.add(Identifier, s.text[start:s.at], start)
	}
}

// isTextFunction tells whether a word that has a suffix after it is the FUNCTION of the Atari grammar's FUNCTION$.
func (s *scanner) isTextFunction(word string) bool {
	rest := strings.TrimLeftFunc(s.text[s.at:], IsSpace)
	nameFollows := rest != "" && s.inName(rune(rest[0]))
	return s.Grammar == dialect.Atari && word == "FUNCTION" && s.atStatementStart() && nameFollows
}

func (s *scanner) skipName() {
	if s.mode == wholeWords || s.mode == atWordStarts {
		s.skipAll(s.inName)
		return
	}
	for start := s.at; s.at < len(s.text); {
		r, size := utf8.DecodeRuneInString(s.text[s.at:])
		if !s.inName(r) || s.at > start && s.keywordAt(s.at) != "" {
			return
		}
		s.at += size
	}
}

func (s *scanner) keyword(word string, start int) {
	if word == "REM" {
		s.at = start
		s.comment()
		return
	}
	if last := len(s.tokens) - 1; (word == "TO" || word == "SUB") && s.afterGo() {
		s.tokens[last] = Token{Keyword, "GO" + word, diag.Span{Start: s.tokens[last].Start, End: int32(s.at)}}
		return
	}
	s.add(Keyword, word, start)
	if word == "DATA" {
		start = s.at
		_, length := splitData(s.text[start:], start)
		s.at += length
		s.add(DataItems, s.text[start:s.at], start)
	}
}

// afterGo tells whether the last token is the first half of GO TO, as in old listings.
func (s *scanner) afterGo() bool {
	n := len(s.tokens)
	return s.Has(dialect.Crunched) && n > 0 && s.tokens[n-1].Kind == Identifier &&
		strings.EqualFold(s.tokens[n-1].Text, "GO") && (n == 1 || s.tokens[n-2].Text != "=")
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

func (s *scanner) addSymbol(symbol string, start int) {
	// Microsoft's BASICs allow a space within "< =".
	if last := len(s.tokens) - 1; last >= 0 && s.Grammar == dialect.Microsoft && s.tokens[last].Kind == Symbol {
		if before := s.tokens[last]; isRelation(before.Text) && isRelation(symbol) && before.Text != symbol {
			symbol, start = before.Text+symbol, int(before.Start)
			s.tokens = s.tokens[:last]
		}
	}
	if s.Grammar == dialect.Microsoft {
		symbol = cmp.Or(brackets[symbol], symbol)
	}
	if usual, ok := respellings[symbol]; ok {
		symbol = usual
	}
	s.add(Symbol, symbol, start)
}

func isRelation(symbol string) bool { return symbol == "<" || symbol == ">" || symbol == "=" }

// splitData reads the items of a DATA statement, which starts at offset in its
// line, and returns how much of text they take.
func splitData(text string, offset int) (items []Datum, length int) {
	for at := 0; ; at++ {
		at = len(text) - len(strings.TrimLeftFunc(text[at:], IsSpace))
		start, item := at, Datum{}
		if r, size := utf8.DecodeRuneInString(text[at:]); r == '"' || isCurlyQuote(r) {
			contents, taken, _ := cutQuoted(text[at+size:], r, false)
			item.Text, item.Quoted = contents, true
			at += size + taken
		}
		end := len(text)
		if i := strings.IndexAny(text[at:], ",:"); i >= 0 {
			end = at + i
		}
		if rest := strings.TrimRightFunc(text[at:end], IsSpace); item.Quoted {
			item.Malformed = rest != "" && !strings.HasPrefix(strings.TrimSpace(rest), "'")
		} else {
			item.Text = rest
		}
		item.Span = diag.Span{Start: int32(offset + start), End: int32(offset + end)}
		items = append(items, item)
		if at = end; at == len(text) || text[at] == ':' {
			return items, at
		}
	}
}
