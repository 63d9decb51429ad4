package builtin

import (
	"math"
	"slices"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/files"
)

// The checker builds FIELD, GET and PUT from these. It packs and unpacks any numbers itself.
var recordRoutines = []*Routine{Field, GetBytes, PutBytes, GetString, PutString}

// Field returns a part of a file's record. It is not a copy, so it changes with each GET.
var Field = &Routine{
	Name:   "field",
	Params: []Param{Whole, Whole, Whole},
	Result: TextResult,
	Run:    runField,
}

func runField(r *Runtime, args []value) value {
	file := args[0].Int
	start := args[1].Int
	width := args[2].Int

	return str(r.Files.Get(file, files.ForRandom).Field(start, width))
}

// GetBytes reads so many bytes at a place in a file, or from a random file the whole record.
var GetBytes = &Routine{
	Name:   "get_bytes",
	Params: []Param{Whole, OptionalWhole, Whole},
	Result: TextResult,
	Run:    runGetBytes,
}

func runGetBytes(r *Runtime, args []value) value {
	file := args[0].Int
	place := args[1].Int
	size := args[2].Int

	return str(r.fileAt(file, place).Get(int(size)))
}

// PutBytes writes bytes at a place in a file.
var PutBytes = &Routine{
	Name:   "put_bytes",
	Params: []Param{Whole, OptionalWhole, Text},
	Run:    action(runPutBytes),
}

func runPutBytes(r *Runtime, args []value) {
	file := args[0].Int
	place := args[1].Int
	data := args[2].Text

	r.fileAt(file, place).Put(data)
}

// lengthSize is the size of the length that comes before a string of no fixed length, in a random file.
const lengthSize = 2

// GetString reads a string of no fixed length. From a binary file, it reads as much as the variable already holds.
var GetString = &Routine{
	Name:   "get_string",
	Params: []Param{Whole, OptionalWhole, Text},
	Result: TextResult,
	Run:    runGetString,
}

func runGetString(r *Runtime, args []value) value {
	file := r.fileAt(args[0].Int, args[1].Int)
	old := args[2].Text
	if file.Mode == files.ForBinary {
		return str(file.Get(len(old)))
	}

	record := file.Get(lengthSize) // which gives the whole record
	length := int64(unpack(record, lengthSize))
	if length > int64(len(record)-lengthSize) {
		diag.Raise(diag.BadRecordLength, "this record does not start with the length of a string that fits in it")
	}
	return str(record.Slice(lengthSize, length))
}

// PutString writes a string of no fixed length.
var PutString = &Routine{
	Name:   "put_string",
	Params: []Param{Whole, OptionalWhole, Text},
	Run:    action(runPutString),
}

func runPutString(r *Runtime, args []value) {
	file := r.fileAt(args[0].Int, args[1].Int)
	s := args[2].Text
	if file.Mode == files.ForRandom {
		length := min(len(s), math.MaxUint16)
		s = slices.Concat(pack(uint64(length), lengthSize), s)
	}
	file.Put(s)
}

// fileAt finds a file for GET or PUT, and moves to a place in it if one is given.
func (r *Runtime) fileAt(number, place int64) *files.File {
	file := r.Files.Get(number, files.ForRandom, files.ForBinary)
	file.MoveTo(place)
	return file
}
