// Package ir is the typed form of a program that both back ends read.
//
// Code is a flat list of three-address instructions over typed variables. It
// knows no dialect: the checker has already chosen every conversion, range and
// routine. An instruction that fails has changed nothing, and carries the
// position to report.
package ir

import (
	"fmt"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/style"
)

// Type is how a value is held. Integers of any widths mix without conversion:
// the width is only the range that a result must fit.
type Type uint8

// The types.
const (
	Int16 Type = iota
	Int32
	Int64
	Single
	Double
	String
)

// IsInt tells whether t is one of the integers.
func (t Type) IsInt() bool { return t <= Int64 }

// Bits returns the size of a numeric type. It must not be asked of String.
func (t Type) Bits() int {
	switch t {
	case Int16:
		return 16
	case Int32, Single:
		return 32
	case Int64, Double:
		return 64
	}
	panic("a string has no fixed size")
}

// Value holds one value, in the field that suits its type.
type Value struct {
	Int   int64
	Float float64
	Text  text.String
}

// Class is where a variable lives.
type Class uint8

// The classes.
const (
	Global Class = iota // one for the whole run
	Local               // one for each call, and zero at first
	Temp                // like Local, but written before it is read, within one statement
	Const               // its Value never changes
)

// Var is a variable, an array or a constant.
type Var struct {
	Name    string // as typed, or empty if the checker made it up
	Type    Type
	Class   Class
	Value   Value  // of a constant, or what a global starts as
	Ref     bool   // a parameter that stands for its argument
	Tracked bool   // reading it before it has a value is an error, so Require and Define apply to it
	Written bool   // something assigns to it
	Exposed bool   // it may have an address, so that any routine can change it
	Array   *Array // nil unless it is an array, in which case Type is that of its elements
}

// Array says what becomes of an array that is used before it is made.
type Array struct {
	Shape   []Range   // it is made with these bounds,
	Auto    *Range    // or else with these in every dimension,
	Missing diag.Kind // or else this is the error
}

// Range is the bounds of one dimension.
type Range struct{ Low, High int64 }

// Proc is a procedure, the main program, or a statement typed at the prompt.
type Proc struct {
	Name   string
	Params []*Var
	Locals []*Var // every other variable of class Local or Temp
	Result *Var   // one of Locals, or nil
	Code   []*Instr

	// Transparent makes an error within it count as an error of its call.
	Transparent bool
}

// Temp adds a temporary to p.
func (p *Proc) Temp(t Type) *Var {
	v := &Var{Type: t, Class: Temp}
	p.Locals = append(p.Locals, v)
	return v
}

// Datum is one item of DATA.
type Datum struct {
	Text      text.String
	Quoted    bool // it was in quotation marks
	Malformed bool // reading it is an error
	Pos       diag.Pos
}

// Program is a whole program, as the checker hands it to a back end.
type Program struct {
	Main    *Proc
	Procs   []*Proc
	Globals []*Var
	Data    []Datum
	Style   style.Style
	Phrasing

	Handlers []*Label                           // that events can call
	Global   func(name string, array bool) *Var // finds one by its name, or gives nil

	Traps       bool // it traps errors or events, so statements are marked
	Catches     bool // it uses ON ERROR
	Listens     bool // it has an event's handler, which may run before any statement
	RawFloats   bool // an infinity or nan may be held: the dialect has them, or an array can be given any bits
	NeedsScreen bool // from the start of its run
	NeedsPacing bool // it was written for a slow machine's pace
	Debug       bool // every line must stay where a debugger can find it
}

// MaxDepth is how many calls, GOSUBs and unmatched loops may be open at once.
const MaxDepth = 500_000

// DepthHint is the hint for a program that has passed MaxDepth.
var DepthHint = fmt.Sprintf("the limit is a depth of %d calls and GOSUBs", MaxDepth)

// MemoryHint returns the hint for a program that has passed a memory limit of so many bytes.
func MemoryHint(limit int64) string {
	units := []string{"bytes", "KiB", "MiB", "GiB"}
	// Use the largest unit that leaves a whole number.
	for limit%1024 == 0 && len(units) > 1 {
		limit /= 1024
		units = units[1:]
	}
	return fmt.Sprintf("the limit is %d %s of memory for arrays, strings and calls", limit, units[0])
}
