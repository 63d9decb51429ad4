package tty

// An undoStack holds the line as it was before each edit.
type undoStack struct {
	earlier []line
	inWord  bool // the last edit typed a letter, and the next letter is part of the same step
}

// note records what a key did. Typing is taken back a word at a time.
func (u *undoStack) note(before, after line, k key) {
	changed := before.text != after.text
	continuesWord := u.inWord && k.isText()
	if changed && !continuesWord {
		u.earlier = append(u.earlier, before)
	}
	u.inWord = changed && k.isText() && k != ' ' && len(after.text) > len(before.text)
}

// undo takes back the last edit of the line.
func (e *Editor) undo() {
	e.endSearch()
	earlier := e.undos.earlier
	if last := len(earlier) - 1; last >= 0 {
		e.line = e.reader.set(earlier[last])
		e.undos = undoStack{earlier: earlier[:last]}
	}
}
