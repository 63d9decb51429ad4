package builtin

import (
	"math"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/console"
	"basic/interp/internal/machine/files"
	"basic/interp/internal/machine/numbers"
	"basic/interp/internal/machine/optional"
)

// Screen is the file number that stands for the console.
const Screen = optional.Omitted

// The checker builds PRINT, LPRINT, WRITE and PRINT USING from these, an item at a time.
// Each takes a file number first.
var printRoutines = []*Routine{
	PrintText, PrintWhole, PrintFloat, PrintTruth, PrintZone, PrintNewline, PrintTab, PrintSpaces,
	UsingText, UsingNumber, UsingRest,
}

// printer returns what prints to a file number: the screen, the printer's paper, or a file that can be written.
func (r *Runtime) printer(file int64) *console.Printer {
	switch file {
	case Screen:
		return &r.Console.Printer
	case files.PaperNumber:
		return r.Files.Paper()
	}
	return r.Files.Get(file, files.ForOutput, files.ForAppend, files.ForRandom, files.ForBinary).Printer
}

// PrintText prints a string.
var PrintText = &Routine{
	Name:   "print_text",
	Params: []Param{Whole, Text},
	Traits: Prints,
	Run:    action(runPrintText),
}

func runPrintText(r *Runtime, args []value) {
	file := args[0].Int
	s := args[1].Text
	r.printer(file).Text(s)
}

// PrintWhole prints a whole number, with the dialect's spaces around it.
var PrintWhole = &Routine{
	Name:   "print_whole",
	Params: []Param{Whole, Whole},
	Traits: Prints,
	Run:    action(runPrintWhole),
}

func runPrintWhole(r *Runtime, args []value) {
	file := args[0].Int
	n := args[1].Int
	r.printer(file).Whole(n)
}

// PrintFloat does the same for a float. It also takes a numbers.Precision.
var PrintFloat = &Routine{
	Name:   "print_float",
	Params: []Param{Whole, Float, Whole},
	Traits: Prints,
	Run:    action(runPrintFloat),
}

func runPrintFloat(r *Runtime, args []value) {
	file := args[0].Int
	x := args[1].Float
	precision := args[2].Int

	r.printer(file).Float(x, numbers.Precision(precision))
}

// PrintTruth prints TRUE or FALSE, spaced as a number is.
var PrintTruth = &Routine{
	Name:   "print_truth",
	Params: []Param{Whole, Whole},
	Traits: Prints,
	Run:    action(runPrintTruth),
}

func runPrintTruth(r *Runtime, args []value) {
	file := args[0].Int
	isTrue := args[1].Int != 0
	r.printer(file).Number([]byte(truthWord(isTrue)))
}

// PrintZone is the comma of PRINT.
var PrintZone = &Routine{
	Name:   "print_zone",
	Params: []Param{Whole},
	Traits: Prints,
	Run:    action(runPrintZone),
}

func runPrintZone(r *Runtime, args []value) {
	file := args[0].Int
	r.printer(file).Zone()
}

// PrintNewline ends the line.
var PrintNewline = &Routine{
	Name:   "print_newline",
	Params: []Param{Whole},
	Traits: Prints,
	Run:    action(runPrintNewline),
}

func runPrintNewline(r *Runtime, args []value) {
	file := args[0].Int
	r.printer(file).Newline()
}

// PrintTab is TAB.
var PrintTab = &Routine{
	Name:   "print_tab",
	Params: []Param{Whole, Integer},
	Traits: Prints,
	Run:    action(runPrintTab),
}

func runPrintTab(r *Runtime, args []value) {
	file := args[0].Int
	column := args[1].Int
	r.printer(file).Tab(checkedColumns(column))
}

// PrintSpaces is SPC.
var PrintSpaces = &Routine{
	Name:   "print_spaces",
	Params: []Param{Whole, Integer},
	Traits: Prints,
	Run:    action(runPrintSpaces),
}

func runPrintSpaces(r *Runtime, args []value) {
	file := args[0].Int
	count := args[1].Int
	r.printer(file).Skip(checkedColumns(count))
}

// checkedColumns takes a negative argument of TAB or SPC for 0, and raises an error for a huge one.
func checkedColumns(n int64) int {
	if n > math.MaxInt16 {
		diag.Raise(diag.IllegalCall, "TAB and SPC go up to 32767")
	}
	return int(max(n, 0))
}

// The routines of PRINT USING keep no state. Each takes the format and how
// much of it has been used, and returns how much is used after its own item.

// UsingText prints a string in the format's next field.
var UsingText = &Routine{
	Name:   "using_text",
	Params: []Param{Whole, Text, Whole, Text},
	Result: WidestResult,
	Traits: Prints,
	Run:    runUsingText,
}

func runUsingText(r *Runtime, args []value) value {
	file := args[0].Int
	format := args[1].Text
	used := args[2].Int
	s := args[3].Text

	return wholeInt(r.printer(file).UsingText(format, int(used), s))
}

// UsingNumber prints a number in the format's next field. It also takes a numbers.Precision.
var UsingNumber = &Routine{
	Name:   "using_number",
	Params: []Param{Whole, Text, Whole, Float, Whole},
	Result: WidestResult,
	Traits: Prints,
	Run:    runUsingNumber,
}

func runUsingNumber(r *Runtime, args []value) value {
	file := args[0].Int
	format := args[1].Text
	used := args[2].Int
	precision := args[4].Int

	// An array that has held a sprite may have bits that are no number, which is an error here.
	x := fitted(args[3], ir.Double).Float
	return wholeInt(r.printer(file).UsingNumber(format, int(used), x, numbers.Precision(precision)))
}

// UsingRest prints the format's plain text, up to its next field.
var UsingRest = &Routine{
	Name:   "using_rest",
	Params: []Param{Whole, Text, Whole},
	Result: WidestResult,
	Traits: Prints,
	Run:    runUsingRest,
}

func runUsingRest(r *Runtime, args []value) value {
	file := args[0].Int
	format := args[1].Text
	used := args[2].Int

	return wholeInt(r.printer(file).UsingRest(format, int(used)))
}
