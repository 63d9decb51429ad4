package display

import (
	"image"
	"slices"

	"basic/interp"
)

// layText writes a picture's text over its blocks, which are so many columns wide. The grid may have fewer rows and
// columns than the picture, so each phrase is kept whole, and put where its middle was.
func (g *grid) layText(p interp.Picture, columns int) {
	isText := func(c interp.Cell) bool { return c.Rune != ' ' }
	var used []int   // the picture's rows that have something to show
	var wanted []int // the grid's row for the middle of each
	for y, row := range p.Cells {
		if y == p.Cursor.Y || slices.ContainsFunc(row, isText) {
			used = append(used, y)
			wanted = append(wanted, (2*y+1)*len(g.rows)/(2*len(p.Cells)))
		}
	}

	heights := slices.Repeat([]int{1}, len(used))
	for i, y := range spread(wanted, heights, len(g.rows)) {
		if y >= 0 {
			g.layRow(p, used[i], y, columns)
		}
	}
}

// A phrase is a run of cells in a row, with never two spaces together.
type phrase struct{ start, length int }

// phrasesIn finds those of one row of a picture. The cursor counts as a character.
func phrasesIn(p interp.Picture, y int) []phrase {
	var phrases []phrase
	end := 0 // of the last phrase
	for x, c := range p.Cells[y] {
		if c.Rune == ' ' && p.Cursor != image.Pt(x, y) {
			continue
		}
		if len(phrases) == 0 || x-end > 1 {
			phrases = append(phrases, phrase{start: x})
		}
		end = x + 1
		last := &phrases[len(phrases)-1]
		last.length = end - last.start
	}
	return phrases
}

// layRow copies the phrases from one row of a picture to one of the grid.
func (g *grid) layRow(p interp.Picture, from, to, columns int) {
	row := p.Cells[from]
	phrases := phrasesIn(p, from)

	var wanted, widths []int
	for _, each := range phrases {
		place := 0 // a phrase that starts at the margin stays there
		if each.start > 0 {
			twiceTheMiddle := (2*each.start + each.length) * columns / len(row)
			place = max(twiceTheMiddle-each.length, 0) / 2
		}
		wanted = append(wanted, place)
		widths = append(widths, each.length+1) // with a space after it
	}

	// The space after the last phrase may lie beyond the edge.
	for i, place := range spread(wanted, widths, len(g.rows[to])+1) {
		hidden := max(-place, 0) // off the left edge
		for offset := hidden; offset < phrases[i].length; offset++ {
			x := phrases[i].start + offset
			g.rows[to][place+offset] = cellOf(p, row[x])
			if p.Cursor == image.Pt(x, from) {
				g.cursor = image.Pt(place+offset, to)
			}
		}
	}
}

// spread places things of some lengths along a line, in order and as near to the places wanted as they can be.
// None overlaps another or passes the end, so if there is no room for all, the first get negative places.
func spread(wanted, lengths []int, end int) []int {
	places := slices.Clone(wanted)
	// Push each one on, until it is clear of the one before.
	for i := 1; i < len(places); i++ {
		places[i] = max(places[i], places[i-1]+lengths[i-1])
	}
	// Then push back those that have passed the end.
	for i := range slices.Backward(places) {
		places[i] = min(places[i], end-lengths[i])
		end = places[i]
	}
	return places
}
