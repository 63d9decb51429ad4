package console

import (
	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/numbers"
)

// UsingRest prints the format from an index up to its next field or its end, and returns that index.
func (p *Printer) UsingRest(format text.String, at int) int {
	for ; at < len(format) && numbers.ReadField(format[at:]).Length == 0; at++ {
		if format[at] == '_' && at+1 < len(format) {
			at++
		}
		p.Text(format[at : at+1])
	}
	return at
}

// nextField prints up to the next field, starting the format again if need be.
func (p *Printer) nextField(format text.String, at int, isText bool) (numbers.Field, int) {
	next := p.UsingRest(format, at)
	if next == len(format) && at > 0 {
		next = p.UsingRest(format, 0)
	}
	if next == len(format) {
		diag.Raise(diag.IllegalCall, "the format has no field, such as ## or &")
	}
	f := numbers.ReadField(format[next:])
	if f.IsText != isText {
		diag.Raise(diag.TypeMismatch, `# fields show numbers; &, ! and \ \ show strings`)
	}
	return f, next + f.Length
}

// UsingText prints s in the next field of format, and returns the index after it.
func (p *Printer) UsingText(format text.String, at int, s text.String) int {
	f, at := p.nextField(format, at, true)
	if !f.IsWhole {
		s = s.Fit(f.Length)
	}
	p.Text(s)
	return at
}

// UsingNumber prints x in the next field of format, and returns the index after it.
func (p *Printer) UsingNumber(format text.String, at int, x float64, precision numbers.Precision) int {
	f, at := p.nextField(format, at, false)
	p.Text(text.String(string(f.Number(x, precision, p.style.Numbers))))
	return at
}
