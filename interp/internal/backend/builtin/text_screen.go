package builtin

import (
	"strings"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/machine/files"
	"basic/interp/internal/machine/optional"
	"basic/interp/internal/machine/screen"
)

var textStatements = []Statement{
	{
		Names: []string{"CLS"},
		Forms: []*Form{form("CLS [part]", clearScreen)},
		About: "Clears the screen, or the view if there is one. Part 0 is everything, 1 the view, and 2 the rows " +
			"that scroll. Like COLOR and LOCATE, it sends nothing to a pipe or a file.",
		Example: `CLS: PRINT "a clean page"`,
	},
	{
		Names: []string{"COLOR"},
		Forms: []*Form{form("COLOR [foreground][, [background][, [border]]]", setColours)},
		About: "Sets the colours of what is printed or drawn next: 0 black, 1 blue, 2 green, 3 cyan, 4 red, 5 " +
			"magenta, 6 brown and 7 white. Add 8 to a foreground for bright, and 16 for blinking. In SCREEN 1 " +
			"the values are the background and one of two palettes.",
		Example: `COLOR 14, 1: PRINT "yellow on blue"`,
	},
	{
		Names:   []string{"LOCATE"},
		Forms:   []*Form{form("LOCATE [row][, [column][, [visible][, [top][, [bottom][,]]]]]", locate)},
		About:   "Moves the cursor, counting from 1. A third value of 0 hides it, and 1 shows it.",
		Example: "LOCATE 5, 10: PRINT POS(0)",
	},
	{
		Names:   []string{"VIEW PRINT"},
		Forms:   []*Form{form("VIEW PRINT [top TO bottom]", viewPrint)},
		About:   "Confines scrolling to some rows, or frees it.",
		Example: "VIEW PRINT 3 TO 20: PRINT CSRLIN",
	},
	{
		Names: []string{"WIDTH"},
		Forms: []*Form{
			form("WIDTH #file, columns", fileWidth),
			form("WIDTH [columns][, [rows]]", screenWidth, deviceWidth),
		},
		About: "Gives the screen 40 or 80 columns, and 25, 30, 43, 50 or 60 rows as its mode allows. In gw and " +
			"qbasic, TAB, SPC and the comma go round there. A pipe's lines are never wrapped. In a file, an " +
			"item that would pass the width starts a new line.",
		Example: "WIDTH 40",
	},
	{
		Names: []string{"SCREEN"},
		Forms: []*Form{form("SCREEN [mode][, [burst][, [active][, [visible]]]]", screenMode)},
		About: "Chooses a mode, the page to draw on and the page to show. 0 is text; 12 has 640 by 480 pixels in " +
			"16 colours, and 13 has 320 by 200 in 256. The others are 1, 2, 7, 8, 9 and 11.",
		Example: "SCREEN 13: PSET (5, 5), 40: PRINT POINT(5, 5)",
	},
	{
		Names: []string{"KEY"},
		Forms: []*Form{
			form("KEY {ON|OFF}", showKeys),
			form("KEY LIST", listKeys),
			form("KEY number, text$", defineKey),
		},
		About: "Gives a function key some text to type, and shows or hides those texts on the last row. For 15 to " +
			"25, the text is two characters, the shift keys and a scan code, of a key for ON KEY.",
		Example: `KEY 1, "help": KEY ON`,
	},
}

var textFunctions = []Function{
	{
		Keyword: "CSRLIN",
		Usage:   "CSRLIN",
		About:   "The cursor's row, counted from 1.",
		Example: "PRINT CSRLIN",
		Forms:   []*Routine{cursorRow},
	},
	{
		Keyword: "POS",
		Usage:   "POS(0)",
		About:   "The cursor's column, counted from 1.",
		Example: `PRINT "abc"; POS(0)`,
		Forms:   []*Routine{cursorColumn},
	},
	{
		Keyword: "SCREEN",
		Usage:   "SCREEN(row, column[, colours])",
		About: "The code of the character at a place. With a third value other than 0, it is the foreground plus " +
			"16 times the background.",
		Example: `CLS: PRINT "A"; SCREEN(1, 1)`,
		Forms:   []*Routine{screenCode, screenColours},
	},
}

// isStrict tells whether a place or a size beyond the screen must be an error.
// A program that traps errors may be using them to find the screen's size.
func (r *Runtime) isStrict() bool { return r.Program.Catches }

var clearScreen = &Routine{
	Name:   "clear_screen",
	Params: []Param{OptionalWhole},
	Cost:   yieldCost,
	Run:    action(runClearScreen),
}

func runClearScreen(r *Runtime, args []value) {
	part := args[0].Int
	r.PC().ClearScreen(part, r.isStrict())
}

var setColours = &Routine{
	Name:   "colour",
	Params: []Param{OptionalWhole, OptionalWhole, OptionalWhole},
	Limits: []ir.Range{anyByte, anyByte, anyByte},
	Traits: NeedsLast,
	Run:    action(runSetColours),
}

func runSetColours(r *Runtime, args []value) {
	foreground := args[0].Int
	background := args[1].Int
	border := args[2].Int

	r.PC().SetColours(foreground, background, border, r.isStrict())
}

// locate ignores its last two arguments, which give the cursor's shape.
var locate = &Routine{
	Name:   "locate",
	Params: []Param{OptionalWhole, OptionalWhole, OptionalWhole, OptionalWhole, OptionalWhole},
	Limits: []ir.Range{anyPlace, anyPlace, {High: 1}, {High: 31}, {High: 31}},
	Traits: NeedsScreen | NeedsPacing,
	Run:    action(runLocate),
}

func runLocate(r *Runtime, args []value) {
	row := args[0].Int
	column := args[1].Int
	visible := args[2].Int

	r.PC().Locate(row, column, visible, r.isStrict())
}

var viewPrint = &Routine{
	Name:   "scroll",
	Params: []Param{OptionalWhole, OptionalWhole},
	Run:    action(runViewPrint),
}

func runViewPrint(r *Runtime, args []value) {
	top := args[0].Int
	bottom := args[1].Int
	r.PC().Confine(top, bottom, r.isStrict())
}

var fileWidth = &Routine{
	Name:   "file_width",
	Params: []Param{Whole, Whole},
	Run:    action(runFileWidth),
}

func runFileWidth(r *Runtime, args []value) {
	file := args[0].Int
	columns := args[1].Int
	r.Files.Get(file).SetWidth(columns)
}

var screenWidth = &Routine{
	Name:   "width",
	Params: []Param{OptionalWhole, OptionalWhole},
	Run:    action(runScreenWidth),
}

func runScreenWidth(r *Runtime, args []value) {
	columns := args[0].Int
	rows := args[1].Int
	r.setScreenSize(columns, rows)
}

// deviceWidth ignores a device that is neither the screen nor a printer.
var deviceWidth = &Routine{
	Name:   "device_width",
	Params: []Param{Text, Whole},
	Run:    action(runDeviceWidth),
}

func runDeviceWidth(r *Runtime, args []value) {
	device := r.decode(args[0].Text)
	columns := args[1].Int

	if strings.EqualFold(device, "SCRN:") {
		r.setScreenSize(columns, optional.Omitted)
	} else if files.IsPrinter(device) {
		r.Files.SetPaperWidth(columns)
	}
}

const (
	narrowestWidth = 20
	endlessWidth   = 255 // WIDTH's way to say that lines never wrap
)

func (r *Runtime) setScreenSize(columns, rows int64) {
	r.PC().SetSize(columns, rows, r.isStrict())
	if columns >= narrowestWidth && columns <= endlessWidth {
		r.Console.Width = int(columns)
	}
}

// screenMode ignores its second argument, which turned a television's colour off.
var screenMode = &Routine{
	Name:    "screen_mode",
	Params:  []Param{OptionalWhole, OptionalWhole, OptionalWhole, OptionalWhole},
	Limits:  []ir.Range{anyByte, anyByte, anyByte, anyByte},
	Traits:  NeedsLast,
	Cost:    yieldCost,
	Vet:     vetScreenMode,
	BeyondC: choosesGraphics,
	Run:     action(runScreenMode),
}

func runScreenMode(r *Runtime, args []value) {
	mode := args[0].Int
	activePage := args[2].Int
	visiblePage := args[3].Int

	// Many programs that only print start with SCREEN 0, which is no reason to start the simulated PC.
	isPlainText := mode == 0 && activePage == optional.Omitted && visiblePage == optional.Omitted
	if isPlainText && !r.HasPC() {
		return
	}
	r.PC().SetMode(mode, activePage, visiblePage)
}

func vetScreenMode(constants []*value) {
	number := constants[0]
	pages := constants[2:]
	if !isGiven(number) {
		return
	}

	mode := screen.Numbered(number.Int)
	for _, page := range pages {
		if isGiven(page) {
			mode.CheckPage(page.Int)
		}
	}
}

func choosesGraphics(constants []*value) bool {
	mode := constants[0]
	return isGiven(mode) && mode.Int != 0
}

// isGiven tells whether an optional argument is written, and is a constant.
func isGiven(constant *value) bool { return constant != nil && constant.Int != optional.Omitted }

var showKeys = &Routine{
	Name:   "show_keys",
	Params: []Param{Whole},
	Traits: SkippedInC,
	Run:    action(runShowKeys),
}

func runShowKeys(r *Runtime, args []value) {
	const on = 0 // in {ON|OFF}
	shown := args[0].Int == on

	// Until the simulated PC has started there are no labels for KEY OFF to hide.
	if shown || r.HasPC() {
		r.PC().ShowLabels(shown)
	}
}

var listKeys = &Routine{
	Name:   "list_keys",
	Traits: ofPC,
	Run:    action(runListKeys),
}

func runListKeys(r *Runtime, _ []value) {
	r.PC().ListKeys()
}

var defineKey = &Routine{
	Name:   "define_key",
	Params: []Param{Whole, Text},
	Limits: []ir.Range{anyPlace},
	Traits: SkippedInC,
	Run:    action(runDefineKey),
}

func runDefineKey(r *Runtime, args []value) {
	number := args[0].Int
	definition := args[1].Text
	r.PC().DefineKey(number, definition, r.isStrict())
}

var cursorRow = &Routine{
	Name:   "cursor_row",
	Result: IntegerResult,
	Traits: NeedsScreen,
	Run:    runCursorRow,
}

func runCursorRow(r *Runtime, _ []value) value {
	row, _ := r.cursor()
	return wholeInt(row)
}

var cursorColumn = &Routine{
	Name:   "cursor_column",
	Params: []Param{Float},
	Result: CountResult,
	Traits: NeedsScreen,
	Run:    runCursorColumn,
}

func runCursorColumn(r *Runtime, _ []value) value {
	_, column := r.cursor()
	return wholeInt(column)
}

// cursor asks the simulated screen where text wraps as on a PC. Otherwise it asks the console, whose lines have no end.
func (r *Runtime) cursor() (row, column int) {
	wraps := r.Style.Width != 0 && r.Console.Width != endlessWidth
	inGraphics := r.HasPC() && !r.PC().Screen.IsText()
	if wraps || inGraphics {
		return r.PC().Screen.Position()
	}
	return r.Console.Row(), r.Console.Column()
}

var screenCode = &Routine{
	Name:   "screen_code",
	Params: []Param{Whole, Whole},
	Result: IntegerResult,
	Limits: []ir.Range{anyWord, anyWord},
	Traits: ofPC,
	Run:    runScreenCode,
}

func runScreenCode(r *Runtime, args []value) value {
	row := args[0].Int
	column := args[1].Int
	return whole(r.PC().Read(row, column, false))
}

var screenColours = &Routine{
	Name:   "screen_colours",
	Params: []Param{Whole, Whole, Whole},
	Result: IntegerResult,
	Limits: []ir.Range{anyWord, anyWord, anyByte},
	Traits: ofPC,
	Run:    runScreenColours,
}

func runScreenColours(r *Runtime, args []value) value {
	row := args[0].Int
	column := args[1].Int
	wantsColours := args[2].Int != 0

	return whole(r.PC().Read(row, column, wantsColours))
}
