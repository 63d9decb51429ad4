package tty

import "strings"

// recall is the history, and the place in it that a line is being taken from.
type recall struct {
	entries []string
	at      int  // len(entries) while the line is a new one
	draft   line // that new one, while an old one is shown

	searching bool
	query     string
	failing   bool
}

func (r *recall) add(entry string, most int) {
	if last := len(r.entries) - 1; last < 0 || r.entries[last] != entry {
		r.entries = append(r.entries[max(len(r.entries)+1-most, 0):], entry)
	}
}

func (r *recall) rewind() { r.at, r.searching = len(r.entries), false }

// show replaces a line with an entry.
func (r *recall) show(at int, l *line) {
	if at < 0 || at > len(r.entries) {
		return
	}
	if r.at == len(r.entries) {
		r.draft = *l
	}
	if r.at, *l = at, r.draft; at < len(r.entries) {
		*l = atEnd(r.entries[at])
	}
}

// find shows the first entry that holds the query, in any case, going from one place by a step.
func (r *recall) find(from, step int, l *line) {
	for at := from; at >= 0 && at < len(r.entries); at += step {
		if strings.Contains(strings.ToLower(r.entries[at]), strings.ToLower(r.query)) {
			r.show(at, l)
			r.failing = false
			return
		}
	}
	r.failing = true
}

// press tells whether a key was the history's. Any other ends a search, and leaves what that found.
func (r *recall) press(k key, l *line) bool {
	switch {
	case !r.searching && (k == ctrl('R') || k == ctrl('S')):
		r.searching, r.query, r.failing = true, "", false
	case k == ctrl('R'):
		r.find(r.at-1, -1, l)
	case k == ctrl('S'):
		r.find(r.at+1, 1, l)
	case k == up, k == ctrl('P'):
		r.searching = false
		r.show(r.at-1, l)
	case k == down, k == ctrl('N'):
		r.searching = false
		r.show(r.at+1, l)
	case r.searching && k == ctrl('G'):
		r.searching = false
		r.show(len(r.entries), l)
	case r.searching && k == backspace:
		r.query = r.query[:atEnd(r.query).previous()]
		r.find(len(r.entries)-1, -1, l)
	case r.searching && k.isText():
		r.query += string(rune(k))
		r.find(min(r.at, len(r.entries)-1), -1, l)
	default:
		r.searching = false
		return false
	}
	return true
}

// sign returns what stands in place of the prompt during a search.
func (r *recall) sign() string {
	if r.failing {
		return `no match for "` + shown(r.query) + `": `
	}
	return `search for "` + shown(r.query) + `": `
}
