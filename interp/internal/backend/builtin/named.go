package builtin

import "basic/interp/internal/backend/ir"

// The routines that the parser and the checker call for themselves.
var (
	Answer               = routines["answer"]
	Ask                  = routines["ask"]
	AskLine              = routines["ask_line"]
	Capacity             = routines["capacity"]
	Close                = routines["close"]
	CloseAll             = routines["close_all"]
	Cut                  = routines["cut"]
	EmptyFloatLoop       = routines["empty_float_loop"]
	EmptyWholeLoop       = routines["empty_whole_loop"]
	ErrorCode            = routines["error_code"]
	Field                = routines["field"]
	FieldValue           = routines["field_value"]
	FileItem             = routines["file_item"]
	FileLine             = routines["file_line"]
	Fit                  = routines["fit"]
	Fixed                = routines["fixed"]
	GetBytes             = routines["get_bytes"]
	GetString            = routines["get_string"]
	Left                 = routines["left"]
	Length               = routines["length"]
	Lock                 = routines["lock"]
	Mid                  = routines["mid"]
	NeedPixels           = routines["need_pixels"]
	NoteNearlyEqual      = routines["note_nearly_equal"]
	NoteNegativePower    = routines["note_negative_power"]
	NoteRoundedOperand   = routines["note_rounded_operand"]
	NoteRoundedSubscript = routines["note_rounded_subscript"]
	Open                 = routines["open"]
	Overwrite            = routines["overwrite"]
	PackDouble           = routines["pack_double"]
	PackSingle           = routines["pack_single"]
	PackWhole            = routines["pack_whole"]
	Paper                = routines["paper"]
	Pow                  = routines["pow"]
	Power                = routines["power"]
	PrintFloat           = routines["print_float"]
	PrintNewline         = routines["print_newline"]
	PrintSpaces          = routines["print_spaces"]
	PrintTab             = routines["print_tab"]
	PrintText            = routines["print_text"]
	PrintTruth           = routines["print_truth"]
	PrintWhole           = routines["print_whole"]
	PrintZone            = routines["print_zone"]
	PutBytes             = routines["put_bytes"]
	PutString            = routines["put_string"]
	Raise                = routines["raise"]
	Randomize            = routines["randomize"]
	RandomizeAfresh      = routines["randomize_afresh"]
	ReadDatum            = routines["read_datum"]
	ReadWord             = routines["read_word"]
	Restore              = routines["restore"]
	Seek                 = routines["seek"]
	SetLeft              = routines["set_left"]
	SetRight             = routines["set_right"]
	SignPlace            = routines["sign_place"]
	SpellFloat           = routines["spell_float"]
	SpellRadix           = routines["spell_radix"]
	SpellTruth           = routines["spell_truth"]
	SpellWhole           = routines["spell_whole"]
	Splice               = routines["splice"]
	Substring            = routines["substring"]
	UnpackDouble         = routines["unpack_double"]
	UnpackSingle         = routines["unpack_single"]
	UnpackWhole          = routines["unpack_whole"]
	Unsigned             = routines["unsigned"]
	UsingNumber          = routines["using_number"]
	UsingRest            = routines["using_rest"]
	UsingText            = routines["using_text"]
	Val                  = routines["value"]
	WholePower           = routines["whole_power"]
	WholeValue           = routines["whole_value"]
	WordsEnded           = routines["words_ended"]
)

var intrinsics = map[string]ir.Intrinsic{
	"length":    ir.Length,
	"code":      ir.Code,
	"character": ir.Character,
	"mid":       ir.Mid,
	"left":      ir.Left,
	"right":     ir.Right,
	"find":      ir.Find,
	"find_from": ir.FindFrom,
	"sign":      ir.Sign,
	"random":    ir.Random,
	"random_by": ir.RandomBy,
	"sin":       ir.Sin,
	"cos":       ir.Cos,
	"exp":       ir.Exp,
	"power":     ir.Power,
	"pow":       ir.Power,
}

var paramLetters = map[rune]Param{
	's': Text, 'i': Integer, 'l': Whole, 'f': Float,
	'S': OptionalText, 'L': OptionalWhole, 'F': OptionalFloat, 'o': FloatOrNaN,
	'v': Variable, 'a': Array, 'w': VariableOrValue, 'g': Handler, 'k': LineNumber,
}

func readParams(letters string) (params []Param) {
	for _, letter := range letters {
		params = append(params, paramLetters[letter])
	}
	return params
}
