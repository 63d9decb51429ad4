package builtin

import (
	"strings"

	"basic/interp/internal/device"
	"basic/interp/internal/diag"
)

// accepted is a statement that changes only what we do not have, such as the row of function keys.
func accepted(name, params string) *Routine { return action(name, params, func(*Runtime, []value) {}) }

func (r *Runtime) setWidth(a []value) {
	const narrowest = 20
	if a[0].Int >= narrowest && a[0].Int <= 255 {
		r.Console.Width = int(a[0].Int)
	}
}

var textStatements = []Statement{
	{
		Names: names("CLS"), Forms: written(form("CLS [part]", action("clear_screen", "L", func(r *Runtime, _ []value) { r.Console.Clear() }))),
		About: "Clears the screen. Like COLOR and LOCATE, it sends nothing to a pipe or a file.", Example: `CLS: PRINT "a clean page"`,
	},
	{
		Names: names("COLOR"),
		Forms: written(form("COLOR [foreground][, [background][, [border]]]", action("colour", "LLL", func(r *Runtime, a []value) { r.Console.Colour(a[0].Int, a[1].Int) }))),
		About: "Sets the colours of what is printed next: 0 black, 1 blue, 2 green, 3 cyan, 4 red, 5 magenta, 6 brown and 7 white. " +
			"Add 8 to a foreground for bright, and 16 for blinking.",
		Example: `COLOR 14, 1: PRINT "yellow on blue"`,
	},
	{
		Names: names("LOCATE"),
		Forms: written(form("LOCATE [row][, [column][, [visible][, [top][, [bottom]]]]]", action("locate", "LLLLL", func(r *Runtime, a []value) { r.Console.Locate(a[0].Int, a[1].Int, a[2].Int) }))),
		About: "Moves the cursor, counting from 1. A third value of 0 hides it, and 1 shows it.", Example: "LOCATE 5, 10: PRINT POS(0)",
	},
	{
		Names: names("VIEW PRINT, VIEW"),
		Forms: written(form("VIEW PRINT [top TO bottom]", action("scroll", "LL", func(r *Runtime, a []value) { r.Console.Scroll(a[0].Int, a[1].Int) }))),
		About: "Confines scrolling to some rows, or frees it.", Example: "VIEW PRINT 3 TO 20: PRINT CSRLIN",
	},
	{
		Names: names("WIDTH"),
		Forms: written(
			form("WIDTH #file, columns", action("file_width", "ll", func(r *Runtime, a []value) { r.Files.Get(a[0].Int).SetWidth(a[1].Int) })),
			form("WIDTH [columns][, [rows]]", action("width", "LL", (*Runtime).setWidth), action("device_width", "sl", func(r *Runtime, a []value) {
				if strings.EqualFold(r.decode(a[0]), "SCRN:") {
					r.setWidth(a[1:])
				}
			})),
		),
		About: "In gw and qbasic, it sets the column where TAB, SPC and the comma go round; long lines are never wrapped. " +
			"In a file, an item that would pass the width starts a new line.",
		Example: "WIDTH 40",
	},
	{
		Names: names("SCREEN"),
		Forms: written(form("SCREEN [mode][, [burst][, [active][, [visible]]]]", action("screen_mode", "LLLL", func(_ *Runtime, a []value) {
			if a[0].Int != 0 && a[0].Int != device.Omitted {
				diag.Raise(diag.Unsupported, "this SCREEN mode needs graphics, which basic does not have")
			}
		}))),
		About: "Is accepted: 0 is text mode. The other modes need graphics, which basic does not have.", Example: "SCREEN 0",
	},
	{
		Names: names("KEY, DEF SEG"),
		Forms: written(form("KEY {ON|OFF}", accepted("key", "LS")), form("KEY number, text$", accepted("key", "LS")), form("DEF SEG [= address]", accepted("segment", "L"))),
		About: "Are accepted, and change nothing: there is no row of function keys, and no memory to address.", Example: "KEY OFF: DEF SEG",
	},
	{
		Names: names("BEEP"), Forms: written(form("BEEP", action("beep", "", func(r *Runtime, _ []value) { r.Console.Beep() }))),
		About: "Rings the terminal's bell.", Example: "BEEP",
	},
}
