package source

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
)

// The line breaks that word processors leave. To a DOS program, the controls are also the pictures ♂ and ♀.
const (
	unicodeBreaks = "\u2028\u2029\u0085"
	controlBreaks = "\v\f"
)

// hardenBreaks turns each such break that ends a line into a newline. Within a string it stays a character.
func hardenBreaks(contents string, isFromDOS bool) string {
	breaks := unicodeBreaks
	if !isFromDOS {
		breaks += controlBreaks
	}
	if !strings.ContainsAny(contents, breaks) {
		return contents
	}
	// Where they outnumber the newlines, the controls are surely how the file ends its lines.
	breaksAreUsual := strings.Count(contents, "\v") > strings.Count(contents, "\n")+1
	var hardened strings.Builder
	for rest := range strings.Lines(contents) {
		for rest != "" {
			line, after, found := cutAtBreak(rest, breaks, breaksAreUsual)
			hardened.WriteString(line)
			if found {
				hardened.WriteByte('\n')
			}
			rest = after
		}
	}
	return hardened.String()
}

// cutAtBreak splits text, which has no newline within it, round the first break that ends a line.
func cutAtBreak(text, breaks string, breaksAreUsual bool) (line, after string, found bool) {
	isNumbered := NumberOf(text) != diag.NoNumber
	inString := false
	inComment := false
	isBlank := true // so far
	for at, r := range text {
		switch {
		case strings.ContainsRune(breaks, r) && !isBlank:
			after = text[at+utf8.RuneLen(r):]
			// Old listings leave the last quote off, so a line that follows in order may start even within a string.
			isNextLine := isNumbered && NumberOf(after) > NumberOf(text) && startsStatement(after)
			if isNextLine || !inString && endsLine(r, after, isNumbered, breaksAreUsual) {
				return text[:at], after, true
			}
		case inComment: // a quote there opens no string
		case strings.ContainsRune(`"“”„`, r):
			inString = !inString
		case !inString:
			inComment = startsComment(text, at, isBlank)
		}
		isBlank = isBlank && unicode.IsSpace(r)
	}
	return text, "", false
}

// endsLine tells whether a break has a line after it. A control may be a mere character in a comment or in DATA,
// so what follows one must look like a statement, and in a numbered listing have a number.
func endsLine(mark rune, after string, isNumbered, breaksAreUsual bool) bool {
	switch {
	case strings.TrimSpace(after) == "":
		return false
	case mark == '\u2028', mark == '\u2029':
		return true
	case isNumbered && NumberOf(after) == diag.NoNumber:
		return false
	}
	return breaksAreUsual || startsStatement(after)
}

// startsStatement tells whether text, after any line number, starts with a comment or a word that is a statement's,
// or with a name that is given a value or arguments, or is a label.
func startsStatement(text string) bool {
	text = strings.TrimLeft(text, " \t0123456789"+controlBreaks)
	rest := strings.TrimLeftFunc(text, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) })
	word := strings.ToUpper(text[:len(text)-len(rest)])
	if word == "" {
		return text != "" && (startsComment(text, 0, true) || text[0] == '?')
	}
	line := rest
	if end := strings.IndexAny(rest, "\n"+unicodeBreaks+controlBreaks); end >= 0 {
		line = rest[:end]
	}
	isKeyword := dialect.QBasic.Words[word].Class&dialect.Statement != 0
	return isKeyword || strings.ContainsAny(line, `=(:"0123456789`)
}

// startsComment knows the comments of every dialect, since the lines are needed to tell which one this is.
func startsComment(text string, at int, startsLine bool) bool {
	const word = "REM "
	rest := text[at:]
	if strings.HasPrefix(rest, "'") || strings.HasPrefix(rest, "‘") || strings.HasPrefix(rest, "’") {
		return true
	}
	isRem := len(rest) >= len(word) && strings.EqualFold(rest[:len(word)], word)
	return isRem || startsLine && rest[0] == '#'
}
