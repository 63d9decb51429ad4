// Package builtin declares the routines that programs call.
//
// There are three kinds of declaration:
//
//   - A Routine is a signature, some traits and the Go code. The checker reads
//     the signature and emits an ir.Routine instruction that points at the
//     declaration. The VM runs the code. The C runtime has a function rt_NAME
//     for each routine, unless its traits say otherwise.
//   - A Function gives a name such as MID$ its help and its routines.
//   - A Statement does the same for a statement, and adds the patterns by which
//     the parser reads it.
//
// Each file covers one subject. It starts with its tables of functions and
// statements, and then has each routine beside its code. An exported routine is
// one that the parser or the checker calls for itself, as PRINT calls PrintText.
//
// A routine reports an error with diag.Raise. docs/extending.md shows how to add one.
package builtin

import "slices"

// Functions lists every function of every dialect, in the order of the reference.
var Functions = slices.Concat(
	mathsFunctions,
	learnersFunctions,
	mbFunctions,
	stringFunctions,
	packingFunctions,
	fileFunctions,
	systemFunctions,
	textFunctions,
	graphicsFunctions,
	soundFunctions,
	joystickFunctions,
	memoryFunctions,
	printerFunctions,
)

// Statements lists every statement that is only a call of a routine, in the order of the reference.
// The others, such as FOR and PRINT, have their own code in the parser and the checker.
var Statements = slices.Concat(
	folderStatements,
	textStatements,
	systemStatements,
	graphicsStatements,
	colourStatements,
	eventStatements,
	soundStatements,
	memoryStatements,
	printerStatements,
	editingStatements,
)

// Routines lists every routine. One that two functions share is there twice.
func Routines() []*Routine {
	// These belong to no Function or Statement.
	all := slices.Concat(
		powerRoutines,
		randomRoutines,
		spellingRoutines,
		storageRoutines,
		packingRoutines,
		printRoutines,
		inputRoutines,
		fileRoutines,
		recordRoutines,
		systemRoutines,
		surpriseRoutines,
		librarySubs,
		[]*Routine{Paper, NeedPixels},
	)

	for _, function := range Functions {
		all = append(all, function.Forms...)
	}
	for _, statement := range Statements {
		for _, form := range statement.Forms {
			all = append(all, form.Routines...)
		}
	}
	return all
}

// The tables, indexed by keyword.
var (
	functionsByKeyword = map[string]*Function{}
	formsByKeyword     = map[string][]*Form{}
)

// init indexes the tables, and gives each of their routines its Title.
func init() {
	for i, function := range Functions {
		functionsByKeyword[function.Keyword] = &Functions[i]
		setTitles(function.Forms, function.Keyword)
	}
	for _, statement := range Statements {
		for _, form := range statement.Forms {
			setTitles(form.Routines, form.Title())
			if statement.Scope != AsSub {
				formsByKeyword[form.Keyword()] = append(formsByKeyword[form.Keyword()], form)
			}
		}
	}
}

func setTitles(routines []*Routine, title string) {
	for _, routine := range routines {
		routine.Title = title
	}
}
