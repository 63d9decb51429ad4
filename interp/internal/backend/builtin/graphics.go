package builtin

import (
	"basic/interp/internal/machine/draw"
	"basic/interp/internal/machine/optional"
)

// The routines of these tables are in drawing.go, sprites.go and coordinates.go.
var graphicsStatements = []Statement{
	{
		Names: []string{"PSET", "PRESET"},
		Forms: []*Form{
			form("PSET [{STEP}] (x, y)[, colour]", pset),
			form("PRESET [{STEP}] (x, y)[, colour]", preset),
		},
		About: "Sets one pixel. (0, 0) is the top left corner, and STEP measures from the last point. With no " +
			"colour, PSET uses the foreground and PRESET the background.",
		Example: "SCREEN 12: PSET (10, 20), 14: PRINT POINT(10, 20)",
	},
	{
		Names: []string{"LINE"},
		Forms: []*Form{
			form("LINE [[{STEP}] (x1, y1)]-[{STEP}] (x2, y2)[, [colour][, [{B|BF}][, style]]]", drawLine),
		},
		About: "Draws a line, from the last point if no first is given. B draws a box, and BF fills it. The 16 " +
			"bits of a style say which pixels to draw. See also LINE INPUT.",
		Example: "SCREEN 12: LINE (10, 10)-(90, 50), 4, BF: PRINT POINT(50, 30)",
	},
	{
		Names: []string{"CIRCLE"},
		Forms: []*Form{
			form("CIRCLE [{STEP}] (x, y), radius[, [colour][, [start][, [end][, [aspect]]]]]", circle),
		},
		About: "Draws a circle, or the arc between two angles in radians. A negative angle also draws a spoke. An " +
			"aspect is the height over the width, and makes an ellipse.",
		Example: "SCREEN 12: CIRCLE (100, 100), 50, 11: PRINT POINT(150, 100)",
	},
	{
		Names: []string{"PAINT"},
		Forms: []*Form{form("PAINT [{STEP}] (x, y)[, [colour][, [border][, background$]]]", paint, paintTiles)},
		About: "Fills outward from a point until it meets the border colour, which is the paint's own if none is " +
			"given. A string in place of the colour is a tile, with a row of bits in each character.",
		Example: "SCREEN 12: CIRCLE (99, 99), 50, 15: PAINT (99, 99), 2, 15: PRINT POINT(99, 80)",
	},
	{
		Names: []string{"DRAW"},
		Forms: []*Form{form("DRAW figure$", drawFigure)},
		About: "Moves a pen. U, D, L and R go up, down, left and right by a number, and E, F, G and H slantwise. " +
			"M x,y goes to a place, or with a sign by so much. Before a move, B lifts the pen and N comes " +
			"back. C is the colour, S the scale in quarters, A turns by right angles and TA by degrees. P " +
			"colour,border paints. X runs another string, and = takes a variable: write name; or add " +
			"VARPTR$(name).",
		Example: `SCREEN 12: DRAW "BM10,10 C14 R30 D30": PRINT POINT(0); POINT(1)`,
	},
	{
		Names: []string{"SPRITES", "GRAPHICS GET", "GRAPHICS PUT"},
		Forms: []*Form{
			form("GET [{STEP}] (x1, y1)-[{STEP}] (x2, y2), array", getSprite),
			form("PUT [{STEP}] (x, y), array[, {PSET|PRESET|AND|OR|XOR}]", putSprite),
		},
		About: "GET copies a rectangle into an array, in the bytes that the original used, and PUT draws it with " +
			"its top left corner at a point. PUT uses XOR unless told otherwise, so a second PUT rubs it out.",
		Example: "SCREEN 13: DIM s%(20): PSET (0, 0), 9\n" +
			"GET (0, 0)-(3, 3), s%: PUT (50, 50), s%: PRINT POINT(50, 50)",
	},
	{
		Names: []string{"VIEW"},
		Forms: []*Form{
			form("VIEW", dropView),
			form("VIEW [{SCREEN}] (x1, y1)-(x2, y2)[, [fill][, [border]]]", setView),
		},
		About: "Confines drawing to a rectangle, or frees it. Without SCREEN, coordinates then start at its " +
			"corner. See also VIEW PRINT.",
		Example: "SCREEN 12: VIEW (20, 20)-(99, 99), 1: PRINT POINT(0, 0); POINT(200, 0)",
	},
	{
		Names: []string{"WINDOW"},
		Forms: []*Form{
			form("WINDOW", dropWindow),
			form("WINDOW [{SCREEN}] (x1, y1)-(x2, y2)", setWindow),
		},
		About: "Gives the view's corners coordinates of your own. Without SCREEN, y grows upward, as on a graph. " +
			"For the browser's window, see HELP DISPLAY.",
		Example: "SCREEN 12: WINDOW (-1, -1)-(1, 1): PRINT PMAP(1, 0); PMAP(1, 1)",
	},
}

var graphicsFunctions = []Function{
	{
		Keyword: "POINT",
		Usage:   "POINT(x, y) or POINT(which)",
		About: "The colour of a pixel, or -1 outside the view. With one value it is the last point: 0 and 1 give " +
			"its x and y in pixels, and 2 and 3 under WINDOW.",
		Example: "SCREEN 12: PSET (3, 4), 9: PRINT POINT(3, 4); POINT(0)",
		Forms:   []*Routine{pixelColour, lastPoint},
	},
	{
		Keyword: "PMAP",
		Usage:   "PMAP(coordinate, which)",
		About:   "Turns WINDOW's x (0) or y (1) into pixels, or a pixel's x (2) or y (3) into WINDOW's.",
		Example: "SCREEN 12: WINDOW (0, 0)-(10, 10): PRINT PMAP(10, 0)",
		Forms:   []*Routine{mapPoint},
	},
}

// NeedPixels raises an error unless there is a graphics mode to draw in. The checker
// calls it where that error must come before any error in a statement's arguments.
var NeedPixels = &Routine{
	Name:   "need_pixels",
	Title:  "graphics",
	Traits: ofDrawing,
	Run:    action(runNeedPixels),
}

func runNeedPixels(r *Runtime, _ []value) {
	r.takeCanvas()
}

// takeCanvas returns the pixels for a statement to draw on, and has the screen shown from now on.
func (r *Runtime) takeCanvas() *draw.Canvas {
	machine := r.PC()
	canvas := machine.Canvas()
	machine.TakeScreen()
	return canvas
}

// placeOf reads the three arguments of "[{STEP}] (x, y)".
func placeOf(args []value) draw.Place {
	return draw.Place{
		Step: args[0].Int != optional.Omitted,
		X:    args[1].Float,
		Y:    args[2].Float,
	}
}
