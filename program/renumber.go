package program

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"basic/interp"
)

// A Renumbering reports what Renumber did.
type Renumbering struct {
	Moved   map[int]int // from each old number to its new one
	Missing []Dangling  // the references that had no line to follow
}

// Dangling is a reference to a line that was not there. It is left as it was.
type Dangling struct {
	In int // the new number of the line that holds the reference
	To int // the number that it refers to
}

// Renumber gives the lines from old onward the numbers start, start+step and so
// on, and rewrites every reference to them. If it fails, nothing has changed.
func (b *Buffer) Renumber(start, old, step int) (Renumbering, error) {
	order := b.order.all()
	first, _ := slices.BinarySearch(order, old)
	staying, moving := order[:first], order[first:]
	if err := b.checkRenumber(staying, moving, start, old, step); err != nil {
		return Renumbering{}, err
	}

	// Lines that stay are listed too, so that a reference to one does not count as dangling.
	done := Renumbering{Moved: make(map[int]int, len(order))}
	for _, number := range staying {
		done.Moved[number] = number
	}
	for i, number := range moving {
		done.Moved[number] = start + i*step
	}

	lines := make(map[int]string, len(order))
	for _, number := range order {
		newNumber := done.Moved[number]
		becomesZero := newNumber == 0 && number != 0
		if becomesZero && b.isZeroSpecial(number) {
			return Renumbering{}, errors.New("line 0 cannot be the target of ON ERROR, RESUME or ERL")
		}
		text, missing := rewrite(b.lines[number], b.dialect, done.Moved)
		for _, target := range missing {
			done.Missing = append(done.Missing, Dangling{In: newNumber, To: target})
		}
		lines[newNumber] = text
	}
	b.Rewrite(Change{Lines: lines})
	return done, nil
}

// checkRenumber refuses numbers that would change the order of the lines, or that the dialect does not allow.
func (b *Buffer) checkRenumber(staying, moving []int, start, old, step int) error {
	if step < 1 {
		return errors.New("the step must be at least 1")
	}
	if len(staying) > 0 {
		if len(moving) == 0 {
			return fmt.Errorf("there are no lines from %d onward", old)
		}
		previous := staying[len(staying)-1]
		if start <= previous {
			return fmt.Errorf("line %d would become %d, which is not after line %d", moving[0], start, previous)
		}
	}

	traits := b.dialect.Traits()
	if start < traits.MinLine {
		return fmt.Errorf("the smallest line number is %d", traits.MinLine)
	}
	// This divides, since the last line's number could overflow.
	stepsThatFit := (traits.MaxLine - start) / step
	if start > traits.MaxLine || len(moving)-1 > stepsThatFit {
		return fmt.Errorf("the last line would pass %d, the largest line number", traits.MaxLine)
	}
	return nil
}

// isZeroSpecial tells whether a reference to a line would stop being one if that became line 0.
// For example, ON ERROR GOTO 0 turns the handler off, and jumps nowhere.
func (b *Buffer) isZeroSpecial(number int) bool {
	for _, text := range b.lines {
		zeroed, _ := rewrite(text, b.dialect, map[int]int{number: 0})
		if len(references(zeroed, b.dialect)) != len(references(text, b.dialect)) {
			return true
		}
	}
	return false
}

// references returns the line numbers that a line refers to.
func references(text string, d interp.Dialect) (numbers []int) {
	for _, token := range d.Tokens(text) {
		number, err := strconv.Atoi(text[token.Start:token.End])
		if token.Kind == interp.Reference && err == nil {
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
		number, known := moved[old]
		if !known {
			missing = append(missing, old)
		} else if number != old {
			out.WriteString(text[copied:token.Start] + strconv.Itoa(number))
			copied = token.End
		}
	}
	return out.String() + text[copied:], missing
}
