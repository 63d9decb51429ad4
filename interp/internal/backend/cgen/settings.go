package cgen

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/numbers"
	"basic/interp/internal/machine/optional"
	"basic/interp/internal/machine/random"
	"basic/interp/internal/machine/scan"
	"basic/interp/internal/machine/style"
)

const omitted = optional.Omitted

// flags are what the runtime may test, with #if or as a constant.
func (g *generator) flags() map[string]bool {
	s := g.program.Style
	return map[string]bool{
		"TRAPS":               g.program.Traps,
		"NUMBERED_MESSAGES":   s.Wording.Suffix(0) != "",
		"HIDDEN_CAUSES":       s.Wording.Cause(diag.Overflow) != "",
		"CRLF":                s.CRLF,
		"CODE_PAGE":           s.Charset == text.CodePage437,
		"GW_RANDOM":           s.Random == random.GWRandom,
		"SOFT_FLOATS":         s.SoftFloats,
		"SIGNED_ZERO":         s.SignedZero,
		"FIELDS_END":          s.FieldsEnd,
		"NEGATIVE_IS_ILLEGAL": s.NegativeIsIllegal,
		"PLAIN_NUMBERS":       s.Numbers == numbers.Plain,
		"ALL_DIGITS":          s.Numbers == numbers.QBasicForm,
		"APART":               s.Spacing == style.Apart,
		"PADDED":              s.Spacing == style.Padded,
		"LEADING":             s.Spacing == style.Leading,
		"STRICT_ANSWERS":      s.Answers < style.GWRedo,
		"SPREAD_ANSWERS":      s.Answers == style.Spread,
		"FRESH_RANDOM":        s.FreshRandom,
	}
}

// kinds gives the errors that the runtime raises, by their names in C.
var kinds = map[string]diag.Kind{
	"E_NEXT_WITHOUT_FOR":     diag.NextWithoutFor,
	"E_SYNTAX":               diag.Syntax,
	"E_RETURN_WITHOUT_GOSUB": diag.ReturnWithoutGosub,
	"E_OUT_OF_DATA":          diag.OutOfData,
	"E_ILLEGAL_CALL":         diag.IllegalCall,
	"E_OVERFLOW":             diag.Overflow,
	"E_OUT_OF_MEMORY":        diag.OutOfMemory,
	"E_SUBSCRIPT":            diag.Subscript,
	"E_DUPLICATE":            diag.Duplicate,
	"E_DIVIDE_BY_ZERO":       diag.DivideByZero,
	"E_TYPE_MISMATCH":        diag.TypeMismatch,
	"E_UNDEFINED_FUNCTION":   diag.UndefinedFunction,
	"E_NO_RESUME":            diag.NoResume,
	"E_RESUME_WITHOUT_ERROR": diag.ResumeWithoutError,
	"E_LINE_TOO_LONG":        diag.LineTooLong,
	"E_FIELD_OVERFLOW":       diag.FieldOverflow,
	"E_BAD_FILE_NUMBER":      diag.BadFileNumber,
	"E_FILE_NOT_FOUND":       diag.FileNotFound,
	"E_BAD_FILE_MODE":        diag.BadFileMode,
	"E_FILE_ALREADY_OPEN":    diag.FileAlreadyOpen,
	"E_DEVICE_ERROR":         diag.DeviceError,
	"E_FILE_EXISTS":          diag.FileExists,
	"E_BAD_RECORD_LENGTH":    diag.BadRecordLength,
	"E_DISK_FULL":            diag.DiskFull,
	"E_END_OF_INPUT":         diag.EndOfInput,
	"E_BAD_RECORD_NUMBER":    diag.BadRecordNumber,
	"E_BAD_FILE_NAME":        diag.BadFileName,
	"E_TOO_MANY_FILES":       diag.TooManyFiles,
	"E_PERMISSION_DENIED":    diag.PermissionDenied,
	"E_UNSUPPORTED":          diag.Unsupported,
	"E_FILE_ACCESS":          diag.FileAccess,
	"E_PATH_NOT_FOUND":       diag.PathNotFound,
	"E_UNDEFINED_VARIABLE":   diag.UndefinedVariable,
	"E_INVALID_NUMBER":       diag.InvalidNumber,
	"E_TIME_LIMIT":           diag.TimeLimit,
	"E_MEMORY_LIMIT":         diag.MemoryLimit,
	"E_OUTPUT_FAILED":        diag.OutputFailed,
}

// A kind that the runtime does not raise itself is named by its number.
const numberedKind = "E_NUMBER_"

func kindName(k diag.Kind) string {
	for name, kind := range kinds {
		if kind == k {
			return name
		}
	}
	return numberedKind + strconv.Itoa(int(k))
}

// kindNamed is the inverse of kindName. It returns 0 for any other name.
func kindNamed(name string) diag.Kind {
	if digits, isNumbered := strings.CutPrefix(name, numberedKind); isNumbered {
		number, _ := strconv.Atoi(digits)
		return diag.Kind(number)
	}
	return kinds[name]
}

// settings defines those of the used names that come from the dialect or from the engine's own tables.
func (g *generator) settings(used []string, flags map[string]bool) string {
	style := g.program.Style
	values := map[string]string{
		"FILE_NAME":       quote(diag.Printable(g.file)),
		"DATA_COUNT":      strconv.Itoa(len(g.program.Data)),
		"MEMORY_LIMIT":    fmt.Sprintf("INT64_C(%d)", g.memoryLimit),
		"MEMORY_HINT":     quote(ir.MemoryHint(g.memoryLimit)),
		"MAX_DEPTH":       strconv.Itoa(ir.MaxDepth),
		"DEPTH_HINT":      quote(ir.DepthHint),
		"MAX_INPUT_LINE":  strconv.Itoa(scan.MaxInputLine),
		"MISREAD_ADVICE":  quote(numbers.MisreadAdvice),
		"FREE_LIMIT":      strconv.FormatInt(style.FreeLimit(), 10),
		"SCREEN_WIDTH":    strconv.Itoa(style.Width),
		"NEGATIVE_ROOT":   quote(ir.NegativeRoot),
		"REFUSAL":         quote(style.Refusal(false)),
		"REFUSAL_OF_SIZE": quote(style.Refusal(true)),
	}

	for t, name := range rangeNames {
		values[name] = quote(ir.Type(t).RangeHint())
	}

	for name, set := range flags {
		values[name] = strconv.FormatBool(set)
	}

	var defines, tables strings.Builder
	var raised []diag.Kind
	for _, name := range used {
		if kind := kindNamed(name); kind != 0 {
			values[name] = strconv.Itoa(int(kind))
			raised = append(raised, kind)
		}
		if value, known := values[name]; known {
			defines.WriteString("#define " + name + " " + value + "\n")
		}
		tables.WriteString(table(name, style.Charset))
	}

	// Only the errors that can arise get a message. The ERROR statement can raise any.
	if slices.Contains(used, "rt_raise") {
		for kind := range diag.Kind(255) {
			raised = append(raised, kind+1)
		}
	}

	slices.Sort(raised)
	raised = slices.Compact(raised)
	tables.WriteString(lookup("message", raised, style.Wording.Text, style.Wording.Text(255)))
	if flags["HIDDEN_CAUSES"] {
		tables.WriteString(lookup("hidden_cause", raised, style.Wording.Cause, ""))
	}
	return defines.String() + tables.String() + "\n"
}

// rangeNames gives the macro that holds each numeric type's hint for an overflow.
var rangeNames = [...]string{
	ir.Int16:  "RANGE_OF_16",
	ir.Int32:  "RANGE_OF_32",
	ir.Int64:  "RANGE_OF_64",
	ir.Single: "RANGE_OF_SINGLE",
	ir.Double: "RANGE_OF_DOUBLE",
}

// lookup returns a C function that gives the words for each kind of error.
func lookup(name string, raised []diag.Kind, words func(diag.Kind) string, otherwise string) string {
	var out strings.Builder
	fmt.Fprintf(&out, "\nstatic const char *%s(int kind) {\n  switch (kind) {\n", name)
	for _, kind := range raised {
		if words(kind) != otherwise {
			fmt.Fprintf(&out, "    case %d: return %s;\n", kind, quote(words(kind)))
		}
	}
	return out.String() + "    default: return " + quote(otherwise) + ";\n  }\n}\n"
}

// table returns the C definition of the character table with a name, or "" if the name is not one.
func table(name string, charset text.Charset) string {
	switch name {
	case "page_437":
		return codePageTable(name, charmap.CodePage437)
	case "page_1252":
		return codePageTable(name, charmap.Windows1252)
	case "case_runs":
		return caseTable(charset)
	}
	return ""
}

// codePageTable gives the characters of a code page's upper half. The lower half is ASCII.
func codePageTable(name string, page *charmap.Charmap) string {
	var out strings.Builder
	out.WriteString("\nstatic const wchar_t " + name + "[] = {")
	for b := 128; b < 256; b++ {
		if b%16 == 0 {
			out.WriteString("\n ")
		}
		fmt.Fprintf(&out, " %#x,", page.DecodeByte(byte(b)))
	}
	return out.String() + "\n};\n"
}

func caseTable(charset text.Charset) string {
	var out strings.Builder
	const legend = "The first and last capital, the step between them, and how far above the small letters are."
	out.WriteString("\n" + comment(legend) + "\n")
	out.WriteString("static const long case_runs[][4] = {\n")
	for _, run := range charset.CaseRuns() {
		fmt.Fprintf(&out, "  {%d, %d, %d, %d},\n", run.First, run.Last, run.Step, run.Shift)
	}
	return out.String() + "};\n"
}
