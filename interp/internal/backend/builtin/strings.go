package builtin

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/files"
	"basic/interp/internal/machine/numbers"
)

func length(v value) int64 {
	if v.Int < 0 {
		diag.Raise(diag.IllegalCall, "a length cannot be negative")
	}
	return v.Int
}

// start turns a position counted from 1 into an index.
func start(v value) int64 {
	if v.Int < 1 {
		diag.Raise(diag.IllegalCall, "positions in a string start at 1")
	}
	return v.Int - 1
}

func first(v value) rune {
	if len(v.Text) == 0 {
		diag.Raise(diag.IllegalCall, "the string is empty")
	}
	return v.Text[0]
}

func (r *Runtime) code(v value) rune {
	if r.Style.Charset == text.CodePage437 && uint64(v.Int) > 255 {
		diag.Raise(diag.IllegalCall, "a character code is from 0 to 255")
	}
	if uint64(v.Int) > utf8.MaxRune || !utf8.ValidRune(rune(v.Int)) {
		diag.Raise(diag.IllegalCall, "no character has this code")
	}
	return rune(v.Int)
}

func (r *Runtime) repeat(code rune, count value) value {
	r.reserve(length(count))
	return str(text.Repeat(code, int(count.Int)))
}

func find(from int64, s, part text.String) value {
	if from >= int64(len(s)) {
		return whole(0)
	}
	if i := s[from:].Index(part); i >= 0 {
		return whole(from + int64(i) + 1)
	}
	return whole(0)
}

func recase(name string, upper bool) []*Routine {
	return forms(routine(name, "s", TextResult, func(r *Runtime, a []value) value {
		s := a[0].Text.Clone()
		for i, code := range s {
			s[i] = r.Style.Charset.Recase(code, upper)
		}
		return str(s)
	}))
}

func unary(name string, result Result, run func(s text.String) value) []*Routine {
	return forms(routine(name, "s", result, func(_ *Runtime, a []value) value { return run(a[0].Text) }))
}

var stringFunctions = []Function{
	{
		"LEN", "LEN(text$)", "The number of characters in a string, or of bytes that a variable takes in a file.",
		`PRINT LEN("BASIC")`,
		unary("length", CountResult, func(s text.String) value { return size(len(s)) }),
	},
	{
		"LEFT$", "LEFT$(text$, count)", "The first characters of a string.", `PRINT LEFT$("BASIC", 3)`,
		forms(routine("left", "sl", TextResult, func(_ *Runtime, a []value) value { return str(a[0].Text.Slice(0, length(a[1]))) })),
	},
	{
		"RIGHT$", "RIGHT$(text$, count)", "The last characters of a string.", `PRINT RIGHT$("BASIC", 3)`,
		forms(routine("right", "sl", TextResult, func(_ *Runtime, a []value) value {
			return str(a[0].Text.Slice(max(int64(len(a[0].Text))-length(a[1]), 0), a[1].Int))
		})),
	},
	{
		"MID$", "MID$(text$, start[, count])",
		"Part of a string, from a position counted from 1. On the left of =, it overwrites that part.",
		"word$ = \"BASIC\"\nPRINT MID$(word$, 2, 3)\nMID$(word$, 1) = \"MAG\"\nPRINT word$",
		forms(
			routine("mid", "sll", TextResult, func(_ *Runtime, a []value) value { return str(a[0].Text.Slice(start(a[1]), length(a[2]))) }),
			routine("rest", "sl", TextResult, func(_ *Runtime, a []value) value { return str(a[0].Text.Slice(start(a[1]), math.MaxInt64)) }),
		),
	},
	{
		"INSTR", "INSTR([start, ]text$, part$)", "Where a part first occurs in a string, or 0 if it does not.",
		`PRINT INSTR("banana", "an"); INSTR(3, "banana", "an")`,
		forms(
			routine("find", "ss", CountResult, func(_ *Runtime, a []value) value { return find(0, a[0].Text, a[1].Text) }),
			routine("find_from", "lss", CountResult, func(_ *Runtime, a []value) value { return find(start(a[0]), a[1].Text, a[2].Text) }).with(LiftsLimits).limited(anyPlace),
		),
	},
	{
		"ASC", "ASC(text$)", "The code of a string's first character.", `PRINT ASC("A")`,
		forms(routine("code", "s", CountResult, func(_ *Runtime, a []value) value { return whole(int64(text.Number(first(a[0])))) })),
	},
	{
		"CHR$", "CHR$(code)", "The character with a code.", "PRINT CHR$(65)",
		forms(routine("character", "i", TextResult, func(r *Runtime, a []value) value { return str(text.Char(r.code(a[0]))) })),
	},
	{
		"SPACE$", "SPACE$(count)", "A string of spaces.", `PRINT "["; SPACE$(3); "]"`,
		forms(routine("spaces", "i", TextResult, func(r *Runtime, a []value) value { return r.repeat(' ', a[0]) })),
	},
	{
		"STRING$", "STRING$(count, text$ or code)", "A string of one character, repeated.", `PRINT STRING$(10, "-")`,
		forms(
			routine("repeat", "ls", TextResult, func(r *Runtime, a []value) value { return r.repeat(first(a[1]), a[0]) }).with(LiftsLimits).limited(anyByte),
			routine("repeat_code", "li", TextResult, func(r *Runtime, a []value) value { return r.repeat(r.code(a[1]), a[0]) }),
		),
	},
	{"UCASE$", "UCASE$(text$)", "The string in upper case.", `PRINT UCASE$("Basic")`, recase("upper", true)},
	{"LCASE$", "LCASE$(text$)", "The string in lower case.", `PRINT LCASE$("Basic")`, recase("lower", false)},
	{
		"LTRIM$", "LTRIM$(text$)", "The string without the spaces at its start.", `PRINT "["; LTRIM$("  a  "); "]"`,
		unary("trim_left", TextResult, func(s text.String) value {
			from := 0
			for from < len(s) && s[from] == ' ' {
				from++
			}
			return str(s.Slice(int64(from), math.MaxInt64))
		}),
	},
	{
		"RTRIM$", "RTRIM$(text$)", "The string without the spaces at its end.", `PRINT "["; RTRIM$("  a  "); "]"`,
		unary("trim_right", TextResult, func(s text.String) value {
			end := len(s)
			for end > 0 && s[end-1] == ' ' {
				end--
			}
			return str(s.Slice(0, int64(end)))
		}),
	},
	{
		"VAL", "VAL(text$)", "The number that a string starts with, or 0.", `PRINT VAL("12.5 kg") * 2`,
		unary("value", DoubleResult, func(s text.String) value { return float(numbers.ReadNumeral(s).Float) }),
	},
	{"STR$", "STR$(number)", "A number as a string.", `PRINT "[" + STR$(42) + "]"`, nil},
	{"HEX$", "HEX$(number)", "A number in base 16.", "PRINT HEX$(255)", nil},
	{"OCT$", "OCT$(number)", "A number in base 8.", "PRINT OCT$(64)", nil},
}

var stringRoutines = forms(
	routine("spell_whole", "l", TextResult, func(_ *Runtime, a []value) value { return ascii(strconv.FormatInt(a[0].Int, 10)) }),
	routine("spell_float", "fl", TextResult, func(r *Runtime, a []value) value {
		return ascii(string(r.Style.Numbers.Append(nil, a[0].Float, numbers.Precision(a[1].Int))))
	}),
	routine("spell_truth", "l", TextResult, func(_ *Runtime, a []value) value { return ascii(spellTruth(a[0])) }),
	routine("sign_place", "s", TextResult, func(_ *Runtime, a []value) value {
		if a[0].Text[0] == '-' {
			return a[0]
		}
		return str(text.Concat(text.Char(' '), a[0].Text, false))
	}),
	// The number, the base, and the fewest bits that a negative number is shown in.
	routine("spell_radix", "lll", TextResult, func(_ *Runtime, a []value) value {
		n, bits := a[0].Int, a[2].Int
		for bits < 64 && n < -1<<(bits-1) {
			bits *= 2
		}
		if n < 0 && bits < 64 {
			n += 1 << bits
		}
		return ascii(strings.ToUpper(strconv.FormatUint(uint64(n), int(a[1].Int))))
	}),
	routine("field_value", "s", TextResult, func(_ *Runtime, a []value) value { return str(files.FieldValue(a[0].Text)) }),
	routine("fit", "sl", TextResult, func(_ *Runtime, a []value) value { return str(a[0].Text.Fit(int(a[1].Int))) }),
	// A fixed-length string is all NULs until it is assigned.
	routine("fixed", "sl", TextResult, func(_ *Runtime, a []value) value {
		if len(a[0].Text) == 0 {
			return str(text.Repeat(0, int(a[1].Int)))
		}
		return str(a[0].Text.Fit(int(a[1].Int)))
	}),
	routine("overwrite", "slls", TextResult, func(r *Runtime, a []value) value {
		at, count := start(a[1]), length(a[2])
		s := r.changeable(a[0].Text)
		if at >= int64(len(s)) {
			diag.Raise(diag.IllegalCall, "the position is past the end of the string")
		}
		copy(s[at:], a[3].Text.Slice(0, count))
		return str(s)
	}),
	routine("set_left", "ss", TextResult, func(r *Runtime, a []value) value {
		s := r.changeable(a[0].Text)
		copy(s, a[1].Text.Fit(len(s)))
		return str(s)
	}),
	routine("set_right", "ss", TextResult, func(r *Runtime, a []value) value {
		s := r.changeable(a[0].Text)
		copy(s, slices.Concat(text.Repeat(' ', max(len(s)-len(a[1].Text), 0)), a[1].Text))
		return str(s)
	}),
	// The rest count positions from 0, and keep a longest length as that plus one, or 0 for none.
	routine("capacity", "l", WidestResult, func(_ *Runtime, a []value) value { return whole(min(length(a[0]), math.MaxInt32) + 1) }),
	routine("cut", "sl", TextResult, func(_ *Runtime, a []value) value {
		if a[1].Int == 0 {
			return a[0]
		}
		return str(a[0].Text.Slice(0, a[1].Int-1))
	}),
	routine("substring", "sl", TextResult, func(_ *Runtime, a []value) value {
		return str(a[0].Text.Slice(offset(a[0].Text, a[1]), math.MaxInt64))
	}),
	routine("splice", "sls", TextResult, func(r *Runtime, a []value) value {
		s, at, part := a[0].Text, offset(a[0].Text, a[1]), a[2].Text
		r.reserve(at + int64(len(part)))
		if at == int64(len(s)) {
			return str(text.Concat(s, part, true))
		}
		return str(slices.Concat(s[:at], part, s.Slice(at+int64(len(part)), math.MaxInt64)).Clone())
	}),
)

func offset(s text.String, v value) int64 {
	if v.Int < 0 || v.Int > int64(len(s)) {
		diag.Raise(diag.Subscript, "the position must be from 0 to "+strconv.Itoa(len(s)))
	}
	return v.Int
}

// changeable returns a string that may be written on in place of s.
func (r *Runtime) changeable(s text.String) text.String {
	if r.Files.IsField(s) {
		return s
	}
	return files.FieldValue(s)
}

func spellTruth(v value) string {
	if v.Int != 0 {
		return "TRUE"
	}
	return "FALSE"
}
