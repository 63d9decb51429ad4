package tty

import (
	"context"

	"basic/repl/internal/typing"
)

// answerEditor returns the editor for INPUT. It is made once, since readline's goroutines never end.
func (t *Terminal) answerEditor() *Editor {
	if t.answerer == nil {
		t.answerer = NewEditor(t, typing.Hooks{}, 0)
	}
	return t.answerer
}

// ReadLine implements interp.Keyboard. It edits in place, after whatever the program has drawn.
func (t *Terminal) ReadLine(ctx context.Context) (string, error) {
	e := t.answerEditor()
	e.begin("", "", true)
	err := e.edit(ctx)

	// However the edit ended, the program's output goes on from the end of what was typed.
	e.line = atEnd(e.line.text)
	e.draw()
	t.row += shown(e.line.text)
	if err != nil {
		return "", err
	}
	return e.line.text, nil
}

// EditAnswer edits a line for a program that has the whole screen. The engine supplies the keys, as INKEY$ would
// give them, and shows the text on each side of the cursor. It reports false if the input has ended.
func (t *Terminal) EditAnswer(nextKey func() (string, bool), show func(before, after string)) (entered bool) {
	e := t.answerEditor()
	e.startLine("", true)
	for {
		code, found := nextKey()
		if !found {
			return false
		}
		over, err := e.press(keyOfPC(code))
		show(e.line.before(), e.line.after())
		if over {
			return err == nil
		}
	}
}
