package repl

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"basic/interp"
)

// In a dialect whose lines have numbers, an editor's text is ordered by the rule of the prompt: the numbers give the
// order, and a number has one line, the newest. A line with no number stays below the line that it was written under.

// A passage is a numbered line of an editor's text, with the unnumbered lines below it.
type passage struct {
	head      interp.Line
	followers []interp.Line
	isNew     bool // the program did not have this line before the edit
}

func (s passage) number() int { return s.head.Number() }

// inOrder returns an editor's lines as the program is to have them, and says what has moved or gone.
func (p *prompt) inOrder(lines []interp.Line) []interp.Line {
	var ordered []interp.Line
	var passages []passage
	for _, line := range lines {
		switch {
		case isBlank(line.Text):
		case !lacksNumber(line):
			isOld := sameText(line.Text, p.buffer.Line(line.Number()))
			passages = append(passages, passage{head: line, isNew: !isOld})
		case len(passages) == 0:
			ordered = append(ordered, line)
		default:
			last := &passages[len(passages)-1]
			last.followers = append(last.followers, line)
		}
	}

	passages = p.withoutRepeats(passages)
	if moved := outOfPlace(passages); len(moved) > 0 {
		p.Notice("moved " + namedLines(moved) + ", since the numbers give the order")
	}
	slices.SortFunc(passages, func(a, b passage) int { return a.number() - b.number() })
	for _, s := range passages {
		ordered = append(ordered, s.head)
		ordered = append(ordered, s.followers...)
	}
	return ordered
}

func sameText(a, b string) bool { return strings.TrimSpace(a) == strings.TrimSpace(b) }

// withoutRepeats leaves one passage for each number, where that number first stands. A line that the edit has
// written replaces one that was there before, and of two that it has written, the lower replaces the higher.
func (p *prompt) withoutRepeats(passages []passage) []passage {
	var kept []passage
	var copied []int
	places := map[int]int{} // in kept, by number
	for _, later := range passages {
		place, isRepeat := places[later.number()]
		if !isRepeat {
			places[later.number()] = len(kept)
			kept = append(kept, later)
			continue
		}

		earlier := &kept[place]
		earlier.followers = append(earlier.followers, later.followers...)
		switch {
		case sameText(earlier.head.Text, later.head.Text):
			copied = append(copied, later.number())
		case later.isNew:
			p.noteDropped(earlier.head)
			earlier.head = later.head
			earlier.isNew = true
		default:
			p.noteDropped(later.head)
		}
	}

	if len(copied) > 0 {
		slices.Sort(copied)
		lines := namedLines(slices.Compact(copied))
		p.Notice("dropped the copy of " + lines + "; to repeat a line, give it a new number")
	}
	return kept
}

// noteDropped shows the whole of a line that has lost its number, since UNDO cannot bring back one that is new.
func (p *prompt) noteDropped(line interp.Line) {
	p.Notice("a newer line " + strconv.Itoa(line.Number()) + " replaces: " + strings.TrimSpace(line.Text))
}

// outOfPlace returns the numbers of the passages that sorting will move. Where either of two could be said to have
// moved, it names the one that the edit has written.
func outOfPlace(passages []passage) (numbers []int) {
	nextOld := make([]int, len(passages)) // the number of the nearest unchanged line below each
	below := math.MaxInt
	for i, s := range slices.Backward(passages) {
		nextOld[i] = below
		if !s.isNew {
			below = s.number()
		}
	}

	highest := -1 // of the lines above that stay where they are
	for i, s := range passages {
		goesUp := s.number() < highest
		goesDown := s.isNew && s.number() > nextOld[i]
		if goesUp || goesDown {
			numbers = append(numbers, s.number())
		} else {
			highest = s.number()
		}
	}
	return numbers
}

// namedLines returns such words as "line 10" and "lines 10, 20 and 30". Of many lines, it names only the first few.
func namedLines(numbers []int) string {
	const mostNamed = 6
	var names []string
	for _, number := range numbers[:min(len(numbers), mostNamed)] {
		names = append(names, strconv.Itoa(number))
	}
	if len(numbers) > mostNamed {
		names = append(names, strconv.Itoa(len(numbers)-mostNamed)+" more")
	}

	last := len(names) - 1
	if last == 0 {
		return "line " + names[0]
	}
	return "lines " + strings.Join(names[:last], ", ") + " and " + names[last]
}
