package builtin

import (
	"math"

	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/draw"
	"basic/interp/internal/machine/macro"
	"basic/interp/internal/machine/optional"
)

// Canvas.Go turns a place into a pixel, and makes it the last point, from which STEP measures.
// Canvas.Attribute checks a colour, and supplies the one to use if it is left out.

var pset = &Routine{
	Name:   "pset",
	Params: []Param{OptionalWhole, Float, Float, OptionalWhole},
	Traits: ofDrawing,
	Run:    action(runPset),
}

func runPset(r *Runtime, args []value) {
	place := placeOf(args[:3])
	colour := args[3].Int

	canvas := r.takeCanvas()
	canvas.Plot(canvas.Go(place), canvas.Attribute(colour, canvas.Fore))
}

var preset = &Routine{
	Name:   "preset",
	Params: []Param{OptionalWhole, Float, Float, OptionalWhole},
	Traits: ofDrawing,
	Run:    action(runPreset),
}

func runPreset(r *Runtime, args []value) {
	const background = 0
	place := placeOf(args[:3])
	colour := args[3].Int

	canvas := r.takeCanvas()
	canvas.Plot(canvas.Go(place), canvas.Attribute(colour, background))
}

// The choices in LINE's {B|BF}.
const (
	box       = 0
	filledBox = 1
)

var drawLine = &Routine{
	Name: "line",
	Params: []Param{
		OptionalWhole, FloatOrNaN, FloatOrNaN, // the first point
		OptionalWhole, Float, Float, // the second point
		OptionalWhole, OptionalWhole, OptionalWhole, // the colour, the shape and the style
	},
	Traits: ofDrawing,
	Cost:   lineCost,
	Run:    action(runDrawLine),
}

func runDrawLine(r *Runtime, args []value) {
	first := placeOf(args[:3])
	second := placeOf(args[3:6])
	colour := args[6].Int
	shape := args[7].Int
	styleBits := args[8].Int

	canvas := r.takeCanvas()
	attribute := canvas.Attribute(colour, canvas.Fore)
	pattern := uint16(draw.Solid)
	if styleBits != optional.Omitted {
		pattern = uint16(bits16(styleBits, "a style"))
	}

	// The order matters: a STEP on the second point measures from the first.
	from := canvas.Last()
	if !math.IsNaN(first.X) {
		from = canvas.Go(first)
	}
	to := canvas.Go(second)

	switch shape {
	case box:
		canvas.Box(from, to, attribute, pattern)
	case filledBox:
		canvas.FilledBox(from, to, attribute)
	default:
		canvas.Line(from, to, attribute, pattern)
	}
}

var circle = &Routine{
	Name: "circle",
	Params: []Param{
		OptionalWhole, Float, Float, // the centre
		Float, OptionalWhole, // the radius and the colour
		FloatOrNaN, FloatOrNaN, FloatOrNaN, // the two angles and the aspect
	},
	Traits: ofDrawing,
	Cost:   shapeCost,
	Run:    action(runCircle),
}

func runCircle(r *Runtime, args []value) {
	centre := placeOf(args[:3])
	radius := args[3].Float
	colour := args[4].Int
	arc := draw.Arc{Start: args[5].Float, End: args[6].Float}
	aspect := args[7].Float

	canvas := r.takeCanvas()
	canvas.Circle(canvas.Go(centre), radius, canvas.Attribute(colour, canvas.Fore), arc, aspect)
}

// paint ignores its last argument, a background, which only a tile has a use for.
var paint = &Routine{
	Name:   "paint",
	Params: []Param{OptionalWhole, Float, Float, OptionalWhole, OptionalWhole, OptionalText},
	Traits: ofDrawing,
	Cost:   yieldCost,
	Run:    action(runPaint),
}

func runPaint(r *Runtime, args []value) {
	place := placeOf(args[:3])
	colour := args[3].Int
	border := args[4].Int

	canvas := r.takeCanvas()
	from := canvas.Go(place)
	attribute := canvas.Attribute(colour, canvas.Fore)
	if leak := canvas.Paint(from, attribute, border); leak != nil {
		r.Surprises.PaintLeak(int(attribute), int(leak.Border), int(leak.Outline))
	}
}

var paintTiles = &Routine{
	Name:   "paint_tiles",
	Params: []Param{OptionalWhole, Float, Float, Text, OptionalWhole, OptionalText},
	Traits: ofDrawing,
	Cost:   yieldCost,
	Run:    action(runPaintTiles),
}

func runPaintTiles(r *Runtime, args []value) {
	place := placeOf(args[:3])
	tile := bytesOf(args[3].Text)
	border := args[4].Int
	background := bytesOf(args[5].Text)

	canvas := r.takeCanvas()
	canvas.PaintTiles(canvas.Go(place), tile, border, background)
}

func bytesOf(s text.String) []byte {
	data := make([]byte, len(s))
	for i, code := range s {
		data[i] = byte(code)
	}
	return data
}

var drawFigure = &Routine{
	Name:   "draw",
	Params: []Param{Text},
	Traits: ofDrawing | NamesVariables,
	Cost:   shapeCost,
	Vet:    vetFigure,
	Run:    action(runDrawFigure),
}

func runDrawFigure(r *Runtime, args []value) {
	figure := args[0].Text
	r.takeCanvas().Draw(r.macroReader(figure))
}

func vetFigure(constants []*value) {
	vetMacro(constants[0], func(reader *macro.Reader) { draw.Rehearse(reader) })
}

var pixelColour = &Routine{
	Name:   "point",
	Params: []Param{Float, Float},
	Result: IntegerResult,
	Traits: ofPC | Draws,
	Run:    runPixelColour,
}

func runPixelColour(r *Runtime, args []value) value {
	x := args[0].Float
	y := args[1].Float
	return whole(r.PC().Canvas().Point(x, y))
}
