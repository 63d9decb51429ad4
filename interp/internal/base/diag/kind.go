package diag

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Kind is a class of error. Up to 255 it is Microsoft's ERR number.
type Kind uint16

// The kinds that have an ERR number.
const (
	NextWithoutFor     Kind = 1
	Syntax             Kind = 2
	ReturnWithoutGosub Kind = 3
	OutOfData          Kind = 4
	IllegalCall        Kind = 5
	Overflow           Kind = 6
	OutOfMemory        Kind = 7
	UndefinedLine      Kind = 8
	Subscript          Kind = 9
	Duplicate          Kind = 10
	DivideByZero       Kind = 11
	IllegalDirect      Kind = 12
	TypeMismatch       Kind = 13
	TooComplex         Kind = 16
	CannotContinue     Kind = 17
	UndefinedFunction  Kind = 18
	NoResume           Kind = 19
	ResumeWithoutError Kind = 20
	MissingOperand     Kind = 22
	LineTooLong        Kind = 23
	ForWithoutNext     Kind = 26
	WhileWithoutWend   Kind = 29
	WendWithoutWhile   Kind = 30
	UndefinedSub       Kind = 35
	ArgumentCount      Kind = 37
	FieldOverflow      Kind = 50
	Internal           Kind = 51
	BadFileNumber      Kind = 52
	FileNotFound       Kind = 53
	BadFileMode        Kind = 54
	FileAlreadyOpen    Kind = 55
	DeviceError        Kind = 57
	FileExists         Kind = 58
	BadRecordLength    Kind = 59
	DiskFull           Kind = 61
	EndOfInput         Kind = 62
	BadRecordNumber    Kind = 63
	BadFileName        Kind = 64
	DirectInFile       Kind = 66
	TooManyFiles       Kind = 67
	PermissionDenied   Kind = 70
	Unsupported        Kind = 73
	FileAccess         Kind = 75
	PathNotFound       Kind = 76
)

// The kinds that Microsoft's BASICs lack.
const (
	UndefinedVariable Kind = 256 + iota
	InvalidNumber
	// The rest end a run whatever ON ERROR says.
	TimeLimit
	MemoryLimit
	OutputFailed
	OutputClosed
	Interrupted
	OutputLimit
)

// Trappable tells whether ON ERROR may handle k.
func (k Kind) Trappable() bool { return k < TimeLimit }

// Code returns what ERR gives for k. A kind that has no number of its own counts as an illegal function call.
func (k Kind) Code() int {
	if k > 255 {
		return int(IllegalCall)
	}
	return int(k)
}

// Wording is a family of messages.
type Wording uint8

// The wordings.
const (
	Classic     Wording = iota // in capitals, as in DIVIDE BY ZERO
	ClassicFive                // only five such messages; any other error is a SYNTAX ERROR
	GW                         // GW-BASIC's
	QBasic                     // QBasic's
)

// messages are GW-BASIC's, or QBasic's where only it has the error.
var messages = map[Kind]string{
	NextWithoutFor:     "NEXT without FOR",
	Syntax:             "Syntax error",
	ReturnWithoutGosub: "RETURN without GOSUB",
	OutOfData:          "Out of DATA",
	IllegalCall:        "Illegal function call",
	Overflow:           "Overflow",
	OutOfMemory:        "Out of memory",
	UndefinedLine:      "Undefined line number",
	Subscript:          "Subscript out of range",
	Duplicate:          "Duplicate Definition",
	DivideByZero:       "Division by zero",
	IllegalDirect:      "Illegal direct",
	TypeMismatch:       "Type mismatch",
	TooComplex:         "Expression too complex",
	CannotContinue:     "Can't continue",
	UndefinedFunction:  "Undefined user function",
	NoResume:           "No RESUME",
	ResumeWithoutError: "RESUME without error",
	MissingOperand:     "Missing operand",
	LineTooLong:        "Line buffer overflow",
	ForWithoutNext:     "FOR without NEXT",
	WhileWithoutWend:   "WHILE without WEND",
	WendWithoutWhile:   "WEND without WHILE",
	UndefinedSub:       "Subprogram not defined",
	ArgumentCount:      "Argument-count mismatch",
	FieldOverflow:      "FIELD overflow",
	Internal:           "Internal error",
	BadFileNumber:      "Bad file number",
	FileNotFound:       "File not found",
	BadFileMode:        "Bad file mode",
	FileAlreadyOpen:    "File already open",
	DeviceError:        "Device I/O error",
	FileExists:         "File already exists",
	BadRecordLength:    "Bad record length",
	DiskFull:           "Disk full",
	EndOfInput:         "Input past end",
	BadRecordNumber:    "Bad record number",
	BadFileName:        "Bad file name",
	DirectInFile:       "Direct statement in file",
	TooManyFiles:       "Too many files",
	PermissionDenied:   "Permission Denied",
	Unsupported:        "Advanced Feature",
	FileAccess:         "Path/File access error",
	PathNotFound:       "Path not found",
	UndefinedVariable:  "Variable not defined",
	InvalidNumber:      "Invalid number",
	TimeLimit:          "Time limit exceeded",
	MemoryLimit:        "Out of memory",
	OutputFailed:       "Device I/O error",
	OutputClosed:       "Device I/O error",
	Interrupted:        "Break",
	OutputLimit:        "Output limit exceeded",
}

// onlyByNumber are the messages that nothing but the ERROR statement raises.
var onlyByNumber = map[Kind]string{
	14: "Out of string space",
	15: "String too long",
	24: "Device Timeout",
	25: "Device Fault",
	27: "Out of paper",
	68: "Device Unavailable",
	69: "Communication buffer overflow",
	71: "Disk not Ready",
	72: "Disk media error",
	74: "Rename across disks",
}

// qbasicMessages are those in which QBasic differs from GW-BASIC.
var qbasicMessages = map[Kind]string{
	UndefinedLine:     "Label not defined",
	Duplicate:         "Duplicate definition",
	IllegalDirect:     "Illegal in direct mode",
	CannotContinue:    "Cannot continue",
	UndefinedFunction: "Function not defined",
	BadFileNumber:     "Bad file name or number",
	EndOfInput:        "Input past end of file",
	PermissionDenied:  "Permission denied",
	Unsupported:       "Advanced feature unavailable",
	24:                "Device timeout",
	25:                "Device fault",
	68:                "Device unavailable",
	69:                "Communication-buffer overflow",
	71:                "Disk not ready",
	72:                "Disk-media error",
}

// classicFive are all the messages of ClassicFive. Classic has them too.
var classicFive = map[Kind]string{
	DivideByZero:      "DIVIDE BY ZERO",
	InvalidNumber:     "INVALID NUMBER",
	UndefinedVariable: "VARIABLE NOT DEFINED",
	UndefinedLine:     "LINE NUMBER ERROR",
	Syntax:            "SYNTAX ERROR",
}

// classicMessages are the others of Classic that are not just GW-BASIC's in capitals.
var classicMessages = map[Kind]string{
	EndOfInput:        "END OF INPUT",
	IllegalDirect:     "SYNTAX ERROR",
	UndefinedSub:      "SYNTAX ERROR",
	DirectInFile:      "SYNTAX ERROR",
	UndefinedFunction: "FUNCTION NOT DEFINED",
	LineTooLong:       "LINE TOO LONG",
	Unsupported:       "FEATURE NOT AVAILABLE",
	ArgumentCount:     "WRONG NUMBER OF ARGUMENTS",
}

// Kinds lists the kinds that the engine raises, in order.
func Kinds() []Kind { return slices.Sorted(maps.Keys(messages)) }

// Text returns the message for k.
func (w Wording) Text(k Kind) string {
	switch w {
	case Classic:
		return cmp.Or(classicFive[k], classicMessages[k], strings.ToUpper(GW.Text(k)))
	case ClassicFive:
		return cmp.Or(classicFive[k], classicFive[Syntax])
	case QBasic:
		return cmp.Or(qbasicMessages[k], GW.Text(k))
	default:
		return cmp.Or(messages[k], onlyByNumber[k], "Unprintable error")
	}
}

// Suffix returns what follows a message about the line with this number.
func (w Wording) Suffix(number int) string {
	if (w == GW || w == QBasic) && number != NoNumber {
		return " in " + strconv.Itoa(number)
	}
	return ""
}

// Cause returns the real name of k where this wording would only call it a syntax error, and otherwise "".
func (w Wording) Cause(k Kind) string {
	if w == ClassicFive && Classic.Text(k) != w.Text(k) {
		return strings.ToLower(Classic.Text(k))
	}
	return ""
}

// Hint returns the text that goes beside the carets under an error: its Cause, if any, and its own hint.
func (w Wording) Hint(err *Error) string {
	if cause := w.Cause(err.Kind); cause != "" {
		return strings.TrimSuffix(cause+": "+err.Hint, ": ")
	}
	return err.Hint
}
