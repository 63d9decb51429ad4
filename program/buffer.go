// Package program is the buffer of numbered lines behind the prompt.
//
// Lines are kept exactly as typed, number included. Every change goes through
// one place, so that it can be undone and so that a watcher hears of it.
package program

import (
	"maps"
	"slices"

	"basic/interp"
)

// A Change is an edit of any number of lines, and perhaps of the dialect.
type Change struct {
	Dialect interp.Dialect // the dialect after the change; "" leaves it as it is
	Lines   map[int]string // the new text of each line that changed, or "" if it was deleted
}

// A step is a change that can be taken back.
type step struct {
	Change
	replaces bool // another program takes this one's place, so Leaving is called
}

// Buffer is a program that is being edited. The zero value is empty.
type Buffer struct {
	// Watch, if set, is called after each change.
	Watch func(Change)
	// Leaving, if set, is called just before one program gives way to another.
	Leaving func()

	dialect    interp.Dialect
	lines      map[int]string
	order      lineOrder
	undo, redo []step
}

// Dialect returns the dialect that the program is in.
func (b *Buffer) Dialect() interp.Dialect { return b.dialect }

// SetDialect changes the dialect. It is not a step for Undo.
func (b *Buffer) SetDialect(d interp.Dialect) { b.apply(Change{Dialect: d}) }

// Len returns the number of lines.
func (b *Buffer) Len() int { return len(b.lines) }

// Line returns the text of a line with its number, or "" if there is no such line.
func (b *Buffer) Line(number int) string { return b.lines[number] }

// Numbers returns the numbers of the lines from first to last, in order.
func (b *Buffer) Numbers(first, last int) []int { return b.order.between(first, last) }

// Source returns the program as the engine takes it.
func (b *Buffer) Source() interp.Source {
	src := interp.Source{Dialect: b.dialect, Lines: make([]interp.Line, b.Len())}
	for i, number := range b.order.all() {
		src.Lines[i].Text = b.lines[number]
	}
	return src
}

// Edit sets some lines in one step. An empty text deletes its line.
func (b *Buffer) Edit(lines map[int]string) { b.commit(step{Change: Change{Lines: lines}}) }

// Merge sets some lines and the dialect, in one step for Undo. The other lines stay.
func (b *Buffer) Merge(change Change) { b.commit(step{Change: change}) }

// Whole returns a copy of the program, as the change that would make it from an empty buffer.
func (b *Buffer) Whole() Change {
	return Change{Dialect: b.dialect, Lines: maps.Clone(b.lines)}
}

// Replace calls Leaving, and then swaps the program for the one that whole holds, in one step for Undo.
func (b *Buffer) Replace(whole Change) {
	b.commit(step{Change: b.changeTo(whole), replaces: true})
}

// Rewrite swaps the program for another version of itself, such as a renumbered one. Unlike Replace, it does not
// call Leaving.
func (b *Buffer) Rewrite(whole Change) {
	b.commit(step{Change: b.changeTo(whole)})
}

// changeTo returns the change that turns this program into another.
func (b *Buffer) changeTo(whole Change) Change {
	// Every present line is deleted, unless the other program sets it.
	lines := make(map[int]string, len(whole.Lines))
	for number := range b.lines {
		lines[number] = ""
	}
	maps.Copy(lines, whole.Lines)
	return Change{Dialect: whole.Dialect, Lines: lines}
}

// perform carries out a step, and returns the step that takes it back.
func (b *Buffer) perform(s step) (reverse step) {
	if s.replaces && b.Leaving != nil {
		b.Leaving()
	}
	return step{Change: b.apply(s.Change), replaces: s.replaces}
}

// commit performs a new step, and records it for Undo.
func (b *Buffer) commit(s step) {
	reverse := b.perform(s)
	if len(reverse.Lines) == 0 {
		return // no line has changed, so Undo would have nothing to show
	}
	b.undo = append(b.undo, reverse)
	b.redo = nil
}

// apply makes a change, in which no dialect means the same one, and returns its reverse.
func (b *Buffer) apply(change Change) (reverse Change) {
	if b.lines == nil {
		b.lines = map[int]string{}
	}

	// The watcher hears only of the lines that really differ.
	made := Change{Lines: map[int]string{}}
	reverse.Lines = map[int]string{}
	for number, text := range change.Lines {
		old := b.lines[number]
		if old == text {
			continue
		}
		reverse.Lines[number] = old
		made.Lines[number] = text
		b.setLine(number, text)
	}

	switched := change.Dialect != "" && change.Dialect != b.dialect
	if switched {
		reverse.Dialect = b.dialect
		b.dialect = change.Dialect
	}
	made.Dialect = b.dialect

	hasChanged := switched || len(made.Lines) > 0
	if hasChanged && b.Watch != nil {
		b.Watch(made)
	}
	return reverse
}

// setLine adds, replaces or deletes a line. The text must differ from the line's present one.
func (b *Buffer) setLine(number int, text string) {
	switch {
	case text == "":
		b.order.remove(number)
		delete(b.lines, number)
	case b.lines[number] == "":
		b.order.add(number)
		b.lines[number] = text
	default:
		b.lines[number] = text
	}
}

// Undo takes back the last change, and returns the numbers of the lines that it touched.
func (b *Buffer) Undo() []int { return b.shift(&b.undo, &b.redo) }

// Redo makes again the change that Undo last took back, and returns the numbers of the lines that it touched.
func (b *Buffer) Redo() []int { return b.shift(&b.redo, &b.undo) }

// shift performs the top step of one stack, and pushes its reverse on the other.
func (b *Buffer) shift(from, to *[]step) []int {
	if len(*from) == 0 {
		return nil
	}
	top := len(*from) - 1
	next := (*from)[top]
	*from = (*from)[:top]

	reverse := b.perform(next)
	*to = append(*to, reverse)
	return slices.Sorted(maps.Keys(next.Lines))
}
