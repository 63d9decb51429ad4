package builtin

import (
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/machine/files"
)

var printerStatements = []Statement{
	{
		Names:   []string{"WIDTH LPRINT"},
		Forms:   []*Form{form("WIDTH LPRINT columns", paperWidth)},
		About:   "Sets how many characters the printer puts on a line. At first there is no limit.",
		Example: "WIDTH LPRINT 72",
	},
}

var printerFunctions = []Function{
	{
		Keyword: "LPOS",
		Usage:   "LPOS(0)",
		About:   "The printer's column, counted from 1.",
		Example: "PRINT LPOS(0)",
		Forms:   []*Routine{paperColumn},
	},
}

// Paper returns the file number that LPRINT prints to. It is a routine, and
// not a constant, so that its trait keeps such a program from being translated to C.
var Paper = &Routine{
	Name:   "paper",
	Title:  "LPRINT",
	Result: WidestResult,
	Traits: NoC,
	Run:    runPaper,
}

func runPaper(_ *Runtime, _ []value) value {
	return whole(files.PaperNumber)
}

var paperWidth = &Routine{
	Name:   "paper_width",
	Params: []Param{Whole},
	Traits: NoC,
	Run:    action(runPaperWidth),
}

func runPaperWidth(r *Runtime, args []value) {
	columns := args[0].Int
	r.Files.SetPaperWidth(columns)
}

var paperColumn = &Routine{
	Name:   "paper_column",
	Params: []Param{Whole},
	Result: CountResult,
	Limits: []ir.Range{{High: 3}},
	Traits: NoC,
	Run:    runPaperColumn,
}

func runPaperColumn(r *Runtime, _ []value) value {
	return wholeInt(r.Files.PaperColumn())
}
