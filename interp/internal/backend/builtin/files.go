package builtin

import (
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/files"
)

// sampleFile starts the examples that need a file to read.
const sampleFile = "OPEN \"notes.txt\" FOR OUTPUT AS #1: PRINT #1, \"hello\": CLOSE #1\n" +
	"OPEN \"notes.txt\" FOR INPUT AS #1\n"

var fileFunctions = []Function{
	{
		Keyword: "EOF",
		Usage:   "EOF(file)",
		About:   "True once there is nothing more to read in a file.",
		Example: sampleFile + "WHILE NOT EOF(1): LINE INPUT #1, t$: PRINT t$: WEND",
		Forms:   []*Routine{fileEnded},
	},
	{
		Keyword: "LOF",
		Usage:   "LOF(file)",
		About:   "The length of a file, in bytes.",
		Example: sampleFile + "PRINT LOF(1)",
		Forms:   []*Routine{fileLength},
	},
	{
		Keyword: "LOC",
		Usage:   "LOC(file)",
		About:   "The last record or byte read or written; in a text file, blocks of 128 bytes.",
		Example: sampleFile + "PRINT LOC(1)",
		Forms:   []*Routine{fileLocation},
	},
	{
		Keyword: "SEEK",
		Usage:   "SEEK(file)",
		About:   "The next record or byte of a file, counted from 1. The statement SEEK #file, place moves there.",
		Example: sampleFile + "SEEK #1, 3\nPRINT SEEK(1); INPUT$(3, 1)",
		Forms:   []*Routine{fileNext},
	},
	{
		Keyword: "FREEFILE",
		Usage:   "FREEFILE",
		About:   "The lowest file number that is not in use.",
		Example: "PRINT FREEFILE",
		Forms:   []*Routine{freeFile},
	},
	{
		Keyword: "FILEATTR",
		Usage:   "FILEATTR(file, 1)",
		About:   "How a file is open: 1 INPUT, 2 OUTPUT, 4 RANDOM, 8 APPEND, 32 BINARY.",
		Example: sampleFile + "PRINT FILEATTR(1, 1)",
		Forms:   []*Routine{fileAttribute},
	},
	{
		Keyword: "INPUT$",
		Usage:   "INPUT$(count[, file])",
		About:   "So many characters, from a file or else from the keyboard without showing them.",
		Example: sampleFile + "PRINT INPUT$(4, 1)",
		Forms:   []*Routine{readKeys, readCharacters},
	},
}

// The parser reads these statements by hand, since no pattern describes their forms.
var fileRoutines = []*Routine{Open, Close, CloseAll, Seek, Lock}

// Open is both forms of OPEN. Only the first letter of the mode counts, in either case.
var Open = &Routine{
	Name:    "open",
	Params:  []Param{Text, Whole, Text, OptionalWhole, OptionalText},
	Traits:  OpensFile,
	Vet:     vetOpen,
	BeyondC: opensPrinter,
	Run:     action(runOpen),
}

func runOpen(r *Runtime, args []value) {
	mode := args[0].Text
	file := args[1].Int
	name := r.decode(args[2].Text)
	recordLength := args[3].Int
	access := r.decode(args[4].Text)

	if len(mode) == 0 {
		diag.Raise(diag.BadFileMode, `the modes are "I", "O", "A", "R" and "B"`)
	}
	const lowerCaseBit = 'a' - 'A'
	r.Files.Open(files.Mode(mode[0]&^lowerCaseBit), file, name, recordLength, access)
}

func vetOpen(constants []*value) {
	if name := constants[2]; name != nil {
		files.RefuseSerialPort(string(name.Text))
	}
}

func opensPrinter(constants []*value) bool {
	name := constants[2]
	return name != nil && files.IsPrinter(string(name.Text))
}

// Close is CLOSE of one file.
var Close = &Routine{
	Name:   "close",
	Params: []Param{Whole},
	Run:    action(runClose),
}

func runClose(r *Runtime, args []value) {
	file := args[0].Int
	r.Files.Close(file)
}

// CloseAll is RESET, and CLOSE alone.
var CloseAll = &Routine{
	Name: "close_all",
	Run:  action(runCloseAll),
}

func runCloseAll(r *Runtime, _ []value) {
	r.Files.CloseAll()
}

// Seek is the statement SEEK.
var Seek = &Routine{
	Name:   "seek",
	Params: []Param{Whole, Whole},
	Run:    action(runSeek),
}

func runSeek(r *Runtime, args []value) {
	file := args[0].Int
	place := args[1].Int
	r.Files.Get(file).MoveTo(place)
}

// Lock is LOCK and UNLOCK. No other BASIC program shares the file, so they only make sure that it is open.
var Lock = &Routine{
	Name:   "lock",
	Params: []Param{Whole},
	Run:    action(runLock),
}

func runLock(r *Runtime, args []value) {
	file := args[0].Int
	r.Files.Get(file)
}

var fileEnded = &Routine{
	Name:   "file_ended",
	Params: []Param{Whole},
	Result: IntegerResult,
	Limits: []ir.Range{anyByte},
	Run:    runFileEnded,
}

func runFileEnded(r *Runtime, args []value) value {
	file := args[0].Int
	return truth(r.readable(file).AtEnd())
}

var fileLength = &Routine{
	Name:   "file_length",
	Params: []Param{Whole},
	Result: WidestResult,
	Run:    runFileLength,
}

func runFileLength(r *Runtime, args []value) value {
	file := args[0].Int
	return whole(r.Files.Get(file).Length())
}

var fileLocation = &Routine{
	Name:   "file_location",
	Params: []Param{Whole},
	Result: WidestResult,
	Run:    runFileLocation,
}

func runFileLocation(r *Runtime, args []value) value {
	file := args[0].Int
	return whole(r.Files.Get(file).Location())
}

var fileNext = &Routine{
	Name:   "file_next",
	Params: []Param{Whole},
	Result: WidestResult,
	Run:    runFileNext,
}

func runFileNext(r *Runtime, args []value) value {
	file := args[0].Int
	return whole(r.Files.Get(file).Next())
}

var freeFile = &Routine{
	Name:   "free_file",
	Result: IntegerResult,
	Run:    runFreeFile,
}

func runFreeFile(r *Runtime, _ []value) value {
	return whole(r.Files.Free())
}

// fileAttribute gives a file's mode for the attribute 1, and for any other its DOS handle.
var fileAttribute = &Routine{
	Name:   "file_mode",
	Params: []Param{Whole, Whole},
	Result: IntegerResult,
	Run:    runFileAttribute,
}

func runFileAttribute(r *Runtime, args []value) value {
	file := args[0].Int
	attribute := args[1].Int

	mode := r.Files.Get(file).Mode
	if attribute != 1 {
		const lastDOSHandle = 4 // DOS kept the handles 0 to 4 for itself
		return whole(lastDOSHandle + file)
	}
	return whole(modeNumbers[mode])
}

// modeNumbers are what FILEATTR gives for each mode.
var modeNumbers = map[files.Mode]int64{
	files.ForInput:  1,
	files.ForOutput: 2,
	files.ForRandom: 4,
	files.Undecided: 4,
	files.ForAppend: 8,
	files.ForBinary: 32,
}

var readKeys = &Routine{
	Name:   "read_keys",
	Params: []Param{Integer},
	Result: TextResult,
	Run:    runReadKeys,
}

func runReadKeys(r *Runtime, args []value) value {
	count := args[0].Int
	r.reserve(checkedLength(count))
	return str(r.Console.ReadKeys(int(count)))
}

var readCharacters = &Routine{
	Name:   "file_chars",
	Params: []Param{Whole, Whole},
	Result: TextResult,
	Run:    runReadCharacters,
}

func runReadCharacters(r *Runtime, args []value) value {
	count := args[0].Int
	file := r.readable(args[1].Int)
	r.reserve(checkedLength(count))
	return str(file.Chars(int(count)))
}
