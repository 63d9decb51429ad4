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

// Dialect is one BASIC.
type Dialect struct {
	Name             string
	Summary          string
	Extension        string // marks a file as this dialect, if set
	Grammar          Grammar
	Features         Feature
	MinLine, MaxLine int // the line numbers that the editor allows

	Words    map[string]Word // reserved words, in upper case unless the dialect says otherwise
	Offered  []string        // functions that are not reserved, and give way to a program's own names
	Symbols  []string        // punctuation, longest first
	Comment  byte            // starts a comment anywhere on a line
	NameRest string          // what a name may hold besides letters

	Binary    map[string]int // how tightly each operator binds
	Unary     map[string]int
	Suffixes  map[byte]Type
	TypeNames map[string]Type
	Default   Type               // of a name with no suffix
	Integer   Type               // of a small literal, a comparison and a built-in's whole result
	Widest    Type               // what MOD, AND and the like round a decimal to
	Decimal   Type               // of a literal with a point
	Presets   map[string]float64 // variables that start with a value

	BarePrompt string // what INPUT shows when it is given no text
	Style      style.Style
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
	Later   bool   // it came with the PC, so older and plainer programs use it within their names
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

// Feature is a set of yes-or-no differences.
type Feature uint64

// How text is read.
const (
	FoldKeywords    Feature = 1 << iota // keywords in any case
	FoldNames                           // names in any case
	Crunched                            // a line that fails is tried again with keywords inside words
	OpenStrings                         // the end of the line closes a string
	Decimals                            // numbers may have a point and an exponent
	TypedLiterals                       // 1#, 1D3 and &HFF
	Labels                              // "name:" may start a line
	Blocks                              // block IF, and a bare name calls a SUB
	Arrays                              // name(subscripts)
	RightPower                          // ^ groups to the right
	WarnGrouping                        // warn where the precedence differs from the usual
	TrailingRem                         // REM needs no colon before it
	LooseGrammar                        // ELSEIF needs no THEN, INPUT no variable, and FOR may count in an element
	Continuation                        // a trailing _ joins the next line of a file
	Numbered                            // files have line numbers, which give the order
	NumbersOptional                     // but a file may leave them out, and then runs in the order that it stands
	Ascending                           // and in a file they must ascend from MinLine to MaxLine
	NeedsLineNumber                     // GOTO, IF, REM and END cannot be typed alone
	ReadsAsItRuns                       // what GW-BASIC never looks at may be anything: text after a jump, a stray ELSE, a gap in ON's list
	OddNumbers                          // a line number may have a fraction or be very long, and is then a label
	ExtraElse                           // a block IF may have arms after its ELSE, which never run
	ColonBlocks                         // THEN and a colon may start a block IF
	NoSpaces                            // even a line that parses as it stands may have keywords within its words

	// What a program means.

	MustAssign    // reading an unassigned variable is an error
	InferDecimals // a bare name is whole unless something gives it a decimal
	WholeDivision // / and ^ on whole numbers give a whole number
	TidyDecimals  // arithmetic and FOR come out as on paper, where a float would miss by a rounding error
	MixesNumbers  // SWAP, and a parameter that is assigned to, convert between whole and decimal variables
	NotesRounding // a notice tells of a fraction in a subscript or with MOD, and of an = that rounding spoils
	Promotes      // whole arithmetic becomes single precision instead of overflowing
	SingleMaths   // SQR, SIN, ^ and the like give single precision always
	SignKeepsType // SGN gives the type of its argument
	RoundAway     // halves round away from zero, not to even
	NoFloatErrors // infinities and nan instead of errors
	WidenLiterals // a literal stored in a double keeps all its digits
	LooseSuffixes // a bare name finds its suffixed namesake; AS types the whole list
	EqualityOnly  // strings have no order
	CommaJoins    // a comma in PRINT adds nothing
	LateErrors    // a bad statement fails only when it is reached
	LooseLoops    // NEXT finds its FOR during the run
	LateDefs      // DEF FN takes effect when it runs
	AutoArrays    // an array needs no DIM
	StaticArrays  // an array with constant bounds exists from the start
	EraseFrees    // unless ERASE names it
	DimReplaces   // a second DIM makes a new array
	RunKeeps      // RUN keeps the variables
	ClearKeeps    // CLEAR is a statement that keeps the program
	CommonByName  // CHAIN matches COMMON variables by name, not by position
	BareCalls     // a function is called as an array or a variable is read
	EndsAtReturn  // a procedure ends at a RETURN, which gives a function's value
	OuterNames    // a procedure sees the globals that it does not define for itself
	TrueElements  // an element that is passed by reference is the element itself, not a copy that is put back
	SizedStrings  // DIM gives a string a longest length, and A$(n) is its part from n
)

// Has tells whether d has the feature f.
func (d *Dialect) Has(f Feature) bool { return d.Features&f != 0 }

// Reserved yields the words that are in any of the classes.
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

// Named returns the dialect with this name, or nil.
func Named(name string) *Dialect {
	for _, d := range All {
		if strings.EqualFold(d.Name, name) {
			return d
		}
	}
	return nil
}

// LineRange says which line numbers d has.
func (d *Dialect) LineRange() string {
	return fmt.Sprintf("a line number is a whole number from %d to %d", d.MinLine, d.MaxLine)
}
