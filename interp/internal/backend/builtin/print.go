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

func (r *Runtime) printer(file value) *console.Printer {
	if file.Int == Screen {
		return &r.Console.Printer
	}
	if file.Int == files.Paper {
		return r.Files.Paper()
	}
	return r.Files.Get(file.Int, files.ForOutput, files.ForAppend, files.ForRandom, files.ForBinary).Printer
}

func columns(v value) int {
	if v.Int > math.MaxInt16 {
		diag.Raise(diag.IllegalCall, "TAB and SPC go up to 32767")
	}
	return int(max(v.Int, 0))
}

// Each takes a file number first.
var printRoutines = forms(
	action("print_text", "ls", func(r *Runtime, a []value) { r.printer(a[0]).Text(a[1].Text) }),
	action("print_whole", "ll", func(r *Runtime, a []value) { r.printer(a[0]).Whole(a[1].Int) }),
	action("print_float", "lfl", func(r *Runtime, a []value) { r.printer(a[0]).Float(a[1].Float, numbers.Precision(a[2].Int)) }),
	action("print_truth", "ll", func(r *Runtime, a []value) { r.printer(a[0]).Number([]byte(spellTruth(a[1]))) }),
	action("print_zone", "l", func(r *Runtime, a []value) { r.printer(a[0]).Zone() }),
	action("print_newline", "l", func(r *Runtime, a []value) { r.printer(a[0]).Newline() }),
	action("print_tab", "li", func(r *Runtime, a []value) { r.printer(a[0]).Tab(columns(a[1])) }),
	action("print_spaces", "li", func(r *Runtime, a []value) { r.printer(a[0]).Skip(columns(a[1])) }),
	// These take the format and how far it has been used, and return how far it is used now.
	routine("using_text", "lsls", WidestResult, func(r *Runtime, a []value) value {
		return size(r.printer(a[0]).UsingText(a[1].Text, int(a[2].Int), a[3].Text))
	}),
	routine("using_number", "lslfl", WidestResult, func(r *Runtime, a []value) value {
		a[3] = (&ir.Instr{Type: ir.Double}).Fit(a[3]) // a sprite's bits may be no number
		return size(r.printer(a[0]).UsingNumber(a[1].Text, int(a[2].Int), a[3].Float, numbers.Precision(a[4].Int)))
	}),
	routine("using_rest", "lsl", WidestResult, func(r *Runtime, a []value) value {
		return size(r.printer(a[0]).UsingRest(a[1].Text, int(a[2].Int)))
	}),
)
