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

// What INPUT can ask for. Ask takes a string of these.
const (
	WantText     = '$'
	WantShort    = '%'
	WantLong     = '&'
	WantUnsigned = 'u'
	WantWhole    = 'w'
	WantSingle   = '!'
	WantDouble   = '#'
	WantTruth    = '?'
)

type verdict uint8

const (
	accepted verdict = iota
	malformed
	wordy
	fractional
	tooLarge
)

// advice follows the refusal of an answer for a variable, if a person typed it.
func advice(s *style.Style, fault verdict, name string) string {
	switch bare := strings.TrimRight(name, "%&!#"); {
	case fault == fractional && s.Suffixes && bare == name:
		return name + " holds whole numbers. For decimals, press Ctrl-C and write " + bare + "# for " + name +
			", or type DIALECT school"
	case fault == fractional && s.Suffixes: // its suffix makes it whole in every dialect
		return name + " holds whole numbers. For decimals, press Ctrl-C and write " + bare + "# for " + name
	case fault == fractional:
		return name + " holds whole numbers"
	case fault == wordy && s.Suffixes:
		return name + " holds numbers. For words, press Ctrl-C and write " + bare + "$ for " + name
	case fault == malformed:
		return name + " holds a number. Type only its digits, as in 1200, with no comma, unit or other sign"
	}
	return ""
}

// Ask shows a prompt until the line typed holds the values wanted. Answer then returns each.
// Names are those of the variables, with commas between.
func (c *Console) Ask(prompt, wanted, names text.String, sameLine bool) {
	for c.answers = nil; len(c.answers) < len(wanted); {
		rest := wanted[len(c.answers):]
		line := c.ReadLine(prompt, sameLine)
		items, fault := c.splitAnswers(line, rest)
		if len(items) > len(rest) || len(items) < len(rest) && c.style.Answers != style.Spread {
			fault = malformed
		}
		judged := 0
		for ; judged < len(items) && fault == accepted; judged++ {
			items[judged], fault = c.judge(items[judged], rest[judged])
		}
		if fault == accepted {
			c.answers = append(c.answers, items...)
		} else {
			c.FinishLine()
			c.showPrompt(text.String(c.style.Refusal(fault == tooLarge)))
			c.Newline()
			if len(rest) == 1 && rest[0] != WantText { // as in 1,200, the whole answer was meant for one number
				judged = 1
			}
			if judged > 0 && len(names) > 0 && rest[judged-1] != WantTruth {
				name := strings.Split(c.style.Charset.Decode(names), ",")[len(c.answers)+judged-1]
				c.advise(advice(c.style, fault, name))
			}
		}
	}
}

func (c *Console) advise(advice string) {
	if advice != "" && c.Advise != nil {
		c.Flush()
		c.Advise(advice)
	}
}

// Answer returns the next value that Ask read.
func (c *Console) Answer() text.String {
	answer := c.answers[0]
	c.answers = c.answers[1:]
	return answer
}

func (c *Console) splitAnswers(line, wanted text.String) (items []text.String, fault verdict) {
	line = numbers.Trim(line)
	forgiving := c.style.Answers < style.GWRedo
	if forgiving && len(wanted) == 1 && wanted[0] == WantText && !startsWithQuote(line) {
		return []text.String{line}, accepted
	}
	for {
		var item text.String
		line = numbers.Trim(line)
		quoted := startsWithQuote(line)
		if quoted {
			item, line, _ = cut(line[1:], '"')
		}
		bare, rest, more := cut(line, ',')
		if !quoted {
			item = numbers.Trim(bare)
		} else if len(numbers.Trim(bare)) > 0 || len(items) < len(wanted) && wanted[len(items)] != WantText {
			fault = malformed
		}
		if items, line = append(items, item), rest; !more {
			return items, fault
		}
	}
}

func cut(s text.String, separator rune) (before, after text.String, found bool) {
	if i := slices.Index(s, separator); i >= 0 {
		return s[:i], s[i+1:], true
	}
	return s, nil, false
}

func (c *Console) judge(item text.String, want rune) (text.String, verdict) {
	if want == WantText {
		return item, accepted
	}
	if want == WantTruth {
		item = numbers.TruthNumeral(item)
	}
	n := numbers.ReadNumeral(item)
	if n.Empty && !n.Complete && unicode.IsLetter(c.style.Charset.Rune(item[0])) {
		return nil, wordy
	}
	if !n.Complete || c.style.Answers < style.GWRedo && !numbers.IsPlainNumeral(item, n) {
		return nil, malformed
	}
	if want == WantWhole && !n.IsWhole {
		if slices.Contains(item, '.') {
			return nil, fractional
		}
		return nil, tooLarge
	}
	lowest, highest := -math.MaxFloat64, math.MaxFloat64
	switch want {
	case WantShort:
		lowest, highest = math.MinInt16-0.499, math.MaxInt16+0.499
	case WantLong:
		lowest, highest = math.MinInt32-0.499, math.MaxInt32+0.499
	case WantUnsigned:
		lowest, highest = 0, math.MaxUint32+0.499
	case WantSingle:
		lowest, highest = -math.MaxFloat32, math.MaxFloat32
	}
	if n.Float < lowest || n.Float > highest {
		return nil, tooLarge
	}
	return item, accepted
}

func startsWithQuote(s text.String) bool { return len(s) > 0 && s[0] == '"' }
