package tty

import "github.com/chzyer/readline"

// recall is the editor's view of readline's history.
type recall struct {
	length    int // the most entries; with 0 there is no history
	searching bool
}

// pressInHistory tells whether a key was for the history. Any other ends a search, and leaves what that found.
func (e *Editor) pressInHistory(k key) bool {
	searching := e.recall.searching
	switch {
	case k == ctrl('R'), k == ctrl('S'):
		e.recall.searching = true
		e.line = e.reader.press(rune(k), 1)
	case searching && (k == backspace || k.isText()):
		e.line = e.reader.press(rune(k), 1)
	case searching && k == ctrl('G'):
		// readline's own Ctrl-G goes back only as far as the last Ctrl-R.
		e.endSearch()
		e.line = e.reader.press(readline.CharNext, e.recall.length)
	case k == up, k == ctrl('P'):
		e.endSearch()
		e.line = e.reader.press(readline.CharPrev, 1)
	case k == down, k == ctrl('N'):
		e.endSearch()
		e.line = e.reader.press(readline.CharNext, 1)
	default:
		e.endSearch()
		return false
	}
	return true
}

// endSearch gives readline a copy of the line that was found. Until then it holds the history's own entry,
// and the next edit would spoil that.
func (e *Editor) endSearch() {
	if e.recall.searching {
		e.recall.searching = false
		e.line = e.reader.set(atEnd(e.line.text))
	}
}

// sign returns what stands in place of the prompt during a search.
func (s searchStatus) sign() string {
	if s.failing {
		return `no match for "` + shown(s.query) + `": `
	}
	return `search for "` + shown(s.query) + `": `
}
