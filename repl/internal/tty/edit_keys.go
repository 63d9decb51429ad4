package tty

import (
	"unicode/utf8"

	"github.com/chzyer/readline"
)

// editLine obeys a key that moves the cursor or changes the text. A key with no meaning is never sent to readline.
func (e *Editor) editLine(k key) {
	l := e.line
	switch k {
	case left, ctrl('B'):
		e.repeatOver(readline.CharBackward, l.previous(), l.cursor)
	case right, ctrl('F'):
		e.repeatOver(readline.CharForward, l.cursor, l.following())
	case ctrlLeft, altLeft, withAlt + 'b':
		e.moveTo(l.wordStart())
	case ctrlRight, altRight, withAlt + 'f':
		e.moveTo(l.wordEnd())
	case home, ctrl('A'):
		e.line = e.reader.press(readline.CharLineStart, 1)
	case end, ctrl('E'):
		e.line = e.reader.press(readline.CharLineEnd, 1)
	case backspace:
		e.repeatOver(readline.CharBackspace, l.previous(), l.cursor)
	case deleteKey, ctrl('D'):
		// readline's own Delete would replace what was last cut, and would end the input on an empty line.
		e.repeatOver(readline.CharForward, l.cursor, l.following())
		e.repeatOver(readline.CharBackspace, l.cursor, l.following())
	case ctrl('U'), ctrl('K'), ctrl('Y'):
		e.line = e.reader.press(rune(k), 1)
	case ctrl('W'), altBackspace:
		e.cut(l.wordStart(), l.cursor)
	case withAlt + 'd':
		e.cut(l.cursor, l.wordEnd())
	case ctrl('T'):
		e.transpose()
	case pastedTab:
		e.replace(l.cursor, l.cursor, "\t") // as a key, readline would take it for completion
	default:
		if k.isText() {
			e.line = e.reader.press(rune(k), 1)
		}
	}
}

// repeatOver presses a key once for each code point between two offsets, so that it acts on a whole character.
func (e *Editor) repeatOver(code rune, from, to int) {
	text := e.line.text
	e.line = e.reader.press(code, utf8.RuneCountInString(text[from:to]))
}

func (e *Editor) moveTo(offset int) {
	e.line = e.reader.set(line{e.line.text, offset})
}

// replace leaves the cursor after the new part.
func (e *Editor) replace(from, to int, with string) {
	text := e.line.text
	e.line = e.reader.set(line{text[:from] + with + text[to:], from + len(with)})
}

// cut removes a part of the line, so that Ctrl-Y can put it back. readline's own keys for words know only ASCII
// letters, and its Ctrl-W in the first word loses the whole line. So the part is made the line's end, for Ctrl-K.
func (e *Editor) cut(from, to int) {
	if from == to {
		return
	}
	text := e.line.text
	e.reader.set(line{text[:to], from})
	kept := e.reader.press(readline.CharKill, 1)
	e.line = e.reader.set(line{kept.text + text[to:], kept.cursor})
}

// transpose swaps the characters on each side of the cursor, or else the last two.
func (e *Editor) transpose() {
	l := e.line
	middle := l.cursor
	if middle == len(l.text) {
		middle = l.previous()
	}
	if middle == 0 {
		return // with one character, readline would put its cursor beyond the line, and panic later
	}
	from, to := l.around(middle)
	// readline swaps code points, which is wrong for a character that has several.
	if utf8.RuneCountInString(l.text[from:to]) == 2 {
		e.line = e.reader.press(readline.CharTranspose, 1)
	} else {
		e.replace(from, to, l.text[middle:to]+l.text[from:middle])
	}
}
