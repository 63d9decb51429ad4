//go:build !js

package gradebook

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"basic/repl/internal/marking"
)

// An excerpt is as much of a text as the page shows, perhaps with a part marked.
type excerpt struct {
	Before, Marked, After string
	HasMark               bool // Marked is empty if the mark is for something that is missing

	// These count the bytes that are left out.
	CutFromStart, CutFromEnd int
}

// IsEmpty tells the template that there is no text at all.
func (e excerpt) IsEmpty() bool { return e.Before == "" && e.Marked == "" && e.After == "" }

// A program may print a megabyte on every case, so the page has limits of its own.
const (
	longestExcerpt = 8000 // bytes
	longestLine    = 1000 // bytes of a line in a listing
	linesAboveMark = 12   // few enough for the mark to show without scrolling
)

// wholeExcerpt returns the start of a text.
func wholeExcerpt(text string) excerpt {
	kept := prefix(text, longestExcerpt)
	return excerpt{Before: visible(kept), CutFromEnd: len(text) - len(kept)}
}

// markedExcerpt returns the part of a text around a mark.
func markedExcerpt(text string, mark marking.Span) excerpt {
	to := min(mark.To, len(text))
	from := min(mark.From, to)
	start := contextStart(text, from)

	marked := prefix(text[from:to], longestExcerpt/4)
	rest := text[from+len(marked):]
	after := prefix(rest, longestExcerpt/2)
	return excerpt{
		Before:       visible(text[start:from]),
		Marked:       visible(marked),
		After:        visible(after),
		HasMark:      true,
		CutFromStart: start,
		CutFromEnd:   len(rest) - len(after),
	}
}

// contextStart returns where to start showing a text whose mark is at an offset.
func contextStart(text string, offset int) int {
	earliest := len(prefix(text, max(0, offset-longestExcerpt/4)))
	lines := 0
	for at := offset; at > earliest; at-- {
		if text[at-1] == '\n' {
			lines++
		}
		if lines > linesAboveMark {
			return at
		}
	}
	return earliest
}

// shortened returns a line of a program as a listing shows it.
func shortened(line string) string {
	if len(line) > longestLine {
		line = prefix(line, longestLine) + "…"
	}
	return visible(line)
}

// prefix returns at most so many bytes of a text, without splitting a character.
func prefix(text string, length int) string {
	if len(text) <= length {
		return text
	}
	for length > 0 && !utf8.RuneStart(text[length]) {
		length--
	}
	return text[:length]
}

// visible replaces each character that a browser would hide or obey with one that can be seen.
func visible(text string) string {
	const controlPictures = 0x2400 // Unicode's symbols for the codes from 0 to 31
	text = strings.ReplaceAll(text, "\r\n", "\n")
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\t':
			return r
		case r < ' ':
			return controlPictures + r
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
			return utf8.RuneError
		}
		return r
	}, text)
}
