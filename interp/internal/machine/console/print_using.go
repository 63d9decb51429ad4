package console

import (
	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/numbers"
)

// PRINT USING makes one call for each value, and then calls UsingRest. Each call takes the index in the format at which
// the one before stopped, and returns the index for the next.

// UsingRest prints the literal text of format, from an index up to the next field or the end, and returns that index.
func (p *Printer) UsingRest(format text.String, at int) int {
	for at < len(format) && numbers.ReadField(format[at:]).Length == 0 {
		// An underscore makes the next character literal.
		if format[at] == '_' && at+1 < len(format) {
			at++
		}
		p.Text(format[at : at+1])
		at++
	}
	return at
}

// nextField prints up to the next field, and returns it with the index after it.
func (p *Printer) nextField(format text.String, at int, isText bool) (numbers.Field, int) {
	next := p.UsingRest(format, at)
	if next == len(format) && at > 0 {
		// With more values than fields, the format starts again.
		next = p.UsingRest(format, 0)
	}
	if next == len(format) {
		diag.Raise(diag.IllegalCall, "the format has no field, such as ## or &")
	}

	field := numbers.ReadField(format[next:])
	if field.IsText != isText {
		diag.Raise(diag.TypeMismatch, `# fields show numbers; &, ! and \ \ show strings`)
	}
	return field, next + field.Length
}

// UsingText prints s in the next field of format, and returns the index after that field.
func (p *Printer) UsingText(format text.String, at int, s text.String) int {
	field, end := p.nextField(format, at, true)
	if !field.IsWhole {
		s = s.Fit(field.Length)
	}
	p.Text(s)
	return end
}

// UsingNumber prints x in the next field of format, and returns the index after that field.
func (p *Printer) UsingNumber(format text.String, at int, x float64, precision numbers.Precision) int {
	field, end := p.nextField(format, at, false)
	spelled := field.Number(x, precision, p.style.Numbers)
	p.Text(text.String(string(spelled)))
	return end
}
