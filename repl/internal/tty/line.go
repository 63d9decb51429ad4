package tty

import (
	"strings"
	"unicode"

	"github.com/rivo/uniseg"
)

// A line is a snapshot of what readline holds. Its methods find the boundaries that readline does not know:
// those of characters as a person sees them, and those of words with letters beyond ASCII.
type line struct {
	text   string
	cursor int // a byte offset
}

func atEnd(text string) line { return line{text, len(text)} }

func (l line) before() string { return l.text[:l.cursor] }
func (l line) after() string  { return l.text[l.cursor:] }

// around returns the nearest boundaries between characters that lie below and above an offset.
func (l line) around(offset int) (below, above int) {
	rest := l.text
	state := -1 // as uniseg wants it at the start of a text
	for rest != "" && above <= offset {
		if above < offset {
			below = above
		}
		_, rest, _, state = uniseg.FirstGraphemeClusterInString(rest, state)
		above = len(l.text) - len(rest)
	}
	return below, above
}

// previous returns where the character before the cursor starts.
func (l line) previous() int {
	below, _ := l.around(l.cursor)
	return below
}

// following returns where the character under the cursor ends.
func (l line) following() int {
	_, above := l.around(l.cursor)
	return above
}

// boundary returns the cursor, or the end of the character that it is inside.
func (l line) boundary() int {
	if l.cursor == 0 || l.cursor == len(l.text) {
		return l.cursor
	}
	_, above := l.around(l.cursor - 1)
	return above
}

func inWord(r rune) bool    { return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) }
func notInWord(r rune) bool { return !inWord(r) }

// wordStart returns where the word before the cursor starts.
func (l line) wordStart() int {
	throughWord := strings.TrimRightFunc(l.before(), notInWord)
	return len(strings.TrimRightFunc(throughWord, inWord))
}

// wordEnd returns where the word after the cursor ends.
func (l line) wordEnd() int {
	fromWord := strings.TrimLeftFunc(l.after(), notInWord)
	return len(l.text) - len(strings.TrimLeftFunc(fromWord, inWord))
}
