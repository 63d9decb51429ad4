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

// Change is one step in the life of a program.
type Change struct {
	Dialect interp.Dialect // afterwards
	Lines   map[int]string // the new text of each line that changed, or "" if it was deleted
}

// A step is a change that can be taken back.
type step struct {
	Change
	replaces bool // the whole program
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

// Line returns the text of a line, or "".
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

// Merge is Edit that may also change the dialect.
func (b *Buffer) Merge(change Change) { b.commit(step{Change: change}) }

// Whole returns the change that would make this program from nothing.
func (b *Buffer) Whole() Change { return Change{b.dialect, maps.Clone(b.lines)} }

// Replace makes the program nothing but what a change holds, in one step.
func (b *Buffer) Replace(whole Change) { b.commit(step{b.leadingTo(whole), true}) }

// Rewrite is Replace with another version of the same program.
func (b *Buffer) Rewrite(whole Change) { b.commit(step{Change: b.leadingTo(whole)}) }

func (b *Buffer) leadingTo(whole Change) Change {
	lines := make(map[int]string, len(whole.Lines))
	for number := range b.lines {
		lines[number] = ""
	}
	maps.Copy(lines, whole.Lines)
	return Change{whole.Dialect, lines}
}

func (b *Buffer) take(s step) (reverse step) {
	if s.replaces && b.Leaving != nil {
		b.Leaving()
	}
	return step{b.apply(s.Change), s.replaces}
}

func (b *Buffer) commit(s step) {
	if reverse := b.take(s); len(reverse.Lines) > 0 {
		b.undo, b.redo = append(b.undo, reverse), nil
	}
}

// apply makes a change, in which no dialect means the same one, and returns its reverse.
func (b *Buffer) apply(change Change) (reverse Change) {
	if b.lines == nil {
		b.lines = map[int]string{}
	}
	made := Change{Lines: map[int]string{}}
	reverse.Lines = map[int]string{}
	for number, text := range change.Lines {
		old := b.lines[number]
		if old == text {
			continue
		}
		reverse.Lines[number], made.Lines[number] = old, text
		b.setLine(number, text)
	}
	switched := change.Dialect != "" && change.Dialect != b.dialect
	if switched {
		reverse.Dialect, b.dialect = b.dialect, change.Dialect
	}
	if made.Dialect = b.dialect; b.Watch != nil && (switched || len(made.Lines) > 0) {
		b.Watch(made)
	}
	return reverse
}

// setLine takes a text that differs from the line's present one.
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

// Redo is the reverse of Undo.
func (b *Buffer) Redo() []int { return b.shift(&b.redo, &b.undo) }

func (b *Buffer) shift(from, to *[]step) []int {
	if len(*from) == 0 {
		return nil
	}
	change := (*from)[len(*from)-1]
	*from, *to = (*from)[:len(*from)-1], append(*to, b.take(change))
	return slices.Sorted(maps.Keys(change.Lines))
}
