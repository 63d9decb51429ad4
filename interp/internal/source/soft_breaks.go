package source

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"basic/interp/internal/diag"
)

// The line breaks that word processors leave. To a DOS program, the controls are also the pictures ♂ and ♀.
const (
	unicodeBreaks = "\u2028\u2029\u0085"
	controlBreaks = "\v\f"
)

// hardenBreaks turns each of them that ends a line into a newline. Within a string it stays a character.
func hardenBreaks(contents string, isFromDOS bool) string {
	breaks := unicodeBreaks
	if !isFromDOS {
		breaks += controlBreaks
	}
	if !strings.ContainsAny(contents, breaks) {
		return contents
	}
	var hardened strings.Builder
	for rest := range strings.Lines(contents) {
		for rest != "" {
			line, after, found := cutAtBreak(rest, breaks)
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
func cutAtBreak(text, breaks string) (line, after string, found bool) {
	isNumbered := NumberOf(text) != diag.NoNumber
	inString, inComment, isBlank := false, false, true
	for at, r := range text {
		switch {
		case strings.ContainsRune(breaks, r) && !inString && !isBlank:
			after = text[at+utf8.RuneLen(r):]
			if endsLine(r, after, isNumbered) {
				return text[:at], after, true
			}
		case inComment:
		case strings.ContainsRune(`"“”„`, r):
			inString = !inString
		case !inString:
			inComment = startsComment(text, at, isBlank)
		}
		isBlank = isBlank && unicode.IsSpace(r)
	}
	return text, "", false
}

// endsLine tells whether a break has a line after it. In a numbered listing, a control needs a number there.
func endsLine(mark rune, after string, isNumbered bool) bool {
	if strings.TrimSpace(after) == "" {
		return false
	}
	return !isNumbered || !strings.ContainsRune(controlBreaks, mark) || NumberOf(after) != diag.NoNumber
}

// startsComment knows the comments of every dialect, since the lines are needed to tell which one this is.
func startsComment(text string, at int, startsLine bool) bool {
	const word = "REM "
	rest := text[at:]
	if strings.HasPrefix(rest, "'") || strings.HasPrefix(rest, "‘") || strings.HasPrefix(rest, "’") {
		return true
	}
	return startsLine && rest[0] == '#' || len(rest) >= len(word) && strings.EqualFold(rest[:len(word)], word)
}
