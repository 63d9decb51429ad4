package builtin

import (
	"strings"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/machine/files"
	"basic/interp/internal/machine/optional"
	"basic/interp/internal/machine/screen"
)

// isStrict tells whether a place beyond the screen must be an error: a program that traps errors may be finding its size.
func (r *Runtime) isStrict() bool { return r.Program.Catches }

func (r *Runtime) setWidth(a []value) {
	const narrowest = 20
	if r.PC().SetSize(a[0].Int, a[1].Int, r.isStrict()); a[0].Int >= narrowest && a[0].Int <= 255 {
		r.Console.Width = int(a[0].Int)
	}
}

func (r *Runtime) setDeviceWidth(a []value) {
	if name := r.decode(a[0]); strings.EqualFold(name, "SCRN:") {
		r.setWidth([]value{a[1], whole(optional.Omitted)})
	} else if files.IsPrinter(name) {
		r.Files.SetPaperWidth(a[1].Int)
	}
}

// cursor asks the screen where text wraps as on a PC, and otherwise the stream, whose lines have no end.
func (r *Runtime) cursor() (row, column int) {
	const endless = 255
	if r.Style.Width != 0 && r.Console.Width != endless || r.HasPC() && !r.PC().Screen.IsText() {
		return r.PC().Screen.Position()
	}
	return r.Console.Row(), r.Console.Column()
}

func isGiven(v *value) bool { return v != nil && v.Int != optional.Omitted }

var screenMode = action("screen_mode", "LLLL", func(r *Runtime, a []value) {
	if a[0].Int != 0 || a[2].Int != optional.Omitted || a[3].Int != optional.Omitted || r.HasPC() {
		r.PC().SetMode(a[0].Int, a[2].Int, a[3].Int)
	}
}).with(NeedsLast).limited(anyByte, anyByte, anyByte, anyByte).costing(yieldCost).vetted(func(a []*value) {
	if !isGiven(a[0]) {
		return
	}
	mode := screen.Numbered(a[0].Int)
	for _, page := range a[2:] {
		if isGiven(page) {
			mode.CheckPage(page.Int)
		}
	}
}).beyondCIf(func(a []*value) bool { return isGiven(a[0]) && a[0].Int != 0 })

var textStatements = []Statement{
	{
		Names: names("CLS"),
		Forms: written(form("CLS [part]", action("clear_screen", "L", func(r *Runtime, a []value) { r.PC().ClearScreen(a[0].Int, r.isStrict()) }).costing(yieldCost))),
		About: "Clears the screen, or the view if there is one. Part 0 is everything, 1 the view, and 2 the rows that scroll. " +
			"Like COLOR and LOCATE, it sends nothing to a pipe or a file.",
		Example: `CLS: PRINT "a clean page"`,
	},
	{
		Names: names("COLOR"),
		Forms: written(form("COLOR [foreground][, [background][, [border]]]", action("colour", "LLL", func(r *Runtime, a []value) { r.PC().SetColours(a[0].Int, a[1].Int, a[2].Int, r.isStrict()) }).with(NeedsLast).limited(anyByte, anyByte, anyByte))),
		About: "Sets the colours of what is printed or drawn next: 0 black, 1 blue, 2 green, 3 cyan, 4 red, 5 magenta, 6 brown and 7 white. " +
			"Add 8 to a foreground for bright, and 16 for blinking. In SCREEN 1 the values are the background and one of two palettes.",
		Example: `COLOR 14, 1: PRINT "yellow on blue"`,
	},
	{
		Names: names("LOCATE"),
		Forms: written(form("LOCATE [row][, [column][, [visible][, [top][, [bottom][,]]]]]", action("locate", "LLLLL", func(r *Runtime, a []value) {
			r.PC().Locate(a[0].Int, a[1].Int, a[2].Int, r.isStrict())
		}).with(NeedsScreen|NeedsPacing).limited(anyPlace, anyPlace, ir.Range{High: 1}, ir.Range{High: 31}, ir.Range{High: 31}))),
		About: "Moves the cursor, counting from 1. A third value of 0 hides it, and 1 shows it.", Example: "LOCATE 5, 10: PRINT POS(0)",
	},
	{
		Names: names("VIEW PRINT"),
		Forms: written(form("VIEW PRINT [top TO bottom]", action("scroll", "LL", func(r *Runtime, a []value) { r.PC().Confine(a[0].Int, a[1].Int, r.isStrict()) }))),
		About: "Confines scrolling to some rows, or frees it.", Example: "VIEW PRINT 3 TO 20: PRINT CSRLIN",
	},
	{
		Names: names("WIDTH"),
		Forms: written(
			form("WIDTH #file, columns", action("file_width", "ll", func(r *Runtime, a []value) { r.Files.Get(a[0].Int).SetWidth(a[1].Int) })),
			form("WIDTH [columns][, [rows]]", action("width", "LL", (*Runtime).setWidth), action("device_width", "sl", (*Runtime).setDeviceWidth)),
		),
		About: "Gives the screen 40 or 80 columns, and 25, 30, 43, 50 or 60 rows as its mode allows. In gw and qbasic, TAB, SPC and the comma go round there. " +
			"A pipe's lines are never wrapped. In a file, an item that would pass the width starts a new line.",
		Example: "WIDTH 40",
	},
	{
		Names: names("SCREEN"),
		Forms: written(form("SCREEN [mode][, [burst][, [active][, [visible]]]]", screenMode)),
		About: "Chooses a mode, the page to draw on and the page to show. 0 is text; 12 has 640 by 480 pixels in 16 colours, " +
			"and 13 has 320 by 200 in 256. The others are 1, 2, 7, 8, 9 and 11.",
		Example: "SCREEN 13: PSET (5, 5), 40: PRINT POINT(5, 5)",
	},
	{
		Names: names("KEY"),
		Forms: written(
			form("KEY {ON|OFF}", action("show_keys", "l", func(r *Runtime, a []value) {
				if shown := a[0].Int == 0; shown || r.HasPC() {
					r.PC().ShowLabels(shown)
				}
			}).with(SkippedInC)),
			form("KEY LIST", action("list_keys", "", func(r *Runtime, _ []value) { r.PC().ListKeys() }).with(ofPC)),
			form("KEY number, text$", action("define_key", "ls", func(r *Runtime, a []value) { r.PC().DefineKey(a[0].Int, a[1].Text, r.isStrict()) }).with(SkippedInC).limited(anyPlace)),
		),
		About: "Gives a function key some text to type, and shows or hides those texts on the last row. " +
			"For 15 to 25, the text is two characters, the shift keys and a scan code, of a key for ON KEY.",
		Example: "KEY 1, \"help\": KEY ON",
	},
}

var textFunctions = []Function{
	{
		"CSRLIN", "CSRLIN", "The cursor's row, counted from 1.", "PRINT CSRLIN",
		forms(routine("cursor_row", "", IntegerResult, func(r *Runtime, _ []value) value {
			row, _ := r.cursor()
			return size(row)
		}).with(NeedsScreen)),
	},
	{
		"POS", "POS(0)", "The cursor's column, counted from 1.", `PRINT "abc"; POS(0)`,
		forms(routine("cursor_column", "f", CountResult, func(r *Runtime, _ []value) value {
			_, column := r.cursor()
			return size(column)
		}).with(NeedsScreen)),
	},
	{
		"SCREEN", "SCREEN(row, column[, colours])",
		"The code of the character at a place. With a third value other than 0, it is the foreground plus 16 times the background.",
		`CLS: PRINT "A"; SCREEN(1, 1)`,
		forms(
			routine("screen_code", "ll", IntegerResult, func(r *Runtime, a []value) value { return whole(r.PC().Read(a[0].Int, a[1].Int, false)) }).with(ofPC).limited(anyWord, anyWord),
			routine("screen_colours", "lll", IntegerResult, func(r *Runtime, a []value) value { return whole(r.PC().Read(a[0].Int, a[1].Int, a[2].Int != 0)) }).with(ofPC).limited(anyWord, anyWord, anyByte),
		),
	},
}
