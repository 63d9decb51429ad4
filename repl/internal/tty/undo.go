package tty

// An undoStack holds the line as it was before each edit.
type undoStack struct {
	earlier []line
	isOpen  bool // more typing belongs to the last step
}

// noteEdit records what a key did. Typing is taken back a word at a time, or with vi's keys a whole insertion.
func (e *Editor) noteEdit(before line, k key) {
	u := &e.undos
	changed := before.text != e.line.text
	joinsLastStep := u.isOpen && k.isText()
	if changed && !joinsLastStep {
		u.earlier = append(u.earlier, before)
	}
	if e.terminal.usesVi {
		u.isOpen = changed && k.isText() && !e.vi.commanding
	} else {
		u.isOpen = changed && k.isText() && k != ' '
	}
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
