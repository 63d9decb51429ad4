package tty

import (
	"strings"
	"unicode"

	"github.com/rivo/uniseg"
)

// A line is text that is being edited. Its cursor moves by whole characters, as a person sees them.
type line struct {
	text   string
	cursor int // a byte offset
}

func atEnd(text string) line { return line{text, len(text)} }

// around returns the nearest boundaries between characters that lie below and above an offset.
func (l line) around(offset int) (below, above int) {
	for rest, state := l.text, -1; rest != "" && above <= offset; {
		if above < offset {
			below = above
		}
		_, rest, _, state = uniseg.FirstGraphemeClusterInString(rest, state)
		above = len(l.text) - len(rest)
	}
	return below, above
}

func (l line) previous() int {
	below, _ := l.around(l.cursor)
	return below
}

func (l line) following() int {
	_, above := l.around(l.cursor)
	return above
}

func inWord(r rune) bool    { return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) }
func notInWord(r rune) bool { return !inWord(r) }

func (l line) wordStart() int {
	return len(strings.TrimRightFunc(strings.TrimRightFunc(l.text[:l.cursor], notInWord), inWord))
}

func (l line) wordEnd() int {
	return len(l.text) - len(strings.TrimLeftFunc(strings.TrimLeftFunc(l.text[l.cursor:], notInWord), inWord))
}

// moveTo puts the cursor at an offset, or just after the character that holds it.
func (l *line) moveTo(offset int) {
	if l.cursor = offset; offset > 0 && offset < len(l.text) {
		_, l.cursor = l.around(offset - 1)
	}
}

// replace leaves the cursor after the new part, and returns the old one.
func (l *line) replace(from, to int, with string) (removed string) {
	removed, l.text = l.text[from:to], l.text[:from]+with+l.text[to:]
	l.moveTo(from + len(with))
	return removed
}

func (l *line) insert(text string) { l.replace(l.cursor, l.cursor, text) }

// transpose swaps the characters on each side of the cursor, or else the last two.
func (l *line) transpose() {
	middle := l.cursor
	if middle == len(l.text) {
		middle = l.previous()
	}
	if from, to := l.around(middle); middle > 0 {
		l.replace(from, to, l.text[middle:to]+l.text[from:middle])
	}
}

// edit obeys a key that moves the cursor or changes the text. Clipboard holds what was last cut.
func (l *line) edit(k key, clipboard *string) {
	switch k {
	case left, ctrl('B'):
		l.moveTo(l.previous())
	case right, ctrl('F'):
		l.moveTo(l.following())
	case wordLeft, withAlt + 'b':
		l.moveTo(l.wordStart())
	case wordRight, withAlt + 'f':
		l.moveTo(l.wordEnd())
	case home, ctrl('A'):
		l.moveTo(0)
	case end, ctrl('E'):
		l.moveTo(len(l.text))
	case backspace:
		l.replace(l.previous(), l.cursor, "")
	case deleteKey, ctrl('D'):
		l.replace(l.cursor, l.following(), "")
	case ctrl('U'):
		*clipboard = l.replace(0, l.cursor, "")
	case ctrl('K'):
		*clipboard = l.replace(l.cursor, len(l.text), "")
	case ctrl('W'), withAlt + 0x7f:
		*clipboard = l.replace(l.wordStart(), l.cursor, "")
	case withAlt + 'd':
		*clipboard = l.replace(l.cursor, l.wordEnd(), "")
	case ctrl('Y'):
		l.insert(*clipboard)
	case ctrl('T'):
		l.transpose()
	case pastedTab:
		l.insert("\t")
	default:
		if k.isText() {
			l.insert(string(rune(k)))
		}
	}
}

func (k key) isText() bool { return k < scanned && !unicode.IsControl(rune(k)) }
