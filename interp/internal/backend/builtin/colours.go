package builtin

import (
	"fmt"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/optional"
	"basic/interp/internal/machine/screen"
)

func onScreen(name, params string, run func(*screen.Screen, *Runtime, []value)) *Routine {
	return action(name, params, func(r *Runtime, a []value) {
		r.PC().TakeScreen()
		run(r.PC().Screen, r, a)
	}).with(ofPC | NeedsPacing)
}

// paletteUsing checks every colour first, so that a failure changes nothing.
func paletteUsing(s *screen.Screen, r *Runtime, a []value) {
	ref, colours := r.sprite(a[0]), make([]int64, s.Colours)
	step := ref.Alone().Size()
	if _, t := ref.Value(ref.Offset); !t.IsInt() {
		diag.Raise(diag.TypeMismatch, "expected an array of integers")
	} else if ref.Rest() < step*len(colours) {
		diag.Raise(diag.IllegalCall, fmt.Sprintf("the array must hold %d colours", len(colours)))
	}
	for i := range colours {
		v, _ := ref.Value(ref.Offset + i*step)
		colours[i] = v.Int
		s.CheckColour(int64(i), v.Int)
	}
	for i, colour := range colours {
		s.SetColour(int64(i), colour)
	}
}

var colourStatements = []Statement{
	{
		Names: names("PALETTE, PALETTE USING"),
		Forms: written(
			form("PALETTE USING array", onScreen("palette_using", "a", paletteUsing).costing(1000)),
			form("PALETTE [attribute, colour]", onScreen("palette", "LL", func(s *screen.Screen, _ *Runtime, a []value) {
				if a[0].Int == optional.Omitted {
					s.ResetPalette()
				} else if s.Colours == 256 { // only the attribute's low byte counts
					s.SetColour(a[0].Int&255, a[1].Int)
				} else {
					s.SetColour(a[0].Int, a[1].Int)
				}
			}).limited(anyWord, anyWord)),
		),
		About: "Changes what a colour number looks like, at once and all over the screen; alone, it restores them all. " +
			"In SCREEN 11 to 13 a colour is red + 256 * green + 65536 * blue, each from 0 to 63. In 0 and 9 it is up to 63, and in the others up to 15.",
		Example: "SCREEN 13: PALETTE 1, 63 + 256 * 32",
	},
	{
		Names:   names("PCOPY"),
		Forms:   written(form("PCOPY from, to", action("copy_page", "ll", func(r *Runtime, a []value) { r.PC().CopyPage(a[0].Int, a[1].Int) }).with(ofPC|NeedsPacing).limited(anyWord, anyWord).costing(yieldCost))),
		About:   "Copies one page of the screen onto another, so that a picture can be drawn unseen. SCREEN 7 has 8 pages, and SCREEN 9 has 2.",
		Example: "SCREEN 7, 0, 1, 0: PSET (1, 1), 5: PCOPY 1, 0\nSCREEN 7, 0, 0, 0: PRINT POINT(1, 1)",
	},
}
