package builtin

import (
	"math"
	"unicode/utf8"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/numbers"
)

var stringFunctions = []Function{
	{
		Keyword: "LEN",
		Usage:   "LEN(text$)",
		About:   "The number of characters in a string, or of bytes that a variable takes in a file.",
		Example: `PRINT LEN("BASIC")`,
		Forms:   []*Routine{Length},
	},
	{
		Keyword: "LEFT$",
		Usage:   "LEFT$(text$, count)",
		About:   "The first characters of a string.",
		Example: `PRINT LEFT$("BASIC", 3)`,
		Forms:   []*Routine{Left},
	},
	{
		Keyword: "RIGHT$",
		Usage:   "RIGHT$(text$, count)",
		About:   "The last characters of a string.",
		Example: `PRINT RIGHT$("BASIC", 3)`,
		Forms:   []*Routine{right},
	},
	{
		Keyword: "MID$",
		Usage:   "MID$(text$, start[, count])",
		About:   "Part of a string, from a position counted from 1. On the left of =, it overwrites that part.",
		Example: "word$ = \"BASIC\"\nPRINT MID$(word$, 2, 3)\nMID$(word$, 1) = \"MAG\"\nPRINT word$",
		Forms:   []*Routine{Mid, midToEnd},
	},
	{
		Keyword: "INSTR",
		Usage:   "INSTR([start, ]text$, part$)",
		About:   "Where a part first occurs in a string, or 0 if it does not.",
		Example: `PRINT INSTR("banana", "an"); INSTR(3, "banana", "an")`,
		Forms:   []*Routine{find, findFrom},
	},
	{
		Keyword: "ASC",
		Usage:   "ASC(text$)",
		About:   "The code of a string's first character.",
		Example: `PRINT ASC("A")`,
		Forms:   []*Routine{firstCode},
	},
	{
		Keyword: "CHR$",
		Usage:   "CHR$(code)",
		About:   "The character with a code.",
		Example: "PRINT CHR$(65)",
		Forms:   []*Routine{character},
	},
	{
		Keyword: "SPACE$",
		Usage:   "SPACE$(count)",
		About:   "A string of spaces.",
		Example: `PRINT "["; SPACE$(3); "]"`,
		Forms:   []*Routine{spaces},
	},
	{
		Keyword: "STRING$",
		Usage:   "STRING$(count, text$ or code)",
		About:   "A string of one character, repeated.",
		Example: `PRINT STRING$(10, "-")`,
		Forms:   []*Routine{repeatText, repeatCode},
	},
	{
		Keyword: "UCASE$",
		Usage:   "UCASE$(text$)",
		About:   "The string in upper case.",
		Example: `PRINT UCASE$("Basic")`,
		Forms:   []*Routine{upperCase},
	},
	{
		Keyword: "LCASE$",
		Usage:   "LCASE$(text$)",
		About:   "The string in lower case.",
		Example: `PRINT LCASE$("Basic")`,
		Forms:   []*Routine{lowerCase},
	},
	{
		Keyword: "LTRIM$",
		Usage:   "LTRIM$(text$)",
		About:   "The string without the spaces at its start.",
		Example: `PRINT "["; LTRIM$("  a  "); "]"`,
		Forms:   []*Routine{trimLeft},
	},
	{
		Keyword: "RTRIM$",
		Usage:   "RTRIM$(text$)",
		About:   "The string without the spaces at its end.",
		Example: `PRINT "["; RTRIM$("  a  "); "]"`,
		Forms:   []*Routine{trimRight},
	},
	{
		Keyword: "VAL",
		Usage:   "VAL(text$)",
		About:   "The number that a string starts with, or 0.",
		Example: `PRINT VAL("12.5 kg") * 2`,
		Forms:   []*Routine{Val},
	},
	{
		Keyword: "STR$",
		Usage:   "STR$(number)",
		About:   "A number as a string.",
		Example: `PRINT "[" + STR$(42) + "]"`,
	},
	{
		Keyword: "HEX$",
		Usage:   "HEX$(number)",
		About:   "A number in base 16.",
		Example: "PRINT HEX$(255)",
	},
	{
		Keyword: "OCT$",
		Usage:   "OCT$(number)",
		About:   "A number in base 8.",
		Example: "PRINT OCT$(64)",
	},
}

// toEnd is a count that takes all the rest of a string.
const toEnd = math.MaxInt64

// Length is LEN of a string.
var Length = &Routine{
	Name:      "length",
	Params:    []Param{Text},
	Result:    CountResult,
	Intrinsic: ir.Length,
	Run:       runLength,
}

func runLength(_ *Runtime, args []value) value {
	s := args[0].Text
	return wholeInt(len(s))
}

// Left is LEFT$.
var Left = &Routine{
	Name:      "left",
	Params:    []Param{Text, Whole},
	Result:    TextResult,
	Intrinsic: ir.Left,
	Run:       runLeft,
}

func runLeft(_ *Runtime, args []value) value {
	s := args[0].Text
	count := args[1].Int
	return str(s.Slice(0, checkedLength(count)))
}

var right = &Routine{
	Name:      "right",
	Params:    []Param{Text, Whole},
	Result:    TextResult,
	Intrinsic: ir.Right,
	Run:       runRight,
}

func runRight(_ *Runtime, args []value) value {
	s := args[0].Text
	count := args[1].Int

	start := max(int64(len(s))-checkedLength(count), 0)
	return str(s.Slice(start, count))
}

// Mid is MID$ with a count.
var Mid = &Routine{
	Name:      "mid",
	Params:    []Param{Text, Whole, Whole},
	Result:    TextResult,
	Intrinsic: ir.Mid,
	Run:       runMid,
}

func runMid(_ *Runtime, args []value) value {
	s := args[0].Text
	position := args[1].Int
	count := args[2].Int

	return str(s.Slice(indexOf(position), checkedLength(count)))
}

var midToEnd = &Routine{
	Name:      "rest",
	Params:    []Param{Text, Whole},
	Result:    TextResult,
	Intrinsic: ir.MidToEnd,
	Run:       runMidToEnd,
}

func runMidToEnd(_ *Runtime, args []value) value {
	s := args[0].Text
	position := args[1].Int
	return str(s.Slice(indexOf(position), toEnd))
}

var find = &Routine{
	Name:      "find",
	Params:    []Param{Text, Text},
	Result:    CountResult,
	Intrinsic: ir.Find,
	Run:       runFind,
}

func runFind(_ *Runtime, args []value) value {
	s := args[0].Text
	part := args[1].Text
	return whole(search(s, part, 0))
}

var findFrom = &Routine{
	Name:      "find_from",
	Params:    []Param{Whole, Text, Text},
	Result:    CountResult,
	Limits:    []ir.Range{anyPlace},
	Traits:    LiftsLimits,
	Intrinsic: ir.FindFrom,
	Run:       runFindFrom,
}

func runFindFrom(_ *Runtime, args []value) value {
	position := args[0].Int
	s := args[1].Text
	part := args[2].Text

	return whole(search(s, part, indexOf(position)))
}

// search returns the position, counted from 1, where part first occurs in s at or after an index, or else 0.
func search(s, part text.String, from int64) int64 {
	// Not even an empty part is found past the last character.
	if from >= int64(len(s)) {
		return 0
	}
	found := s[from:].Index(part)
	if found < 0 {
		return 0
	}
	return from + int64(found) + 1
}

var firstCode = &Routine{
	Name:      "code",
	Params:    []Param{Text},
	Result:    CountResult,
	Intrinsic: ir.Code,
	Run:       runFirstCode,
}

func runFirstCode(_ *Runtime, args []value) value {
	s := args[0].Text
	return whole(int64(text.Number(firstCharacter(s))))
}

var character = &Routine{
	Name:      "character",
	Params:    []Param{Integer},
	Result:    TextResult,
	Intrinsic: ir.Character,
	Run:       runCharacter,
}

func runCharacter(r *Runtime, args []value) value {
	code := args[0].Int
	return str(text.Char(r.checkedCode(code)))
}

var spaces = &Routine{
	Name:   "spaces",
	Params: []Param{Integer},
	Result: TextResult,
	Run:    runSpaces,
}

func runSpaces(r *Runtime, args []value) value {
	count := args[0].Int
	return str(r.repeat(' ', count))
}

var repeatText = &Routine{
	Name:   "repeat",
	Params: []Param{Whole, Text},
	Result: TextResult,
	Limits: []ir.Range{anyByte},
	Traits: LiftsLimits,
	Run:    runRepeatText,
}

func runRepeatText(r *Runtime, args []value) value {
	count := args[0].Int
	s := args[1].Text
	return str(r.repeat(firstCharacter(s), count))
}

var repeatCode = &Routine{
	Name:   "repeat_code",
	Params: []Param{Whole, Integer},
	Result: TextResult,
	Run:    runRepeatCode,
}

func runRepeatCode(r *Runtime, args []value) value {
	count := args[0].Int
	code := args[1].Int
	return str(r.repeat(r.checkedCode(code), count))
}

func (r *Runtime) repeat(code rune, count int64) text.String {
	r.reserve(checkedLength(count))
	return text.Repeat(code, int(count))
}

var upperCase = &Routine{
	Name:   "upper",
	Params: []Param{Text},
	Result: TextResult,
	Run:    runUpperCase,
}

func runUpperCase(r *Runtime, args []value) value {
	s := args[0].Text
	return str(r.recase(s, true))
}

var lowerCase = &Routine{
	Name:   "lower",
	Params: []Param{Text},
	Result: TextResult,
	Run:    runLowerCase,
}

func runLowerCase(r *Runtime, args []value) value {
	s := args[0].Text
	return str(r.recase(s, false))
}

func (r *Runtime) recase(s text.String, upper bool) text.String {
	recased := s.Clone()
	for i, code := range recased {
		recased[i] = r.Style.Charset.Recase(code, upper)
	}
	return recased
}

var trimLeft = &Routine{
	Name:   "trim_left",
	Params: []Param{Text},
	Result: TextResult,
	Run:    runTrimLeft,
}

func runTrimLeft(_ *Runtime, args []value) value {
	s := args[0].Text
	start := 0
	for start < len(s) && s[start] == ' ' {
		start++
	}
	return str(s.Slice(int64(start), toEnd))
}

var trimRight = &Routine{
	Name:   "trim_right",
	Params: []Param{Text},
	Result: TextResult,
	Run:    runTrimRight,
}

func runTrimRight(_ *Runtime, args []value) value {
	s := args[0].Text
	end := len(s)
	for end > 0 && s[end-1] == ' ' {
		end--
	}
	return str(s.Slice(0, int64(end)))
}

// Val is VAL.
var Val = &Routine{
	Name:   "value",
	Params: []Param{Text},
	Result: DoubleResult,
	Run:    runVal,
}

func runVal(_ *Runtime, args []value) value {
	s := args[0].Text
	return float(numbers.ReadNumeral(s).Float)
}

// checkedLength returns a length, and raises an error if it is negative.
func checkedLength(length int64) int64 {
	if length < 0 {
		diag.Raise(diag.IllegalCall, "a length cannot be negative")
	}
	return length
}

// indexOf turns a position counted from 1 into an index, and raises an error if it is below 1.
func indexOf(position int64) int64 {
	if position < 1 {
		diag.Raise(diag.IllegalCall, "positions in a string start at 1")
	}
	return position - 1
}

func firstCharacter(s text.String) rune {
	if len(s) == 0 {
		diag.Raise(diag.IllegalCall, "the string is empty")
	}
	return s[0]
}

// checkedCode returns the character with a code, and raises an error if the dialect's character set has none.
func (r *Runtime) checkedCode(code int64) rune {
	if r.Style.Charset == text.CodePage437 && (code < 0 || code > math.MaxUint8) {
		diag.Raise(diag.IllegalCall, "a character code is from 0 to 255")
	}
	// The range is tested first, since the conversion to a rune drops the high bits.
	if code < 0 || code > utf8.MaxRune || !utf8.ValidRune(rune(code)) {
		diag.Raise(diag.IllegalCall, "no character has this code")
	}
	return rune(code)
}
