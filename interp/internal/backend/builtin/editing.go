package builtin

import (
	"cmp"
	"math"

	"basic/interp/internal/machine/console"
	"basic/interp/internal/machine/optional"
)

// Editor is the program's own text, for the statements of GW-BASIC that are also commands.
type Editor interface {
	// Listing returns the numbered lines within a range.
	Listing(first, last int) []string
	// Save writes the program to a file.
	Save(name string)
	// Request leaves a command for the prompt, once it has made sure that any file can be read.
	Request(command, file string)
}

var editingStatements = []Statement{
	{
		Names: []string{"COMMANDS IN PROGRAMS", "LLIST"},
		Scope: OnlyGW,
		Forms: []*Form{
			form("LIST [line1][{-}[line2]][, file$]", list),
			form("LLIST [line1][{-}[line2]]", listOnPaper),
			form("LOAD file$", requestLoad),
			form("MERGE file$", requestMerge),
			form("NEW", requestNew),
			form("SAVE file$[, P]", save),
			form("SAVE file$, A", saveText),
		},
		About: "These commands are also statements. Each ends the run, but for SAVE with no A. LLIST lists on the " +
			"printer, and LOAD file$, R runs the file. SAVE always writes text.",
		Example: "10 PRINT \"I am:\": LIST\nRUN",
	},
}

var list = &Routine{
	Name:   "list",
	Params: []Param{LineNumber, OptionalWhole, LineNumber, OptionalText},
	Traits: NoC | EndsRun,
	Run:    action(runList),
}

func runList(r *Runtime, args []value) {
	lines := r.listing(args)
	name := cmp.Or(r.decode(args[3].Text), "SCRN:")

	if printer := r.Files.Device(name); printer != nil {
		r.printLines(printer, lines)
	} else {
		r.Files.Replace(name, []byte(joinLines(lines, "\r\n")), 0)
	}
}

var listOnPaper = &Routine{
	Name:   "list_on_paper",
	Params: []Param{LineNumber, OptionalWhole, LineNumber},
	Traits: NoC | EndsRun,
	Run:    action(runListOnPaper),
}

func runListOnPaper(r *Runtime, args []value) {
	r.printLines(r.Files.Paper(), r.listing(args))
}

// listing returns the lines in the range that three arguments give: a first line, a dash and a last line.
func (r *Runtime) listing(args []value) []string {
	first := args[0].Int
	hasDash := args[1].Int != optional.Omitted
	last := args[2].Int

	if !hasDash {
		last = first
	}
	if first == optional.Omitted {
		first = 0
	}
	if last == optional.Omitted {
		last = math.MaxInt32
	}
	return r.Editor.Listing(int(first), int(last))
}

func (r *Runtime) printLines(printer *console.Printer, lines []string) {
	for _, line := range lines {
		printer.Text(r.encode(line))
		printer.Newline()
	}
}

// LOAD, MERGE and NEW replace the program that is running, so they end the run and leave the work to the prompt.

var requestLoad = &Routine{
	Name:   "request_load",
	Params: []Param{Text},
	Traits: NoC | EndsRun,
	Run:    action(runRequestLoad),
}

func runRequestLoad(r *Runtime, args []value) {
	file := r.decode(args[0].Text)
	r.Editor.Request("LOAD", file)
}

var requestMerge = &Routine{
	Name:   "request_merge",
	Params: []Param{Text},
	Traits: NoC | EndsRun,
	Run:    action(runRequestMerge),
}

func runRequestMerge(r *Runtime, args []value) {
	file := r.decode(args[0].Text)
	r.Editor.Request("MERGE", file)
}

var requestNew = &Routine{
	Name:   "request_new",
	Traits: NoC | EndsRun,
	Run:    action(runRequestNew),
}

func runRequestNew(r *Runtime, _ []value) {
	r.Editor.Request("NEW", "")
}

var save = &Routine{
	Name:   "save",
	Params: []Param{Text},
	Traits: NoC,
	Run:    action(runSave),
}

func runSave(r *Runtime, args []value) {
	file := r.decode(args[0].Text)
	r.Editor.Save(file)
}

// saveText differs from save only in that it ends the run.
var saveText = &Routine{
	Name:   "save_text",
	Params: []Param{Text},
	Traits: NoC | EndsRun,
	Run:    action(runSave),
}
