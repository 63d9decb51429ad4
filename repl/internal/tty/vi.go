package tty

import (
	"strings"
	"unicode/utf8"

	"github.com/chzyer/readline"
)

// viState is where the editor is in vi's keys. The zero value is insert mode.
type viState struct {
	commanding bool
	operator   key // d or c, waiting for a motion
	prefix     key // r, f, F, t or T, waiting for a character
}

// pressInVi tells whether a key was one of vi's. The arrows and control keys work in both modes, and are not.
func (e *Editor) pressInVi(k key) bool {
	switch {
	case k == escape:
		e.endSearch()
		if !e.vi.commanding {
			e.editLine(left)
		}
		e.vi = viState{commanding: true}
	case !e.vi.commanding:
		return false
	case k == backspace:
		e.viCommand('h')
	case k.isText():
		e.viCommand(k)
	default:
		// Any other key cancels an unfinished command. A search takes text, so it also leaves command mode.
		startsSearch := k == ctrl('R') || k == ctrl('S')
		e.vi = viState{commanding: !startsSearch}
		return false
	}
	return true
}

// viCommand gathers the keys of one command, and obeys it when it is whole. readline reads the second key of
// a command without letting us see it, so a command is never sent in parts.
func (e *Editor) viCommand(k key) {
	operator, prefix := e.vi.operator, e.vi.prefix
	e.vi = viState{commanding: true}
	switch {
	case prefix == 'r':
		e.viReplace(k)
	case prefix != noKey:
		e.viMove(operator, prefix, string(rune(k)))
	case k.isOneOf("fFtT"), k == 'r' && operator == noKey:
		e.vi.operator = operator
		e.vi.prefix = k
	case k.isOneOf("hl 0^$wWbBeE"):
		e.viMove(operator, k, "")
	case k == operator: // dd or cc
		e.viApply(operator, 0, len(e.line.text))
	case operator != noKey: // any other key cancels it
	case k == 'd', k == 'c':
		e.vi.operator = k
	default:
		e.viAction(k)
	}
}

// viAction obeys a command of one key that is not a motion.
func (e *Editor) viAction(k key) {
	switch k {
	case 'i':
		e.vi.commanding = false
	case 'a':
		e.viInsertAfter(right)
	case 'I':
		e.viInsertAfter(home)
	case 'A':
		e.viInsertAfter(end)
	case 'x':
		e.viMove('d', 'l', "")
	case 'X':
		e.viMove('d', 'h', "")
	case 's':
		e.viMove('c', 'l', "")
	case 'D':
		e.viMove('d', '$', "")
	case 'C':
		e.viMove('c', '$', "")
	case 'S':
		e.viApply('c', 0, len(e.line.text))
	case 'p', 'P':
		e.viPut(k == 'p')
	case 'k', '-':
		e.viRecall(up)
	case 'j', '+':
		e.viRecall(down)
	case '/':
		if !e.isAnswer {
			e.vi.commanding = false
			e.pressInHistory(ctrl('R'))
		}
	}
}

// viInsertAfter moves the cursor by a key, and goes into insert mode.
func (e *Editor) viInsertAfter(move key) {
	e.editLine(move)
	e.vi.commanding = false
}

// viMove follows a motion. With an operator, it cuts the text that the motion passes over.
func (e *Editor) viMove(operator, motion key, target string) {
	start := e.line
	if operator == 'c' && motion.isOneOf("wW") { // as in vi, cw keeps the space after the word
		e.viApply(operator, start.cursor, start.wordEnd())
		return
	}
	onLastCodePoint := utf8.RuneCountInString(start.after()) <= 1
	switch {
	case motion == 'h':
		e.editLine(left)
	case motion == 'l', motion == ' ':
		e.editLine(right)
	case motion.isOneOf("eE") && onLastCodePoint: // readline would look beyond the line, and panic
	default:
		e.line = e.reader.viCommand(string(rune(motion)) + target)
	}
	if operator == noKey {
		return
	}

	reached := e.line.boundary()
	foundTarget := motion.isOneOf("ft") && reached != start.cursor
	if motion.isOneOf("eE") || foundTarget { // these include the character that they reach
		reached = e.line.following()
	}
	e.viApply(operator, min(start.cursor, reached), max(start.cursor, reached))
}

// viApply cuts a part of the line for d or c. After c, the editor is in insert mode.
func (e *Editor) viApply(operator key, from, to int) {
	e.cut(from, to)
	e.vi.commanding = operator != 'c'
}

// viReplace is r: it changes the character under the cursor, and stays on it.
func (e *Editor) viReplace(with key) {
	l := e.line
	if l.after() == "" {
		return
	}
	e.replace(l.cursor, l.following(), string(rune(with)))
	e.moveTo(l.cursor)
}

// viPut puts back what was last cut, and leaves the cursor on its last character.
func (e *Editor) viPut(afterCursor bool) {
	start := e.line
	if afterCursor {
		e.editLine(right)
	}
	e.line = e.reader.press(readline.CharCtrlY, 1)
	if e.line.text == start.text {
		e.moveTo(start.cursor)
	} else {
		e.editLine(left)
	}
}

func (e *Editor) viRecall(direction key) {
	if !e.isAnswer {
		e.pressInHistory(direction)
		e.editLine(home)
	}
}

func (k key) isOneOf(keys string) bool { return k.isText() && strings.ContainsRune(keys, rune(k)) }
