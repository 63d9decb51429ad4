package console

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/numbers"
	"basic/interp/internal/machine/style"
)

// The kinds of value that INPUT can ask for. Ask takes a string of these.
const (
	WantText     = '$'
	WantShort    = '%' // a number that rounds to 16 bits
	WantLong     = '&' // a number that rounds to 32 bits
	WantUnsigned = 'u' // a number that rounds to 32 bits with no sign
	WantWhole    = 'w' // a number of 64 bits, written with no point
	WantSingle   = '!'
	WantDouble   = '#'
	WantTruth    = '?' // TRUE, FALSE or a number
)

// A verdict says whether an answer is accepted, and if not, why.
type verdict uint8

const (
	accepted verdict = iota
	malformed
	wordy      // a word, where a number is wanted
	fractional // a fraction, where a whole number is wanted
	tooLarge
)

// Ask does the asking for INPUT: it shows a prompt until it has read a value for each kind in wanted.
// Answer then returns the values in turn. Names lists the variables, with commas between, for use in advice.
// With sameLine, the cursor stays after what was typed.
func (c *Console) Ask(prompt, wanted, names text.String, sameLine bool) {
	c.answers = nil
	for len(c.answers) < len(wanted) {
		rest := wanted[len(c.answers):]
		line := c.ReadLine(prompt, sameLine)
		items, fault, culprit := c.judgeLine(line, rest)
		if fault == accepted {
			c.answers = append(c.answers, items...)
			continue
		}

		if c.Refused != nil {
			c.Refused(c.style.Charset.Decode(line))
		}
		c.FinishLine()
		c.showPrompt(text.String(c.style.Refusal(fault == tooLarge)))
		c.Newline()
		if culprit != noCulprit && len(names) > 0 && rest[culprit] != WantTruth {
			variables := strings.Split(c.style.Charset.Decode(names), ",")
			c.advise(advice(c.style, fault, variables[len(c.answers)+culprit]))
		}
	}
}

// Answer returns the next value that Ask read.
func (c *Console) Answer() text.String {
	answer := c.answers[0]
	c.answers = c.answers[1:]
	return answer
}

const noCulprit = -1

// judgeLine returns the values in a line. If it refuses them, culprit is the index of the one at fault, or
// noCulprit if the fault is in the line as a whole.
func (c *Console) judgeLine(line, wanted text.String) (items []text.String, fault verdict, culprit int) {
	items, isWellFormed := c.splitAnswers(line, wanted)
	tooMany := len(items) > len(wanted)
	tooFew := len(items) < len(wanted) && c.style.Answers != style.Spread
	if !isWellFormed || tooMany || tooFew {
		// If one number is wanted, the whole line was meant for it, as with 1,200.
		if len(wanted) == 1 && wanted[0] != WantText {
			return nil, malformed, 0
		}
		return nil, malformed, noCulprit
	}

	for i := range items {
		items[i], fault = c.judge(items[i], wanted[i])
		if fault != accepted {
			return nil, fault, i
		}
	}
	return items, accepted, noCulprit
}

// followsMicrosoft reports whether answers are read by the rules of GW-BASIC and QBasic.
func (c *Console) followsMicrosoft() bool {
	return c.style.Answers == style.GWRedo || c.style.Answers == style.QBasicRedo
}

// splitAnswers splits a line at the commas that are not within quotes.
func (c *Console) splitAnswers(line, wanted text.String) (items []text.String, isWellFormed bool) {
	line = numbers.Trim(line)
	wantsOneText := len(wanted) == 1 && wanted[0] == WantText
	if wantsOneText && !c.followsMicrosoft() && !startsWithQuote(line) {
		// A comma cannot be meant as a separator here, so it is part of the text.
		return []text.String{line}, true
	}

	isWellFormed = true
	for more := true; more; {
		var item text.String
		line = numbers.Trim(line)
		if startsWithQuote(line) {
			var afterQuote text.String
			item, line, _ = cut(line[1:], '"')
			afterQuote, line, more = cut(line, ',')
			wantsNumber := len(items) < len(wanted) && wanted[len(items)] != WantText
			if wantsNumber || len(numbers.Trim(afterQuote)) > 0 {
				isWellFormed = false
			}
		} else {
			item, line, more = cut(line, ',')
			item = numbers.Trim(item)
		}
		items = append(items, item)
	}
	return items, isWellFormed
}

func startsWithQuote(s text.String) bool { return len(s) > 0 && s[0] == '"' }

// cut is strings.Cut for a BASIC string.
func cut(s text.String, separator rune) (before, after text.String, found bool) {
	i := slices.Index(s, separator)
	if i < 0 {
		return s, nil, false
	}
	return s[:i], s[i+1:], true
}

// judge checks one value against the kind that is wanted, and returns the text to assign.
func (c *Console) judge(item text.String, want rune) (text.String, verdict) {
	if want == WantText {
		return item, accepted
	}
	if want == WantTruth {
		item = numbers.TruthNumeral(item)
	}

	n := numbers.ReadNumeral(item)
	lowest, highest := rangeOf(want)
	switch {
	case n.Empty && !n.Complete && unicode.IsLetter(c.style.Charset.Rune(item[0])):
		return nil, wordy
	case !n.Complete:
		return nil, malformed
	case !c.followsMicrosoft() && !numbers.IsPlainNumeral(item, n):
		return nil, malformed
	case want == WantWhole && !n.IsWhole:
		if slices.Contains(item, '.') {
			return nil, fractional
		}
		return nil, tooLarge
	case n.Float < lowest || n.Float > highest:
		return nil, tooLarge
	}
	return item, accepted
}

// rangeOf returns the limits on a kind of number.
func rangeOf(want rune) (lowest, highest float64) {
	const roundedAway = 0.499 // so much beyond an integer's limit still rounds to it
	switch want {
	case WantShort:
		return math.MinInt16 - roundedAway, math.MaxInt16 + roundedAway
	case WantLong:
		return math.MinInt32 - roundedAway, math.MaxInt32 + roundedAway
	case WantUnsigned:
		return 0, math.MaxUint32 + roundedAway
	case WantSingle:
		return -math.MaxFloat32, math.MaxFloat32
	}
	return -math.MaxFloat64, math.MaxFloat64
}

// advice returns what to tell a person whose answer for a variable was refused, or "" if nothing would help.
func advice(s *style.Style, fault verdict, name string) string {
	bare := strings.TrimRight(name, "%&!#")
	switch {
	case fault == fractional && s.Suffixes:
		hint := name + " holds whole numbers. For decimals, press Ctrl-C and write " + bare + "# for " + name
		// Another dialect helps only a name with no suffix, since a suffix makes it whole in all of them.
		if bare == name {
			hint += ", or type DIALECT school"
		}
		return hint
	case fault == fractional:
		return name + " holds whole numbers"
	case fault == wordy && s.Suffixes:
		return name + " holds numbers. For words, press Ctrl-C and write " + bare + "$ for " + name
	case fault == malformed:
		return name + " holds a number. Type only its digits, as in 1200, with no comma, unit or other sign"
	}
	return ""
}

func (c *Console) advise(advice string) {
	if advice != "" && c.Advise != nil {
		c.Flush()
		c.Advise(advice)
	}
}
