package tty

import (
	"context"
	"errors"
	"io"
	"strings"

	"basic/repl/internal/typing"
)

// Editor reads lines through readline. It takes each key from the terminal's queue, turns it into keys that
// readline can safely be given, and draws the line that comes back.
//
// One editor reads commands. Another, with no hooks and no history, reads the answers to INPUT.
type Editor struct {
	terminal *Terminal
	hooks    typing.Hooks
	reader   *lineReader

	prompt   string
	isAnswer bool
	line     line // as readline last gave it
	recall   recall
	undos    undoStack
	vi       viState
	drawing  drawing
}

// NewEditor opens the terminal, and returns an editor that recalls up to historyLength lines.
func NewEditor(t *Terminal, hooks typing.Hooks, historyLength int) *Editor {
	t.Open()
	return &Editor{
		terminal: t,
		hooks:    hooks,
		reader:   newLineReader(historyLength),
	}
}

// Remember makes a line the one that Up recalls.
func (e *Editor) Remember(line string) { e.reader.remember(line) }

// Read shows a prompt, and returns the command that is typed after it. The line starts out holding preset.
// The error is typing.ErrCleared for Ctrl-C, and io.EOF at the end of the input.
func (e *Editor) Read(prompt, preset string) (string, error) {
	e.terminal.row = ""
	e.terminal.setMarking(true)
	defer e.terminal.setMarking(false)

	e.begin(prompt, preset, false)
	err := e.edit(context.Background())
	text := e.line.text
	if errors.Is(err, typing.ErrCleared) {
		text += "^C"
	}
	e.Revise(text)
	if err != nil {
		return "", err
	}
	return text, nil
}

// Revise shows another text in place of the command that was read last. Nothing may have been written since.
func (e *Editor) Revise(text string) {
	e.endSearch()
	e.line = atEnd(text)
	e.draw()
	e.drawing.finish()
}

// begin starts a line on the screen, after whatever a program has left on the cursor's row.
func (e *Editor) begin(prompt, preset string, isAnswer bool) {
	e.terminal.forgetEvents()
	e.prompt = prompt
	e.drawing = newDrawing(e.terminal, e.terminal.row, isAnswer)
	e.startLine(preset, isAnswer)
}

// startLine forgets all about the last line, and draws nothing.
func (e *Editor) startLine(preset string, isAnswer bool) {
	e.endSearch()
	e.isAnswer = isAnswer
	e.line = e.reader.start(preset)
	e.recall = recall{}
	e.undos = undoStack{}
	e.vi = viState{}
}

// edit takes keys until the line is over.
func (e *Editor) edit(ctx context.Context) error {
	for {
		e.insertWaitingText()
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

// insertWaitingText gives readline a long paste in one piece, since each key costs it a pass over the whole line.
func (e *Editor) insertWaitingText() {
	const longerThanTyping = 80
	// In these states, a character is not text for the line.
	if e.recall.searching || e.vi.commanding {
		return
	}
	if text := e.terminal.takeText(longerThanTyping); text != "" {
		before := e.line
		e.replace(before.cursor, before.cursor, text)
		e.noteEdit(before, noKey)
		e.settleCursor()
	}
}

func (e *Editor) draw() {
	sign := e.prompt
	if e.recall.searching {
		sign = e.recall.sign()
	}
	text := shown(e.line.text)
	if e.hooks.Paint != nil {
		text = strings.ReplaceAll(e.hooks.Paint(e.line.text), "\t", shown("\t"))
	}
	e.drawing.refit()
	e.drawing.show(sign+text, sign+shown(e.line.before()))
}

// press obeys one key, and tells whether the line is over.
func (e *Editor) press(k key) (over bool, err error) {
	if e.terminal.usesVi && k > withAlt {
		// Esc and a quick letter arrive just as Alt with that letter does.
		e.change(escape)
		k -= withAlt
	}
	if e.vi.commanding && e.terminal.lastWasPasted() { // pasted text is never a command
		e.vi = viState{}
		e.editLine(right)
	}

	isViUndo := k == 'u' && e.vi == viState{commanding: true}
	switch {
	case k == resized: // the next drawing sees to it
	case k == resumed:
		e.drawing.restart()
	case k == enter:
		e.endSearch()
		e.line = atEnd(e.reader.finish())
		return true, nil
	case k == ctrl('D') && e.line.text == "":
		return true, io.EOF
	case k == ctrlC && !e.isAnswer:
		return true, typing.ErrCleared
	case k == ctrl('L') && !e.isAnswer:
		e.terminal.send(cursorHome + eraseScreen)
		e.drawing.restart()
	case k == ctrl('_'), isViUndo:
		e.undo()
		e.settleCursor()
	default:
		e.change(k)
	}
	return false, nil
}

// change obeys a key that may alter the line, in a step that can be undone.
func (e *Editor) change(k key) {
	before := e.line
	e.dispatch(k)
	e.noteEdit(before, k)
	e.settleCursor()
}

// dispatch offers a key to vi's commands, then to the history, and then to the line.
func (e *Editor) dispatch(k key) {
	if e.terminal.usesVi && e.pressInVi(k) {
		return
	}
	if !e.isAnswer && e.pressInHistory(k) {
		return
	}
	switch {
	case e.isAnswer && k == escape: // clears the line, as on the PC
		e.replace(0, len(e.line.text), "")
	case e.isAnswer && (k == tab || k == pastedTab):
		e.editLine(' ')
	case k == tab:
		e.complete()
	default:
		e.editLine(k)
	}
}

// settleCursor keeps the cursor out of the middle of a character. For vi's commands, it must also be on one.
func (e *Editor) settleCursor() {
	if e.recall.searching {
		return
	}
	place := e.line.boundary()
	if e.vi.commanding && place == len(e.line.text) {
		place = atEnd(e.line.text).previous()
	}
	if place != e.line.cursor {
		e.moveTo(place)
	}
}

// complete is Tab. Where it can add nothing, it lists the choices below the line.
func (e *Editor) complete() {
	typed := e.line
	completed, choices := e.hooks.Complete(typed.before())
	if len(choices) > 1 && completed == typed.before() {
		// Leave the line above the list, and start it again below.
		e.Revise(typed.text)
		e.terminal.send(typing.Columns(choices, e.terminal.Width()))
		e.drawing.restart()
		e.line = typed
	}
	e.replace(0, typed.cursor, completed)
}
