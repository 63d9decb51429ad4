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

// Each source gives text, which the checker then converts.
var inputRoutines = forms(
	action("ask", "ssls", func(r *Runtime, a []value) { r.Console.Ask(a[0].Text, a[1].Text, a[3].Text, a[2].Int != 0) }),
	routine("answer", "", TextResult, func(r *Runtime, _ []value) value { return r.alike(r.Console.Answer()) }),
	routine("ask_line", "sl", TextResult, func(r *Runtime, a []value) value { return r.alike(r.Console.ReadLine(a[0].Text, a[1].Int != 0)) }),
	routine("read_word", "", DoubleResult, func(r *Runtime, _ []value) value { return float(numbers.WordValue(r.Console.ReadWord())) }),
	routine("words_ended", "", IntegerResult, func(r *Runtime, _ []value) value { return truth(r.Console.WordsEnded) }),
	routine("file_line", "l", TextResult, func(r *Runtime, a []value) value { return r.alike(r.readable(a[0]).Line()) }),
	routine("file_item", "ll", TextResult, func(r *Runtime, a []value) value { return r.fileItem(a[0], rune(a[1].Int)) }),
	routine("read_datum", "l", TextResult, func(r *Runtime, a []value) value { return r.datum(rune(a[0].Int)) }),
	action("restore", "l", func(r *Runtime, a []value) { r.NextItem = int(a[0].Int) }),
	routine("whole_value", "s", WidestResult, func(_ *Runtime, a []value) value {
		n := numbers.ReadNumeral(a[0].Text)
		if n.IsWhole {
			return whole(n.Int)
		}
		if !(math.Abs(n.Float) < math.MaxInt64) {
			diag.Raise(diag.Overflow, ir.Int64.RangeHint())
		}
		return whole(int64(math.RoundToEven(n.Float)))
	}),
)

func (r *Runtime) readable(file value) *files.File {
	return r.Files.Get(file.Int, files.ForInput, files.ForRandom, files.ForBinary)
}

// fileItem reads a value. Microsoft's BASICs take a word for 0; the others refuse to misread it.
func (r *Runtime) fileItem(file value, want rune) value {
	from := r.readable(file)
	item := from.Item(want != console.WantText)
	if want == console.WantText {
		return r.alike(item)
	}
	if want == console.WantTruth {
		item = numbers.TruthNumeral(item)
	}
	numeral, isStrict := numbers.ReadNumeral(item), r.Style.Answers < style.GWRedo
	switch {
	case isStrict && !numeral.Complete:
		diag.Raise(diag.InvalidNumber, r.quoteItem(item, from)+" is not a number; text needs a name that ends in $")
	case isStrict && want == console.WantWhole && !numeral.IsWhole:
		diag.Raise(diag.InvalidNumber,
			r.quoteItem(item, from)+" is not a whole number; a name that ends in # holds decimals")
	case !numeral.Complete && !r.misread:
		r.misread = true
		r.Console.Warn(r.quoteItem(item, from) + " is not a number, so " + numbers.MisreadAdvice)
	}
	return r.alike(item)
}

func (r *Runtime) quoteItem(item text.String, from *files.File) string {
	return `"` + r.decode(str(item.Slice(0, longestQuoted))) + `" ` + from.ItemPlace()
}

// alike treats text that is read as the program's own was, so that the two still compare equal.
func (r *Runtime) alike(s text.String) value {
	if r.Normalise == nil {
		return str(s)
	}
	return r.encode(r.Normalise(r.decode(str(s))))
}

const longestQuoted = 40

func (r *Runtime) datum(want rune) value {
	if r.NextItem >= len(r.Program.Data) {
		diag.Raise(diag.OutOfData, "READ has used every item of DATA")
	}
	item := r.Program.Data[r.NextItem]
	if want == console.WantTruth {
		item.Text = numbers.TruthNumeral(item.Text)
	}
	if item.Malformed || want != console.WantText && (item.Quoted || !numbers.ReadNumeral(item.Text).Complete) {
		panic(&diag.Error{Kind: diag.Syntax, Pos: item.Pos, Hint: "this item does not suit the variable that READs it"})
	}
	r.NextItem++
	return str(item.Text)
}
