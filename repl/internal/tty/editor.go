package tty

import (
	"context"
	"errors"
	"io"
	"strings"

	"basic/repl/internal/typing"
)

// Editor reads commands. With no hooks and no history, it reads the answers to INPUT.
type Editor struct {
	terminal      *Terminal
	hooks         typing.Hooks
	historyLength int

	prompt    string
	line      line
	clipboard string
	recall    recall
	drawing   drawing
}

// NewEditor opens the terminal.
func NewEditor(t *Terminal, hooks typing.Hooks, historyLength int) *Editor {
	t.Open()
	return &Editor{terminal: t, hooks: hooks, historyLength: historyLength}
}

// Remember makes a line the one that Up recalls.
func (e *Editor) Remember(line string) { e.recall.add(line, e.historyLength) }

// Read returns a command, which starts out as preset.
func (e *Editor) Read(prompt, preset string) (string, error) {
	e.terminal.row = ""
	e.terminal.setMarking(true)
	defer e.terminal.setMarking(false)
	e.begin(prompt, preset, false)
	err := e.edit(context.Background())
	if errors.Is(err, typing.ErrCleared) {
		e.line.text += "^C"
	}
	if e.Revise(e.line.text); err != nil {
		return "", err
	}
	return e.line.text, nil
}

// Revise shows another text in place of the command that was read last. Nothing may have been written since.
func (e *Editor) Revise(text string) {
	e.line, e.recall.searching = atEnd(text), false
	e.draw()
	e.drawing.finish()
}

// ReadLine implements interp.Keyboard. It edits in place, after whatever the program has drawn.
func (t *Terminal) ReadLine(ctx context.Context) (string, error) {
	e := Editor{terminal: t}
	e.begin("", "", true)
	err := e.edit(ctx)
	e.line = atEnd(e.line.text)
	e.draw()
	if t.row += shown(e.line.text); err != nil {
		return "", err
	}
	return e.line.text, nil
}

func (e *Editor) begin(prompt, preset string, guest bool) {
	t := e.terminal
	t.mutex.Lock()
	t.events = nil // they were about an earlier line
	t.mutex.Unlock()
	e.prompt, e.line, e.drawing = prompt, atEnd(preset), newDrawing(t, t.row, guest)
	e.recall.rewind()
}

// edit takes keys until the line is over.
func (e *Editor) edit(ctx context.Context) error {
	for {
		if !e.terminal.Busy() { // a paste is drawn once, not for each of its characters
			e.draw()
		}
		k, err := e.terminal.next(ctx, true)
		if err != nil {
			return err
		}
		if over, err := e.press(k); over {
			return err
		}
	}
}

func (e *Editor) draw() {
	sign, text := e.prompt, shown(e.line.text)
	if e.recall.searching {
		sign = e.recall.sign()
	}
	if e.hooks.Paint != nil {
		text = strings.ReplaceAll(e.hooks.Paint(e.line.text), "\t", shown("\t"))
	}
	e.drawing.refit()
	e.drawing.show(sign+text, sign+shown(e.line.text[:e.line.cursor]))
}

func (e *Editor) press(k key) (over bool, err error) {
	isAnswer := e.drawing.guest
	switch {
	case k == resized: // the next drawing sees to it
	case k == resumed:
		e.drawing.restart()
	case !isAnswer && e.recall.press(k, &e.line):
	case k == '\r':
		return true, nil
	case k == ctrl('D') && e.line.text == "":
		return true, io.EOF
	case isAnswer && k == escape:
		e.line = line{}
	case isAnswer && (k == '\t' || k == pastedTab):
		e.line.insert(" ")
	case !isAnswer && k == ctrlC:
		return true, typing.ErrCleared
	case !isAnswer && k == ctrl('L'):
		e.terminal.send("\x1b[H\x1b[2J")
		e.drawing.restart()
	case k == '\t':
		e.complete()
	default:
		e.line.edit(k, &e.clipboard)
	}
	return false, nil
}

func (e *Editor) complete() {
	typed := e.line
	completed, choices := e.hooks.Complete(typed.text[:typed.cursor])
	if len(choices) > 1 && completed == typed.text[:typed.cursor] {
		e.Revise(typed.text)
		e.terminal.send(typing.Columns(choices, e.terminal.Width()))
		e.drawing.restart()
	}
	e.line = typed
	e.line.replace(0, typed.cursor, completed)
}
