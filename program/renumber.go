package program

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"basic/interp"
)

// Renumbering is what Renumber did.
type Renumbering struct {
	Moved   map[int]int // from each old number to its new one
	Missing []Dangling
}

// Dangling is a reference to a line that was not there. It is left as it was.
type Dangling struct{ In, To int }

// Renumber gives the lines from old onward the numbers start, start+step and so
// on, and rewrites every reference to them. If it fails, nothing has changed.
func (b *Buffer) Renumber(start, old, step int) (Renumbering, error) {
	order, traits := b.order.all(), b.dialect.Traits()
	first, _ := slices.BinarySearch(order, old)
	switch count := len(order) - first; {
	case step < 1:
		return Renumbering{}, errors.New("the step must be at least 1")
	case count == 0 && first > 0:
		return Renumbering{}, fmt.Errorf("there are no lines from %d onward", old)
	case first > 0 && start <= order[first-1]:
		return Renumbering{}, fmt.Errorf("line %d would become %d, which is not after line %d", order[first], start, order[first-1])
	case start < traits.MinLine:
		return Renumbering{}, fmt.Errorf("the smallest line number is %d", traits.MinLine)
	case start > traits.MaxLine || count-1 > (traits.MaxLine-start)/step:
		return Renumbering{}, fmt.Errorf("the last line would pass %d, the largest line number", traits.MaxLine)
	}
	done := Renumbering{Moved: make(map[int]int, len(order))}
	for i, number := range order {
		if done.Moved[number] = number; i >= first {
			done.Moved[number] = start + (i-first)*step
		}
	}
	lines := make(map[int]string, len(order))
	for _, number := range order {
		text, missing := rewrite(b.lines[number], b.dialect, done.Moved)
		for _, target := range missing {
			done.Missing = append(done.Missing, Dangling{done.Moved[number], target})
		}
		if done.Moved[number] == 0 && number != 0 && b.isZeroSpecial(number) {
			return Renumbering{}, errors.New("line 0 cannot be the target of ON ERROR, RESUME or ERL")
		}
		lines[done.Moved[number]] = text
	}
	b.Rewrite(Change{Lines: lines})
	return done, nil
}

// isZeroSpecial tells whether a reference to a line would stop being one if that became line 0.
func (b *Buffer) isZeroSpecial(number int) bool {
	for _, text := range b.lines {
		zeroed, _ := rewrite(text, b.dialect, map[int]int{number: 0})
		if len(references(zeroed, b.dialect)) != len(references(text, b.dialect)) {
			return true
		}
	}
	return false
}

func references(text string, d interp.Dialect) (numbers []int) {
	for _, token := range d.Tokens(text) {
		if number, err := strconv.Atoi(text[token.Start:token.End]); token.Kind == interp.Reference && err == nil {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

// rewrite changes a line's own number and its references, and returns those that it has no new number for.
func rewrite(text string, d interp.Dialect, moved map[int]int) (rewritten string, missing []int) {
	var out strings.Builder
	copied := 0
	for _, token := range d.Tokens(text) {
		if token.Kind != interp.LineNumber && token.Kind != interp.Reference {
			continue
		}
		old, _ := strconv.Atoi(text[token.Start:token.End])
		if number, known := moved[old]; !known {
			missing = append(missing, old)
		} else if number != old {
			out.WriteString(text[copied:token.Start] + strconv.Itoa(number))
			copied = token.End
		}
	}
	return out.String() + text[copied:], missing
}
