// Package typing is what the prompt and any editor of its lines have in common.
package typing

import (
	"errors"
	"slices"
	"strings"

	"github.com/rivo/uniseg"
)

// ErrCleared is returned for a line that was abandoned with Ctrl-C.
var ErrCleared = errors.New("line cleared")

// Hooks are what the editor asks of the prompt.
type Hooks struct {
	// Paint returns a line with the escape sequences that colour it.
	Paint func(line string) string
	// Complete takes the text before the cursor, and returns what that should become and the choices that remain.
	Complete func(before string) (completed string, choices []string)
}

// A Paste is lines that have arrived faster than anyone types, and have yet to be read.
type Paste struct {
	Lines  []string
	Marked bool // the terminal says that it was pasted; otherwise it may have been typed ahead
}

// Columns lays words out in rows that fit a width.
func Columns(words []string, width int) string {
	const gap = 2
	columnWidth := gap
	for _, word := range words {
		columnWidth = max(columnWidth, uniseg.StringWidth(word)+gap)
	}
	wordsInRow := max(width/columnWidth, 1)

	var out strings.Builder
	for row := range slices.Chunk(words, wordsInRow) {
		line := ""
		for _, word := range row {
			line += word + strings.Repeat(" ", columnWidth-uniseg.StringWidth(word))
		}
		out.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return out.String()
}
