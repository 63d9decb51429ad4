package builtin

import (
	"math"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/draw"
	"basic/interp/internal/machine/macro"
	"basic/interp/internal/machine/memory"
	"basic/interp/internal/machine/optional"
)

// drawing declares a statement that needs pixels. Its cost is about what it usually takes.
func drawing(name, params string, cost int64, run func(*draw.Canvas, *Runtime, []value)) *Routine {
	return routine(name, params, NoResult, func(r *Runtime, args []value) value {
		m := r.PC()
		canvas := m.Canvas()
		m.TakeScreen()
		run(canvas, r, args)
		return value{}
	}).with(ofPC | NeedsPacing | Draws | NeedsLast).costing(cost)
}

func measuring(name, params string, result Result, run func(*draw.Canvas, []value) value) *Routine {
	return routine(name, params, result, func(r *Runtime, args []value) value { return run(r.PC().Canvas(), args) }).with(ofPC | Draws)
}

// place reads three values: whether STEP was written, x and y.
func place(a []value) draw.Place {
	return draw.Place{Step: a[0].Int != optional.Omitted, X: a[1].Float, Y: a[2].Float}
}

func corners(a []value) (first, second draw.Place) {
	return draw.Place{X: a[0].Float, Y: a[1].Float}, draw.Place{X: a[2].Float, Y: a[3].Float}
}

// bits16 takes a number as a signed or an unsigned word, as addresses and patterns are written both ways.
func bits16(v value, what string) int {
	if v.Int < math.MinInt16 || v.Int > math.MaxUint16 {
		diag.Raise(diag.Overflow, what+" must be from -32768 to 65535")
	}
	return int(uint16(v.Int))
}

func bytesOf(v value) []byte {
	data := make([]byte, len(v.Text))
	for i, code := range v.Text {
		data[i] = byte(code)
	}
	return data
}

func line(c *draw.Canvas, _ *Runtime, a []value) {
	const box, filledBox = 0, 1
	attribute, style, from := c.Attribute(a[6].Int, c.Fore), uint16(draw.Solid), c.Last()
	if a[8].Int != optional.Omitted {
		style = uint16(bits16(a[8], "a style"))
	}
	if !math.IsNaN(a[1].Float) {
		from = c.Go(place(a))
	}
	switch to := c.Go(place(a[3:])); a[7].Int {
	case box:
		c.Box(from, to, attribute, style)
	case filledBox:
		c.FilledBox(from, to, attribute)
	default:
		c.Line(from, to, attribute, style)
	}
}

func (r *Runtime) sprite(v value) memory.Reference {
	ref := r.reference(v)
	if ref.Size() == 0 {
		diag.Raise(diag.IllegalCall, "this array has no DIM yet")
	}
	return ref
}

func put(c *draw.Canvas, r *Runtime, a []value) {
	ref, action := r.sprite(a[3]), draw.Action(a[4].Int)
	if a[4].Int == optional.Omitted {
		action = draw.Xor
	}
	c.Put(c.Go(place(a)), func(count int) []byte { return ref.Read(ref.Offset, count) }, action)
}

func vetFigure(a []*value) {
	vetMacro(a[0], func(reader *macro.Reader) { draw.Rehearse(reader) })
}

var graphicsStatements = []Statement{
	{
		Names: names("PSET, PRESET"),
		Forms: written(
			form("PSET [{STEP}] (x, y)[, colour]", drawing("pset", "LffL", 0, func(c *draw.Canvas, _ *Runtime, a []value) {
				c.Plot(c.Go(place(a)), c.Attribute(a[3].Int, c.Fore))
			})),
			form("PRESET [{STEP}] (x, y)[, colour]", drawing("preset", "LffL", 0, func(c *draw.Canvas, _ *Runtime, a []value) {
				c.Plot(c.Go(place(a)), c.Attribute(a[3].Int, 0))
			})),
		),
		About: "Sets one pixel. (0, 0) is the top left corner, and STEP measures from the last point. " +
			"With no colour, PSET uses the foreground and PRESET the background.",
		Example: "SCREEN 12: PSET (10, 20), 14: PRINT POINT(10, 20)",
	},
	{
		Names: names("LINE"),
		Forms: written(form("LINE [[{STEP}] (x1, y1)]-[{STEP}] (x2, y2)[, [colour][, [{B|BF}][, style]]]", drawing("line", "LooLffLLL", 200, line))),
		About: "Draws a line, from the last point if no first is given. B draws a box, and BF fills it. " +
			"The 16 bits of a style say which pixels to draw. See also LINE INPUT.",
		Example: "SCREEN 12: LINE (10, 10)-(90, 50), 4, BF: PRINT POINT(50, 30)",
	},
	{
		Names: names("CIRCLE"),
		Forms: written(form("CIRCLE [{STEP}] (x, y), radius[, [colour][, [start][, [end][, [aspect]]]]]", drawing("circle", "LfffLooo", 1000, func(c *draw.Canvas, _ *Runtime, a []value) {
			c.Circle(c.Go(place(a)), a[3].Float, c.Attribute(a[4].Int, c.Fore), draw.Arc{Start: a[5].Float, End: a[6].Float}, a[7].Float)
		}))),
		About: "Draws a circle, or the arc between two angles in radians. A negative angle also draws a spoke. " +
			"An aspect is the height over the width, and makes an ellipse.",
		Example: "SCREEN 12: CIRCLE (100, 100), 50, 11: PRINT POINT(150, 100)",
	},
	{
		Names: names("PAINT"),
		Forms: written(form("PAINT [{STEP}] (x, y)[, [colour][, [border][, background$]]]",
			drawing("paint", "LffLLS", yieldCost, func(c *draw.Canvas, r *Runtime, a []value) {
				from := c.Go(place(a))
				paint := c.Attribute(a[3].Int, c.Fore)
				if leak := c.Paint(from, paint, a[4].Int); leak != nil {
					r.Surprises.PaintLeak(int(paint), int(leak.Border), int(leak.Outline))
				}
			}),
			drawing("paint_tiles", "LffsLS", yieldCost, func(c *draw.Canvas, _ *Runtime, a []value) {
				c.PaintTiles(c.Go(place(a)), bytesOf(a[3]), a[4].Int, bytesOf(a[5]))
			}),
		)),
		About: "Fills outward from a point until it meets the border colour, which is the paint's own if none is given. " +
			"A string in place of the colour is a tile, with a row of bits in each character.",
		Example: "SCREEN 12: CIRCLE (99, 99), 50, 15: PAINT (99, 99), 2, 15: PRINT POINT(99, 80)",
	},
	{
		Names: names("DRAW"),
		Forms: written(form("DRAW figure$", drawing("draw", "s", 1000, func(c *draw.Canvas, r *Runtime, a []value) { c.Draw(r.macro(a[0])) }).vetted(vetFigure))),
		About: "Moves a pen. U, D, L and R go up, down, left and right by a number, and E, F, G and H slantwise. M x,y goes to a place, or with a sign by so much. " +
			"Before a move, B lifts the pen and N comes back. C is the colour, S the scale in quarters, A turns by right angles and TA by degrees. " +
			"P colour,border paints. X runs another string, and = takes a variable: write name; or add VARPTR$(name).",
		Example: `SCREEN 12: DRAW "BM10,10 C14 R30 D30": PRINT POINT(0); POINT(1)`,
	},
	{
		Names: names("SPRITES, GRAPHICS GET, GRAPHICS PUT"),
		Forms: written(
			form("GET [{STEP}] (x1, y1)-[{STEP}] (x2, y2), array", drawing("get_sprite", "LffLffa", 1000, func(c *draw.Canvas, r *Runtime, a []value) {
				ref := r.sprite(a[6])
				ref.Write(ref.Offset, c.Get(c.Go(place(a)), c.Go(place(a[3:])), ref.Rest()))
			})),
			form("PUT [{STEP}] (x, y), array[, {PSET|PRESET|AND|OR|XOR}]", drawing("put_sprite", "LffaL", 1000, put)),
		),
		About: "GET copies a rectangle into an array, in the bytes that the original used, and PUT draws it with its top left corner at a point. " +
			"PUT uses XOR unless told otherwise, so a second PUT rubs it out.",
		Example: "SCREEN 13: DIM s%(20): PSET (0, 0), 9\nGET (0, 0)-(3, 3), s%: PUT (50, 50), s%: PRINT POINT(50, 50)",
	},
	{
		Names: names("VIEW"),
		Forms: written(
			form("VIEW", drawing("whole_view", "", 0, func(c *draw.Canvas, _ *Runtime, _ []value) { c.DropView() })),
			form("VIEW [{SCREEN}] (x1, y1)-(x2, y2)[, [fill][, [border]]]", drawing("view", "LffffLL", 1000, func(c *draw.Canvas, _ *Runtime, a []value) {
				first, second := corners(a[1:])
				c.SetView(first, second, a[5].Int, a[6].Int, a[0].Int == optional.Omitted)
			})),
		),
		About:   "Confines drawing to a rectangle, or frees it. Without SCREEN, coordinates then start at its corner. See also VIEW PRINT.",
		Example: "SCREEN 12: VIEW (20, 20)-(99, 99), 1: PRINT POINT(0, 0); POINT(200, 0)",
	},
	{
		Names: names("WINDOW"),
		Forms: written(
			form("WINDOW", drawing("no_window", "", 0, func(c *draw.Canvas, _ *Runtime, _ []value) { c.DropWindow() })),
			form("WINDOW [{SCREEN}] (x1, y1)-(x2, y2)", drawing("window", "Lffff", 0, func(c *draw.Canvas, _ *Runtime, a []value) {
				first, second := corners(a[1:])
				c.SetWindow(first, second, a[0].Int == optional.Omitted)
			})),
		),
		About:   "Gives the view's corners coordinates of your own. Without SCREEN, y grows upward, as on a graph. For the browser's window, see HELP DISPLAY.",
		Example: "SCREEN 12: WINDOW (-1, -1)-(1, 1): PRINT PMAP(1, 0); PMAP(1, 1)",
	},
}

var graphicsRoutines = titled("graphics", drawing("need_pixels", "", 0, func(*draw.Canvas, *Runtime, []value) {}))

var graphicsFunctions = []Function{
	{
		"POINT", "POINT(x, y) or POINT(which)",
		"The colour of a pixel, or -1 outside the view. With one value it is the last point: 0 and 1 give its x and y in pixels, and 2 and 3 under WINDOW.",
		"SCREEN 12: PSET (3, 4), 9: PRINT POINT(3, 4); POINT(0)",
		forms(
			measuring("point", "ff", IntegerResult, func(c *draw.Canvas, a []value) value { return whole(c.Point(a[0].Float, a[1].Float)) }),
			routine("last_point", "l", FloatResult, func(r *Runtime, a []value) value {
				if optional.Within(a[0].Int, 0, 3, "the value"); r.PC().Screen.IsText() {
					return value{}
				}
				return float(r.PC().Canvas().Coordinate(a[0].Int))
			}).with(ofPC).limited(anyWord),
		),
	},
	{
		"PMAP", "PMAP(coordinate, which)", "Turns WINDOW's x (0) or y (1) into pixels, or a pixel's x (2) or y (3) into WINDOW's.",
		"SCREEN 12: WINDOW (0, 0)-(10, 10): PRINT PMAP(10, 0)",
		forms(routine("map_point", "fl", FloatResult, func(r *Runtime, a []value) value {
			if optional.Within(a[1].Int, 0, 3, "the second value"); r.PC().Screen.IsText() {
				return value{}
			}
			return float(r.PC().Canvas().Map(a[0].Float, a[1].Int))
		}).with(ofPC).limited(anyValue, anyWord)),
	},
}
