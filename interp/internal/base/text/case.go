package text

import "unicode/utf8"

// A CaseRun describes a range of capital letters and where their small letters are.
type CaseRun struct {
	First, Last rune // the first and the last capital
	Step        rune // from one capital to the next: 2 where capitals and small letters alternate
	Shift       rune // from a capital to its small letter
}

// caseRuns cover the Latin, Greek and Cyrillic alphabets in common use. Built
// programs carry the same table, which is why this is not Unicode's.
var caseRuns = []CaseRun{
	// Latin
	{'A', 'Z', 1, 32},
	{0xc0, 0xd6, 1, 32},
	{0xd8, 0xde, 1, 32},
	{0x100, 0x12e, 2, 1},
	{0x132, 0x136, 2, 1},
	{0x139, 0x147, 2, 1},
	{0x14a, 0x176, 2, 1},
	{0x178, 0x178, 1, -121},
	{0x179, 0x17d, 2, 1},
	{0x218, 0x21a, 2, 1},
	// Greek
	{0x386, 0x386, 1, 38},
	{0x388, 0x38a, 1, 37},
	{0x38c, 0x38c, 1, 64},
	{0x38e, 0x38f, 1, 63},
	{0x391, 0x3a1, 1, 32},
	{0x3a3, 0x3ab, 1, 32},
	// Cyrillic
	{0x400, 0x40f, 1, 80},
	{0x410, 0x42f, 1, 32},
	{0x490, 0x4be, 2, 1},
}

// CaseRuns lists the letters that have two cases. In code page 437 only A to Z do, as in QBasic.
func (c Charset) CaseRuns() []CaseRun {
	if c == CodePage437 {
		return caseRuns[:1]
	}
	return caseRuns
}

// Recase returns the upper or lower case of a character.
func (c Charset) Recase(code rune, upper bool) rune {
	runs := c.CaseRuns()
	if code < utf8.RuneSelf { // only A to Z can match
		runs = runs[:1]
	}
	for _, run := range runs {
		// Suppose that code is a letter of this run, and see whether its capital is then in the run.
		capital := code
		other := code + run.Shift
		if upper {
			capital = code - run.Shift
			other = capital
		}
		if capital >= run.First && capital <= run.Last && (capital-run.First)%run.Step == 0 {
			return other
		}
	}
	return code
}
