package builtin

import (
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/machine/files"
)

var printerStatements = []Statement{{
	Names: names("WIDTH LPRINT"),
	Forms: written(form("WIDTH LPRINT columns", action("paper_width", "l", func(r *Runtime, a []value) { r.Files.SetPaperWidth(a[0].Int) }).with(NoC))),
	About: "Sets how many characters the printer puts on a line. At first there is no limit.", Example: "WIDTH LPRINT 72",
}}

var printerFunctions = []Function{{
	"LPOS", "LPOS(0)", "The printer's column, counted from 1.", "PRINT LPOS(0)",
	forms(routine("paper_column", "l", CountResult, func(r *Runtime, _ []value) value { return size(r.Files.PaperColumn()) }).with(NoC).limited(ir.Range{High: 3})),
}}

var printerRoutines = titled("LPRINT", routine("paper", "", WidestResult, func(*Runtime, []value) value { return whole(files.Paper) }).with(NoC))
