package tty

import (
	"context"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/chzyer/readline"
)

// ReadLine implements interp.Keyboard. It edits in place after whatever the
// program has drawn, which readline, owning the whole row, would erase.
func (t *Terminal) ReadLine(ctx context.Context) (string, error) {
	a := answer{out: t.out}
	for {
		k, err := t.next(ctx, true)
		switch {
		case err != nil:
			return "", err
		case k == '\r':
			a.replace(len(a.line), len(a.line))
			return string(a.line), nil
		case k == readline.CharDelete && len(a.line) == 0:
			return "", io.EOF
		}
		a.press(k)
	}
}

type answer struct {
	out    io.Writer
	line   []rune
	cursor int
}

func (a *answer) press(k key) {
	before, after := max(a.cursor-1, 0), min(a.cursor+1, len(a.line))
	switch k {
	case backspace:
		a.replace(before, a.cursor)
	case deleteKey, readline.CharDelete:
		a.replace(a.cursor, after)
	case left, readline.CharBackward:
		a.replace(before, before)
	case right, readline.CharForward:
		a.replace(after, after)
	case home, readline.CharLineStart:
		a.replace(0, 0)
	case end, readline.CharLineEnd:
		a.replace(len(a.line), len(a.line))
	case readline.CharCtrlU, escape:
		a.replace(0, len(a.line))
	case readline.CharKill:
		a.replace(a.cursor, len(a.line))
	case readline.CharCtrlW:
		for before > 0 && a.line[before-1] != ' ' {
			before--
		}
		a.replace(before, a.cursor)
	case '\t':
		a.replace(a.cursor, a.cursor, ' ')
	default:
		if k < scanned && !unicode.IsControl(rune(k)) {
			a.replace(a.cursor, a.cursor, rune(k))
		}
	}
}

func cells(s []rune) int { return readline.Runes{}.WidthAll(s) }

// replace changes a part of the line, leaves the cursor after the new part, and redraws from there on.
func (a *answer) replace(from, to int, with ...rune) {
	start := min(from, a.cursor)
	drawing := strings.Repeat("\b", cells(a.line[start:a.cursor]))
	blanks := max(cells(a.line[from:to])-cells(with), 0)
	a.line, a.cursor = slices.Replace(a.line, from, to, with...), from+len(with)
	drawing += string(a.line[start:]) + strings.Repeat(" ", blanks) + strings.Repeat("\b", blanks+cells(a.line[a.cursor:]))
	_, _ = io.WriteString(a.out, drawing) // a screen that has gone shows in the next read
}
