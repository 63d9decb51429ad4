package builtin

import (
	"math"
	"slices"
	"strconv"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/files"
)

// These serve strings that are more than a plain value: those of a fixed or a
// longest length, those that FIELD ties to a record, and those changed in part.
var storageRoutines = []*Routine{FieldValue, Fit, Fixed, Overwrite, SetLeft, SetRight, Capacity, Cut, Substring, Splice}

// FieldValue reads a variable that FIELD may have tied to a record.
var FieldValue = &Routine{
	Name:   "field_value",
	Params: []Param{Text},
	Result: TextResult,
	Run:    runFieldValue,
}

func runFieldValue(_ *Runtime, args []value) value {
	s := args[0].Text
	return str(files.FieldValue(s))
}

// Fit cuts a string to a length, or pads it there with spaces.
var Fit = &Routine{
	Name:   "fit",
	Params: []Param{Text, Whole},
	Result: TextResult,
	Run:    runFit,
}

func runFit(_ *Runtime, args []value) value {
	s := args[0].Text
	length := args[1].Int
	return str(s.Fit(int(length)))
}

// Fixed reads a string of a fixed length, which is all NULs until it is assigned.
var Fixed = &Routine{
	Name:   "fixed",
	Params: []Param{Text, Whole},
	Result: TextResult,
	Run:    runFixed,
}

func runFixed(_ *Runtime, args []value) value {
	s := args[0].Text
	length := args[1].Int

	if len(s) == 0 {
		return str(text.Repeat(0, int(length)))
	}
	return str(s.Fit(int(length)))
}

// Overwrite is the statement MID$. It returns the variable's new value, which is no longer than the old.
var Overwrite = &Routine{
	Name:   "overwrite",
	Params: []Param{Text, Whole, Whole, Text},
	Result: TextResult,
	Run:    runOverwrite,
}

func runOverwrite(r *Runtime, args []value) value {
	old := args[0].Text
	part := args[3].Text

	start := indexOf(args[1].Int)
	count := checkedLength(args[2].Int)

	s := r.changeable(old)
	if start >= int64(len(s)) {
		diag.Raise(diag.IllegalCall, "the position is past the end of the string")
	}
	copy(s[start:], part.Slice(0, count))
	return str(s)
}

// SetLeft is LSET. It returns the variable's new value, which is as long as the old.
var SetLeft = &Routine{
	Name:   "set_left",
	Params: []Param{Text, Text},
	Result: TextResult,
	Run:    runSetLeft,
}

func runSetLeft(r *Runtime, args []value) value {
	old := args[0].Text
	part := args[1].Text

	s := r.changeable(old)
	copy(s, part.Fit(len(s)))
	return str(s)
}

// SetRight is RSET. It returns the variable's new value, which is as long as the old.
var SetRight = &Routine{
	Name:   "set_right",
	Params: []Param{Text, Text},
	Result: TextResult,
	Run:    runSetRight,
}

func runSetRight(r *Runtime, args []value) value {
	old := args[0].Text
	part := args[1].Text

	s := r.changeable(old)
	padding := text.Repeat(' ', max(len(s)-len(part), 0))
	copy(s, slices.Concat(padding, part))
	return str(s)
}

// changeable returns a string that may be written on in place of s. A part of an open
// file's record is itself, since PUT must see the change. Anything else is copied.
func (r *Runtime) changeable(s text.String) text.String {
	if r.Files.IsField(s) {
		return s
	}
	return files.FieldValue(s)
}

// The rest are for dialects whose DIM gives a string a longest length. They count positions from 0.

// Capacity returns a longest length as it is stored: plus 1, so that 0 can mean that there has been no DIM.
var Capacity = &Routine{
	Name:   "capacity",
	Params: []Param{Whole},
	Result: WidestResult,
	Run:    runCapacity,
}

func runCapacity(_ *Runtime, args []value) value {
	length := args[0].Int
	return whole(min(checkedLength(length), math.MaxInt32) + 1)
}

// Cut shortens a string to what Capacity returned.
var Cut = &Routine{
	Name:   "cut",
	Params: []Param{Text, Whole},
	Result: TextResult,
	Run:    runCut,
}

func runCut(_ *Runtime, args []value) value {
	s := args[0].Text
	capacity := args[1].Int

	if capacity == 0 {
		return str(s)
	}
	return str(s.Slice(0, capacity-1))
}

// Substring returns a string from a position on.
var Substring = &Routine{
	Name:   "substring",
	Params: []Param{Text, Whole},
	Result: TextResult,
	Run:    runSubstring,
}

func runSubstring(_ *Runtime, args []value) value {
	s := args[0].Text
	start := args[1].Int

	checkWithin(s, start)
	return str(s.Slice(start, toEnd))
}

// Splice writes a part over a string from a position on, and lengthens the string if need be.
var Splice = &Routine{
	Name:   "splice",
	Params: []Param{Text, Whole, Text},
	Result: TextResult,
	Run:    runSplice,
}

func runSplice(r *Runtime, args []value) value {
	s := args[0].Text
	start := args[1].Int
	part := args[2].Text

	checkWithin(s, start)
	end := start + int64(len(part))
	r.reserve(end)

	if start == int64(len(s)) {
		// This is how these dialects append, so the result gets room to grow.
		return str(text.Concat(s, part, true))
	}
	return str(slices.Concat(s[:start], part, s.Slice(end, toEnd)).Clone())
}

// checkWithin raises an error unless an index is in a string, or just past its end.
func checkWithin(s text.String, index int64) {
	if index < 0 || index > int64(len(s)) {
		diag.Raise(diag.Subscript, "the position must be from 0 to "+strconv.Itoa(len(s)))
	}
}
