package builtin

import (
	"math"
	"slices"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/files"
)

func aboutFile(name string, ask func(*files.File) int64) []*Routine {
	return forms(routine(name, "l", WidestResult, func(r *Runtime, a []value) value { return whole(ask(r.Files.Get(a[0].Int))) }))
}

const sampleFile = "OPEN \"notes.txt\" FOR OUTPUT AS #1: PRINT #1, \"hello\": CLOSE #1\nOPEN \"notes.txt\" FOR INPUT AS #1\n"

var fileFunctions = []Function{
	{
		"EOF", "EOF(file)", "True once there is nothing more to read in a file.",
		sampleFile + "WHILE NOT EOF(1): LINE INPUT #1, t$: PRINT t$: WEND",
		forms(routine("file_ended", "l", IntegerResult, func(r *Runtime, a []value) value { return truth(r.readable(a[0]).AtEnd()) }).limited(anyByte)),
	},
	{
		"LOF", "LOF(file)", "The length of a file, in bytes.", sampleFile + "PRINT LOF(1)",
		aboutFile("file_length", (*files.File).Length),
	},
	{
		"LOC", "LOC(file)", "The last record or byte read or written; in a text file, blocks of 128 bytes.",
		sampleFile + "PRINT LOC(1)",
		aboutFile("file_location", (*files.File).Location),
	},
	{
		"SEEK", "SEEK(file)", "The next record or byte of a file, counted from 1. The statement SEEK #file, place moves there.",
		sampleFile + "SEEK #1, 3\nPRINT SEEK(1); INPUT$(3, 1)",
		aboutFile("file_next", (*files.File).Next),
	},
	{
		"FREEFILE", "FREEFILE", "The lowest file number that is not in use.", "PRINT FREEFILE",
		forms(routine("free_file", "", IntegerResult, func(r *Runtime, _ []value) value { return whole(r.Files.Free()) })),
	},
	{
		"FILEATTR", "FILEATTR(file, 1)", "How a file is open: 1 INPUT, 2 OUTPUT, 4 RANDOM, 8 APPEND, 32 BINARY.",
		sampleFile + "PRINT FILEATTR(1, 1)",
		forms(routine("file_mode", "ll", IntegerResult, func(r *Runtime, a []value) value {
			mode := r.Files.Get(a[0].Int).Mode
			if mode == files.Undecided {
				mode = files.ForRandom
			}
			if a[1].Int != 1 {
				return whole(a[0].Int + 4) // DOS kept five handles for itself
			}
			// A mode's place is its bit. The space skips 16, which none has.
			return size(1 << slices.Index([]files.Mode("IORA B"), mode))
		})),
	},
	{
		"INPUT$", "INPUT$(count[, file])", "So many characters, from a file or else from the keyboard without showing them.",
		sampleFile + "PRINT INPUT$(4, 1)",
		forms(
			routine("read_keys", "i", TextResult, func(r *Runtime, a []value) value { return str(r.Console.ReadKeys(r.count(a[0]))) }),
			routine("file_chars", "ll", TextResult, func(r *Runtime, a []value) value { return str(r.readable(a[1]).Chars(r.count(a[0]))) }),
		),
	},
}

func (r *Runtime) count(v value) int {
	r.reserve(length(v))
	return int(v.Int)
}

// recordFile finds a file for GET or PUT, and moves to a place in it.
func (r *Runtime) recordFile(file, place value) *files.File {
	f := r.Files.Get(file.Int, files.ForRandom, files.ForBinary)
	f.MoveTo(place.Int)
	return f
}

var fileRoutines = forms(
	action("open", "slsLS", (*Runtime).open).with(OpensFile).vetted(vetDevice).beyondCIf(opensPrinter),
	action("close", "l", func(r *Runtime, a []value) { r.Files.Close(a[0].Int) }),
	action("close_all", "", func(r *Runtime, _ []value) { r.Files.CloseAll() }),
	action("seek", "ll", func(r *Runtime, a []value) { r.Files.Get(a[0].Int).MoveTo(a[1].Int) }),
	action("lock", "l", func(r *Runtime, a []value) { r.Files.Get(a[0].Int) }), // no other BASIC program shares the file
	routine("field", "lll", TextResult, func(r *Runtime, a []value) value {
		return str(r.Files.Get(a[0].Int, files.ForRandom).Field(a[1].Int, a[2].Int))
	}),
	routine("get_bytes", "lLl", TextResult, func(r *Runtime, a []value) value { return str(r.recordFile(a[0], a[1]).Get(int(a[2].Int))) }),
	action("put_bytes", "lLs", func(r *Runtime, a []value) { r.recordFile(a[0], a[1]).Put(a[2].Text) }),
	// In a random file, a string of no fixed length follows two bytes that give it.
	routine("get_string", "lLs", TextResult, func(r *Runtime, a []value) value {
		f := r.recordFile(a[0], a[1])
		if f.Mode == files.ForBinary {
			return str(f.Get(len(a[2].Text)))
		}
		record := f.Get(2)
		length := int64(unpack(record, 2))
		if length > int64(len(record)-2) {
			diag.Raise(diag.BadRecordLength, "this record does not start with the length of a string that fits in it")
		}
		return str(record.Slice(2, length))
	}),
	action("put_string", "lLs", func(r *Runtime, a []value) {
		f, s := r.recordFile(a[0], a[1]), a[2].Text
		if f.Mode == files.ForRandom {
			s = slices.Concat(pack(uint64(min(len(s), math.MaxUint16)), 2).Text, s)
		}
		f.Put(s)
	}),
)

func vetDevice(a []*value) {
	if a[2] != nil {
		files.RefuseSerialPort(string(a[2].Text))
	}
}

func opensPrinter(a []*value) bool { return a[2] != nil && files.IsPrinter(string(a[2].Text)) }

func (r *Runtime) open(a []value) {
	if len(a[0].Text) == 0 {
		diag.Raise(diag.BadFileMode, `the modes are "I", "O", "A", "R" and "B"`)
	}
	r.Files.Open(files.Mode(a[0].Text[0]&^0x20), a[1].Int, r.decode(a[2]), a[3].Int, r.decode(a[4]))
}
