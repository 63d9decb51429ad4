package builtin

import (
	"fmt"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/optional"
	"basic/interp/internal/machine/screen"
)

var colourStatements = []Statement{
	{
		Names: []string{"PALETTE", "PALETTE USING"},
		Forms: []*Form{
			form("PALETTE USING array", paletteUsing),
			form("PALETTE [attribute, colour]", palette),
		},
		About: "Changes what a colour number looks like, at once and all over the screen; alone, it restores them " +
			"all. In SCREEN 11 to 13 a colour is red + 256 * green + 65536 * blue, each from 0 to 63. In 0 and " +
			"9 it is up to 63, and in the others up to 15.",
		Example: "SCREEN 13: PALETTE 1, 63 + 256 * 32",
	},
	{
		Names: []string{"PCOPY"},
		Forms: []*Form{form("PCOPY from, to", copyPage)},
		About: "Copies one page of the screen onto another, so that a picture can be drawn unseen. SCREEN 7 has 8 " +
			"pages, and SCREEN 9 has 2.",
		Example: "SCREEN 7, 0, 1, 0: PSET (1, 1), 5: PCOPY 1, 0\nSCREEN 7, 0, 0, 0: PRINT POINT(1, 1)",
	},
}

// takeScreen returns the screen for a statement to change, and has it shown from now on.
func (r *Runtime) takeScreen() *screen.Screen {
	r.PC().TakeScreen()
	return r.PC().Screen
}

var palette = &Routine{
	Name:   "palette",
	Params: []Param{OptionalWhole, OptionalWhole},
	Limits: []ir.Range{anyWord, anyWord},
	Traits: ofPC | NeedsPacing,
	Run:    action(runPalette),
}

func runPalette(r *Runtime, args []value) {
	attribute := args[0].Int
	colour := args[1].Int

	display := r.takeScreen()
	switch {
	case attribute == optional.Omitted:
		display.ResetPalette()
	case display.Colours == 256:
		// In this mode only the attribute's low byte counts.
		display.SetColour(attribute&0xff, colour)
	default:
		display.SetColour(attribute, colour)
	}
}

var paletteUsing = &Routine{
	Name:   "palette_using",
	Params: []Param{Array},
	Traits: ofPC | NeedsPacing,
	Cost:   shapeCost,
	Run:    action(runPaletteUsing),
}

func runPaletteUsing(r *Runtime, args []value) {
	display := r.takeScreen()
	array := r.dimmedArray(args[0])

	elementSize := array.Alone().Size()
	if _, elementType := array.Value(array.Offset); !elementType.IsInt() {
		diag.Raise(diag.TypeMismatch, "expected an array of integers")
	}
	if array.Rest() < elementSize*display.Colours {
		diag.Raise(diag.IllegalCall, fmt.Sprintf("the array must hold %d colours", display.Colours))
	}

	// Every colour is checked before any is set, so that a failure changes nothing.
	colours := make([]int64, display.Colours)
	for attribute := range colours {
		element, _ := array.Value(array.Offset + attribute*elementSize)
		display.CheckColour(int64(attribute), element.Int)
		colours[attribute] = element.Int
	}
	for attribute, colour := range colours {
		display.SetColour(int64(attribute), colour)
	}
}

var copyPage = &Routine{
	Name:   "copy_page",
	Params: []Param{Whole, Whole},
	Limits: []ir.Range{anyWord, anyWord},
	Traits: ofPC | NeedsPacing,
	Cost:   yieldCost,
	Run:    action(runCopyPage),
}

func runCopyPage(r *Runtime, args []value) {
	from := args[0].Int
	to := args[1].Int
	r.PC().CopyPage(from, to)
}
