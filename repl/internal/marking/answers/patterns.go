package answers

import (
	"cmp"
	"slices"
	"strings"
)

// blocks returns the groups of rows that have no text or prompt within them.
func (p *page) blocks() (blocks [][]*item) {
	inBlock := false
	for _, line := range p.lines {
		isRow := len(line) == 1 && line[0].kind == row && line[0].role == answer
		if isRow && !inBlock {
			blocks = append(blocks, nil)
		}
		if isRow {
			last := len(blocks) - 1
			blocks[last] = append(blocks[last], line[0])
		}
		inBlock = isRow
	}
	return blocks
}

// explainBlocks finds underlines and banners. It goes by whole blocks, as every triangle starts with the same row.
func explainBlocks(pages []*page) {
	textOf := func(block []*item) string {
		var text strings.Builder
		for _, it := range block {
			text.WriteString(it.key + "\n")
		}
		return text.String()
	}

	texts := newTally(pages)
	for i, p := range pages {
		for _, block := range p.blocks() {
			texts.add(textOf(block), i)
		}
	}
	for _, p := range pages {
		for _, block := range p.blocks() {
			if texts.isSteady(textOf(block)) {
				for _, it := range block {
					it.role = wording
				}
			}
		}
	}
}

// closeUpRows halves the width of a program's patterns, if they all have a space in every second column.
func closeUpRows(pages []*page) {
	closed := map[*item]string{}
	for _, p := range pages {
		for _, it := range slices.Concat(p.blocks()...) {
			var kept []rune
			for column, r := range []rune(it.key) {
				if column%2 == 0 {
					kept = append(kept, r)
				} else if r != ' ' {
					return
				}
			}
			closed[it] = string(kept)
		}
	}
	for it, key := range closed {
		it.key = key
	}
}

// wrapWidth is where PRINT's last zone starts. A line that is longer may have been broken only for want of room.
const wrapWidth = 56

// gridRows returns a page's lines of bare numbers, letters or marks, or nil if one may have been wrapped.
func (p *page) gridRows() (rows [][]*item) {
	// Single letters make patterns, but longer words make sentences.
	isLabel := func(it *item) bool { return it.kind == word && (it.role != answer || len(it.key) > 1) }
	for _, line := range p.lines {
		if len(line) < 2 || slices.ContainsFunc(line, isLabel) {
			continue
		}
		if line[len(line)-1].at.To-line[0].at.From > wrapWidth {
			return nil
		}
		rows = append(rows, line)
	}
	return rows
}

// isGrid tells whether a model mostly lays its answers out as a table or a triangle.
func isGrid(pages []*page) bool {
	grids := 0
	for _, p := range pages {
		if len(p.gridRows()) > 1 {
			grids++
		}
	}
	return 2*grids >= len(pages)
}

// A rowShape is how many answers a line has, and whether it starts left (-1) or right (1) of the line above.
type rowShape struct {
	answers int
	lean    int
}

func (p *page) shape() (shape []rowShape) {
	var above []*item
	for _, line := range p.lines {
		found := slices.DeleteFunc(slices.Clone(line), func(it *item) bool { return it.role != answer })
		if len(found) == 0 {
			continue
		}
		next := rowShape{answers: len(found)}
		// In a table the rows are equally long, and their indentation is only the alignment of a column.
		if above != nil && len(above) != len(found) {
			next.lean = cmp.Compare(found[0].indent, above[0].indent)
		}
		shape = append(shape, next)
		above = found
	}
	return shape
}
