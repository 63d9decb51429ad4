package builtin

import (
	"cmp"
	"math"
	"strings"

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

func editing(name, params string, run func(*Runtime, []value)) *Routine {
	return action(name, params, run).with(NoC | EndsRun)
}

func requesting(command, params string) *Routine {
	return editing("request_"+strings.ToLower(command), params, func(r *Runtime, a []value) {
		file := ""
		if len(a) > 0 {
			file = r.decode(a[0])
		}
		r.Editor.Request(command, file)
	})
}

// listing takes a first line, whether a dash was written, and a last line.
func (r *Runtime) listing(a []value) []string {
	first, last := max(a[0].Int, 0), a[2].Int
	if a[1].Int == optional.Omitted {
		last = a[0].Int
	}
	if last == optional.Omitted {
		last = math.MaxInt32
	}
	return r.Editor.Listing(int(first), int(last))
}

func (r *Runtime) listTo(printer *console.Printer, a []value) {
	for _, line := range r.listing(a) {
		printer.Text(r.encode(line).Text)
		printer.Newline()
	}
}

func list(r *Runtime, a []value) {
	name := cmp.Or(r.decode(a[3]), "SCRN:")
	if printer := r.Files.Device(name); printer != nil {
		r.listTo(printer, a)
	} else {
		r.Files.Replace(name, []byte(strings.Join(append(r.listing(a), ""), "\r\n")), 0)
	}
}

func saveProgram(r *Runtime, a []value) { r.Editor.Save(r.decode(a[0])) }

var editingStatements = []Statement{{
	Names: names("COMMANDS IN PROGRAMS, LLIST"), Scope: OnlyGW,
	Forms: written(
		form("LIST [line1][{-}[line2]][, file$]", editing("list", "kLkS", list)),
		form("LLIST [line1][{-}[line2]]", editing("list_on_paper", "kLk", func(r *Runtime, a []value) { r.listTo(r.Files.Paper(), a) })),
		form("LOAD file$", requesting("LOAD", "s")), form("MERGE file$", requesting("MERGE", "s")), form("NEW", requesting("NEW", "")),
		form("SAVE file$[, P]", action("save", "s", saveProgram).with(NoC)), form("SAVE file$, A", editing("save_text", "s", saveProgram)),
	),
	About: "These commands are also statements. Each ends the run, but for SAVE with no A. LLIST lists on the printer, " +
		"and LOAD file$, R runs the file. SAVE always writes text.",
	Example: "10 PRINT \"I am:\": LIST\nRUN",
}}
