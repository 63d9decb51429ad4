package builtin

import (
	"math"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/console"
	"basic/interp/internal/machine/files"
	"basic/interp/internal/machine/numbers"
	"basic/interp/internal/machine/style"
)

// The checker builds INPUT, LINE INPUT, INPUT # and READ from these. Most give
// text, which the checker then converts to the variable's type with Val or WholeValue.
var inputRoutines = []*Routine{
	Ask, Answer, AskLine, ReadWord, WordsEnded, FileLine, FileItem, ReadDatum, Restore, WholeValue,
}

// Ask shows a prompt until the line typed suits the variables. Its second
// argument has a letter for each of them, such as console.WantText.
var Ask = &Routine{
	Name:   "ask",
	Params: []Param{Text, Text, Whole, Text},
	Run:    action(runAsk),
}

func runAsk(r *Runtime, args []value) {
	prompt := args[0].Text
	wanted := args[1].Text
	sameLine := args[2].Int != 0
	names := args[3].Text

	r.Console.Ask(prompt, wanted, names, sameLine)
}

// Answer returns the next of the values that Ask has read.
var Answer = &Routine{
	Name:   "answer",
	Result: TextResult,
	Run:    runAnswer,
}

func runAnswer(r *Runtime, _ []value) value {
	return str(r.normalised(r.Console.Answer()))
}

// AskLine shows a prompt and returns the whole line that is typed.
var AskLine = &Routine{
	Name:   "ask_line",
	Params: []Param{Text, Whole},
	Result: TextResult,
	Run:    runAskLine,
}

func runAskLine(r *Runtime, args []value) value {
	prompt := args[0].Text
	sameLine := args[1].Int != 0
	return str(r.normalised(r.Console.ReadLine(prompt, sameLine)))
}

// ReadWord returns the next word of the input as a number.
var ReadWord = &Routine{
	Name:   "read_word",
	Result: DoubleResult,
	Run:    runReadWord,
}

func runReadWord(r *Runtime, _ []value) value {
	return float(numbers.WordValue(r.Console.ReadWord()))
}

// WordsEnded tells whether ReadWord has met the end of the input.
var WordsEnded = &Routine{
	Name:   "words_ended",
	Result: IntegerResult,
	Run:    runWordsEnded,
}

func runWordsEnded(r *Runtime, _ []value) value {
	return truth(r.Console.WordsEnded)
}

// FileLine is LINE INPUT #.
var FileLine = &Routine{
	Name:   "file_line",
	Params: []Param{Whole},
	Result: TextResult,
	Run:    runFileLine,
}

func runFileLine(r *Runtime, args []value) value {
	file := args[0].Int
	return str(r.normalised(r.readable(file).Line()))
}

// FileItem reads one value for INPUT #. Its second argument is the kind that is wanted, such as console.WantText.
var FileItem = &Routine{
	Name:   "file_item",
	Params: []Param{Whole, Whole},
	Result: TextResult,
	Run:    runFileItem,
}

func runFileItem(r *Runtime, args []value) value {
	file := r.readable(args[0].Int)
	want := rune(args[1].Int)

	wantsNumber := want != console.WantText
	item := file.Item(wantsNumber)
	if want == console.WantTruth {
		item = numbers.TruthNumeral(item)
	}
	if wantsNumber {
		r.checkNumeral(item, want, file)
	}
	return str(r.normalised(item))
}

// checkNumeral deals with an item that should be a number and is not.
// Microsoft's BASICs take a word for 0, so there it gets one warning. The others refuse it.
func (r *Runtime) checkNumeral(item text.String, want rune, file *files.File) {
	numeral := numbers.ReadNumeral(item)
	isStrict := r.Style.Answers == style.Strict || r.Style.Answers == style.Spread

	switch {
	case isStrict && !numeral.Complete:
		diag.Raise(diag.InvalidNumber, r.quoteItem(item, file)+" is not a number; text needs a name that ends in $")
	case isStrict && want == console.WantWhole && !numeral.IsWhole:
		diag.Raise(diag.InvalidNumber,
			r.quoteItem(item, file)+" is not a whole number; a name that ends in # holds decimals")
	case !numeral.Complete && !r.warnedOfMisread:
		r.warnedOfMisread = true
		r.Console.Warn(r.quoteItem(item, file) + " is not a number, so " + numbers.MisreadAdvice)
	}
}

// quoteItem shows the start of an item, and where in its file it was.
func (r *Runtime) quoteItem(item text.String, file *files.File) string {
	const longestQuoted = 40
	return `"` + r.decode(item.Slice(0, longestQuoted)) + `" ` + file.ItemPlace()
}

// ReadDatum returns the next item of DATA. Its argument is the kind that is wanted, such as console.WantText.
var ReadDatum = &Routine{
	Name:   "read_datum",
	Params: []Param{Whole},
	Result: TextResult,
	Run:    runReadDatum,
}

func runReadDatum(r *Runtime, args []value) value {
	want := rune(args[0].Int)
	if r.NextItem >= len(r.Program.Data) {
		diag.Raise(diag.OutOfData, "READ has used every item of DATA")
	}

	item := r.Program.Data[r.NextItem]
	if want == console.WantTruth {
		item.Text = numbers.TruthNumeral(item.Text)
	}
	suits := want == console.WantText || isNumeral(item)
	if item.Malformed || !suits {
		// The error points at the item, where diag.Raise would point at the READ.
		panic(&diag.Error{Kind: diag.Syntax, Pos: item.Pos, Hint: "this item does not suit the variable that READs it"})
	}

	r.NextItem++
	return str(item.Text)
}

func isNumeral(item ir.Datum) bool { return !item.Quoted && numbers.ReadNumeral(item.Text).Complete }

// Restore makes READ go on from an index in the program's DATA.
var Restore = &Routine{
	Name:   "restore",
	Params: []Param{Whole},
	Run:    action(runRestore),
}

func runRestore(r *Runtime, args []value) {
	index := args[0].Int
	r.NextItem = int(index)
}

// WholeValue is VAL for a whole variable. It keeps all 64 bits, which a float would not.
var WholeValue = &Routine{
	Name:   "whole_value",
	Params: []Param{Text},
	Result: WidestResult,
	Run:    runWholeValue,
}

func runWholeValue(_ *Runtime, args []value) value {
	s := args[0].Text
	numeral := numbers.ReadNumeral(s)
	if numeral.IsWhole {
		return whole(numeral.Int)
	}

	fits := math.Abs(numeral.Float) < math.MaxInt64
	if !fits {
		diag.Raise(diag.Overflow, ir.Int64.RangeHint())
	}
	return whole(int64(math.RoundToEven(numeral.Float)))
}

// readable returns an open file, and raises an error unless it can be read.
func (r *Runtime) readable(file int64) *files.File {
	return r.Files.Get(file, files.ForInput, files.ForRandom, files.ForBinary)
}

// normalised applies r.Normalise to text that has been read.
func (r *Runtime) normalised(s text.String) text.String {
	if r.Normalise == nil {
		return s
	}
	return r.encode(r.Normalise(r.decode(s)))
}
