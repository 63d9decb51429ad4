// Package dialect holds one table for each BASIC.
//
// Whatever differs between dialects is a field here. The scanner, the parser and
// the checker read these fields, and nothing tests a dialect's name.
package dialect

import (
	"fmt"
	"iter"
	"strings"

	"basic/interp/internal/machine/style"
)

// Dialect describes one BASIC.
type Dialect struct {
	Name      string
	Summary   string // one line, for lists of the dialects
	Extension string // marks a file as this dialect, if set
	Grammar   Grammar
	Features  Feature

	// The line numbers that the editor allows.
	MinLine int
	MaxLine int

	Words    map[string]Word // reserved words, in upper case unless the dialect says otherwise
	Offered  []string        // functions that are not reserved, and give way to a program's own names
	Symbols  []string        // punctuation, longest first
	Comment  byte            // starts a comment anywhere on a line
	NameRest string          // what a name may hold besides letters

	Binary map[string]int // each operator's precedence; a higher one binds more tightly
	Unary  map[string]int

	Suffixes  map[byte]Type      // the type that a name's last character gives it
	TypeNames map[string]Type    // what may follow AS
	Default   Type               // of a name with no suffix
	Integer   Type               // of a small literal, a comparison and a built-in's whole result
	Widest    Type               // what MOD, AND and the like round a decimal to
	Decimal   Type               // of a literal with a point
	Presets   map[string]float64 // variables that start with a value

	BarePrompt string      // what INPUT shows when it is given no text
	Style      style.Style // what still differs while a program runs
}

// Grammar picks a statement parser.
type Grammar uint8

// The grammars. Minimal is the Microsoft family cut down to seven statements.
const (
	Microsoft Grammar = iota
	Minimal
	MB
	Atari
)

// Type is a kind of value that a program can name.
type Type uint8

// The types. Numbers come in order of rising precision.
const (
	NoType Type = iota
	Boolean
	Short    // 16 bits
	Long     // 32 bits
	Unsigned // 32 bits
	Whole    // 64 bits
	Single
	Double
	String
	Char
)

// Word says what a reserved word is.
type Word struct {
	Class   Class
	Missing string // the feature that it needs, if we lack it
	Soft    bool   // it may also be a plain variable's name
	Later   bool   // it came with the PC, so an older program may have it within a name, as OUT is in SHOUT
	Yields  bool   // it is a name in a program that declares or assigns it
}

// Class is a word's part of speech.
type Class uint8

// The classes. A word may be in several.
const (
	Statement Class = 1 << iota
	Function
	Clause  // an operator, or a part of a statement
	Command // reserved for the prompt
)

// Has tells whether d has the feature f.
func (d *Dialect) Has(f Feature) bool { return d.Features&f != 0 }

// Reserved yields the reserved words that are in any of the classes, in no particular order.
func (d *Dialect) Reserved(classes Class) iter.Seq[string] {
	return func(yield func(string) bool) {
		for spelling, word := range d.Words {
			if word.Class&classes != 0 && !yield(spelling) {
				return
			}
		}
	}
}

// Spelled returns a word in the case that d's keywords have.
func (d *Dialect) Spelled(word string) string {
	if d.Grammar == MB {
		return strings.ToLower(word)
	}
	return strings.ToUpper(word)
}

// Key returns the spelling by which d compares names.
func (d *Dialect) Key(name string) string {
	if d.Has(FoldNames) {
		return strings.ToUpper(name)
	}
	return name
}

// Named returns the dialect with this name, in any case, or nil.
func Named(name string) *Dialect {
	for _, d := range All {
		if strings.EqualFold(d.Name, name) {
			return d
		}
	}
	return nil
}

// LineRange returns the hint for a line number that is out of range.
func (d *Dialect) LineRange() string {
	return fmt.Sprintf("a line number is a whole number from %d to %d", d.MinLine, d.MaxLine)
}
