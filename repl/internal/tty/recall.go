package tty

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/chzyer/readline"
)

// recall is the editor's view of readline's history.
type recall struct {
	draft line   // the new line, as it was when the history was last entered
	entry string // the old line that is shown, before any edit of it; "" while the new line is shown

	searching bool
	failing   bool
	query     string // as typed
	matched   string // the last text that readline was given and found
}

// pressInHistory tells whether a key was for the history. One that edits ends a search, and leaves what that found.
func (e *Editor) pressInHistory(k key) bool {
	r := &e.recall
	isSearchKey := k == ctrl('R') || k == ctrl('S')
	switch {
	case isSearchKey && !r.searching:
		e.leaveLine()
		*r = recall{draft: r.draft, entry: r.entry, searching: true}
		e.line = e.reader.press(readline.CharBckSearch, 1)
	case isSearchKey:
		e.searchOn(rune(k))
	case k == up, k == ctrl('P'):
		e.leaveLine()
		e.arriveAt(e.reader.press(readline.CharPrev, 1))
	case k == down, k == ctrl('N'):
		e.leaveLine()
		e.arriveAt(e.reader.press(readline.CharNext, 1))
	case !r.searching:
		return false
	case k.isText():
		e.extendSearch(k)
	case k == backspace:
		lastCharacter := atEnd(r.query).previous()
		e.searchAfresh(r.query[:lastCharacter])
	case k == ctrl('G'):
		r.searching = false
		e.returnToDraft()
	case k.endsSearch():
		e.endSearch()
		return false
	}
	return true
}

// endsSearch tells whether a key moves or edits. One that has no meaning leaves a search as it is.
func (k key) endsSearch() bool {
	editing := []key{
		left, right, home, end, deleteKey, ctrlLeft, ctrlRight, altLeft, altRight, altBackspace,
		withAlt + 'b', withAlt + 'f', withAlt + 'd', pastedTab,
	}
	return k < ' ' || slices.Contains(editing, k)
}

// leaveLine comes before a move in the history. readline would keep the edits of an old line in that line's place,
// where they would hide it from Up and from a search.
func (e *Editor) leaveLine() {
	e.endSearch()
	if e.recall.entry == "" {
		e.recall.draft = e.line
	} else {
		e.line = e.reader.set(atEnd(e.recall.entry))
	}
}

// arriveAt shows a line that the history has given.
func (e *Editor) arriveAt(l line) {
	e.line = l
	e.recall.entry = l.text
	if l.text == e.recall.draft.text {
		e.recall.entry = ""
	}
}

func (e *Editor) returnToDraft() {
	e.reader.rewindHistory()
	e.arriveAt(e.reader.set(e.recall.draft))
}

// searchOn is Ctrl-R or Ctrl-S during a search. It goes to the next line that matches.
func (e *Editor) searchOn(direction rune) {
	if e.recall.query == "" { // every line matches, but readline would not move
		step := rune(readline.CharPrev)
		if direction == readline.CharFwdSearch {
			step = readline.CharNext
		}
		// The step ends readline's search, so a new one is begun.
		e.arriveAt(e.reader.send(string([]rune{step, readline.CharBckSearch})))
		return
	}

	// readline stops at each match within a line, so the key is repeated until the line is another.
	start := e.line.text
	for range len(start) + 1 {
		e.arriveAt(e.reader.press(direction, 1))
		e.recall.failing = e.reader.searchFails
		if e.recall.failing || e.line.text != start {
			return
		}
	}
}

// extendSearch adds a character to the query.
func (e *Editor) extendSearch(k key) {
	r := &e.recall
	r.query += string(rune(k))
	e.arriveAt(e.reader.press(rune(k), 1))
	if e.reader.searchFails || r.failing {
		e.searchAfresh(r.query)
	} else {
		r.matched += string(rune(k))
	}
}

// searchAfresh starts again from the newest line. If nothing matches, the last match stays in view.
func (e *Editor) searchAfresh(query string) {
	r := &e.recall
	r.query = query
	r.failing = false
	for _, spelling := range spellings(query) {
		if e.searchFromNewest(spelling) {
			r.matched = spelling
			return
		}
	}
	e.searchFromNewest(r.matched)
	r.failing = true
}

func (e *Editor) searchFromNewest(text string) (found bool) {
	e.returnToDraft()
	e.arriveAt(e.reader.send(string(rune(readline.CharBckSearch)) + text))
	return !e.reader.searchFails
}

// spellings returns a query as typed, and in the cases that it is likely to have been written in.
// readline ignores the case of ASCII letters, and of no others.
func spellings(query string) []string {
	if utf8.RuneCountInString(query) == len(query) {
		return []string{query}
	}
	lower := strings.ToLower(query)
	_, firstSize := utf8.DecodeRuneInString(lower)
	capitalised := strings.ToUpper(lower[:firstSize]) + lower[firstSize:]
	return []string{query, strings.ToUpper(query), lower, capitalised}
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
func (r recall) sign() string {
	if r.failing {
		return `no match for "` + shown(r.query) + `": `
	}
	return `search for "` + shown(r.query) + `": `
}
