package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
)

// This file is the part of the scanner that tells keywords from names.

// inName tells whether r may stand in a name after its first character.
func (s *scanner) inName(r rune) bool {
	return unicode.IsLetter(r) || r < utf8.RuneSelf && strings.IndexByte(s.NameRest, byte(r)) >= 0
}

// reserved returns a word as the dialect's table would spell it, and whether it is a keyword.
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
		written := s.text[index:end]
		word, isKeyword := s.reserved(written)
		// A few letters outside ASCII, such as ı, have an ASCII capital. The length shows that one is there.
		if !isKeyword || len(word) != len(written) {
			continue
		}
		if s.mode == capitalsInside && word != written {
			continue
		}
		// Old listings use the names of later statements freely: COM, OUT, PEN.
		if !s.Words[word].Later || s.isUnlikelyInName(index, end) {
			return word
		}
	}
	return ""
}

// isUnlikelyInName tells whether the keyword from start to end is too long to occur by chance, or ends its word.
func (s *scanner) isUnlikelyInName(start, end int) bool {
	const shortWord = 3
	return end-start > shortWord || end == len(s.text) || !unicode.IsLetter(rune(s.text[end]))
}

// word reads a keyword or a name.
func (s *scanner) word() {
	if s.mode != wholeWords && s.crunchedWord() {
		return
	}

	start := s.at
	s.skipName()
	nameEnd := s.at
	s.suffix()
	written := s.text[start:s.at]

	word, isKeyword := s.reserved(written)
	if isKeyword {
		if s.yields(word) {
			s.add(Identifier, written, start)
		} else {
			s.keyword(word, start)
		}
		return
	}

	// What looked like a suffix may be a token of its own, as in PRINT#1.
	word, isKeyword = s.reserved(s.text[start:nameEnd])
	switch {
	case isKeyword && (s.text[nameEnd] == '#' || word == "REM" || s.isTextFunction(word)):
		s.at = nameEnd
		s.keyword(word, start)
	case s.isJoinedRemark(s.text[start:nameEnd]):
		s.keyword("REM", start)
	case strings.EqualFold(written, "SUB") && s.afterGo(): // even where SUB alone is no keyword
		s.keyword("SUB", start)
	default:
		s.add(Identifier, written, start)
	}
}

// crunchedWord reads a keyword or a known name that may run straight into the next word. The longer of the two wins.
// It returns false if neither starts here.
func (s *scanner) crunchedWord() bool {
	start := s.at
	word := s.keywordAt(start)
	nameLength := s.knownNameAt(start, word)
	switch {
	case nameLength > len(word):
		s.at += nameLength
		s.add(Identifier, s.text[start:s.at], start)
	case word != "":
		s.at += len(word)
		s.keyword(word, start)
	default:
		return false
	}
	return true
}

// isJoinedRemark tells whether the name just read is really REM and the start of a comment, as REM.NOTE and REM___ are.
func (s *scanner) isJoinedRemark(name string) bool {
	opening, _ := s.reserved(name[:min(len("REM."), len(name))])
	if opening == "REM_" {
		return strings.Trim(name[len("REM"):], "_") == "" && !s.assigns()
	}
	return opening == "REM."
}

// isTextFunction tells whether a word that has a suffix after it is the FUNCTION of the Atari grammar's FUNCTION$.
func (s *scanner) isTextFunction(word string) bool {
	rest := s.rest()
	nameFollows := rest != "" && s.inName(rune(rest[0]))
	return s.Grammar == dialect.Atari && word == "FUNCTION" && s.atStatementStart() && nameFollows
}

// skipName passes a name. In the modes that look inside words, a keyword ends it.
func (s *scanner) skipName() {
	if s.mode == wholeWords || s.mode == atWordStarts {
		s.skipAll(s.inName)
		return
	}
	start := s.at
	for s.at < len(s.text) {
		r, size := utf8.DecodeRuneInString(s.text[s.at:])
		if !s.inName(r) || s.at > start && s.keywordAt(s.at) != "" {
			return
		}
		s.at += size
	}
}

// keyword adds the keyword that has just been passed, and the raw text that follows REM or DATA.
func (s *scanner) keyword(word string, start int) {
	if word == "REM" {
		s.at = start
		s.comment()
		return
	}
	if (word == "TO" || word == "SUB") && s.afterGo() {
		last := len(s.tokens) - 1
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
	if !s.Has(dialect.Crunched) || n == 0 {
		return false
	}
	last := s.tokens[n-1]
	if last.Kind != Identifier || !strings.EqualFold(last.Text, "GO") {
		return false
	}
	// In FOR I = GO TO 9 it is a variable.
	return n == 1 || s.tokens[n-2].Text != "="
}

// startsStatement tells whether a statement can start with a keyword.
func (s *scanner) startsStatement(keyword string) bool {
	return s.Words[keyword].Class&dialect.Statement != 0
}

// assigns tells whether = comes next.
func (s *scanner) assigns() bool {
	return strings.HasPrefix(s.rest(), "=")
}

func (s *scanner) atStatementStart() bool {
	if len(s.tokens) == 0 {
		return true
	}
	return s.tokens[len(s.tokens)-1].precedesStatement()
}

func (t Token) precedesStatement() bool {
	return t.Kind == LineNumber || t.is(":") || t.is("THEN") || t.is("ELSE")
}

// knownNameAt returns the length of the longest known name that starts at an index, and ends where a word may.
func (s *scanner) knownNameAt(index int, keyword string) int {
	if s.mode != knownNames && s.mode != afterStatement {
		return 0
	}
	if s.mode == afterStatement && s.atStatementStart() && s.startsStatement(keyword) {
		return 0
	}

	const longestName = 64
	for end := min(index+longestName, len(s.text)); end > index; end-- {
		if s.names[s.Key(s.text[index:end])] == 0 {
			continue
		}
		if s.wordMayEndAt(end) {
			return end - index
		}
	}
	return 0
}

// wordMayEndAt tells whether what starts at an index is a keyword, or could be no part of a name.
func (s *scanner) wordMayEndAt(index int) bool {
	if index == len(s.text) {
		return true
	}
	next := s.text[index]
	continuesName := s.inName(rune(next)) || s.Suffixes[next] != dialect.NoType
	return !continuesName || s.keywordAt(index) != ""
}

// yields tells whether a keyword that has just been passed is the program's own name here.
func (s *scanner) yields(word string) bool {
	if s.names[word] == 0 || !s.Words[word].Yields {
		return false
	}
	if s.names[word]&asCallable != 0 {
		return true
	}
	rest := s.rest()
	if s.atStatementStart() {
		isLabel := len(s.tokens) < 2 && strings.TrimSpace(rest) == ":"
		return s.assigns() || isLabel
	}
	// The name is a plain variable, so brackets after it mean the built-in function.
	return !strings.HasPrefix(rest, "(")
}
