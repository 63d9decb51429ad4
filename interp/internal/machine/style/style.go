// Package style holds the settings by which the dialects differ while a program runs.
package style

import (
	"cmp"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/numbers"
	"basic/interp/internal/machine/random"
)

// Style is the part of a dialect that matters at run time.
type Style struct {
	Wording diag.Wording
	Numbers numbers.Form
	Spacing Spacing
	Answers Answers
	Random  random.Generator
	Charset text.Charset
	CRLF    bool // text files end their lines as DOS does

	Suffixes          bool  // # makes a name hold decimals, and $ text
	Width             int   // of the screen, where TAB and SPC go round it; else 0
	SoftFloats        bool  // with no ON ERROR, a float that overflows or is divided by zero says so, and is the largest number
	MostFree          int64 // that FRE reports, if not 0
	FreshRandom       bool  // RND differs in every run, unless RANDOMIZE is given a number
	SignedZero        bool  // minus zero shows its sign
	FieldsEnd         bool  // CLOSE empties a file's FIELD variables
	NegativeIsIllegal bool  // a negative subscript is an illegal function call

	PC PC
}

// PC is where the dialects differ over the IBM PC's screen and memory.
type PC struct {
	EmptyTurns     int  // of a FOR with no body, in a second
	GWPixels       bool // lines, rounding and colours are GW-BASIC's, and not QBasic's
	WrapsAtOnce    bool // a full row moves the cursor on, so that a line of 80 characters leaves a blank one
	LastRowScrolls bool // after VIEW PRINT alone
	GapsQueue      bool // the silence after a note takes a place of its own in the queue
	DrawsAtOnce    bool // drawing in text mode selects a graphics mode
	OldVariables   bool // they share one segment, a float is in Microsoft's binary format, and a string's length is one byte
}

// Spacing is what PRINT puts around a number.
type Spacing uint8

const (
	// Tight adds nothing.
	Tight Spacing = iota
	// Apart keeps one space between a number and its neighbours.
	Apart
	// Padded puts a space or sign before and a space after.
	Padded
	// Leading puts a space before.
	Leading
)

// Answers is how INPUT reads what is typed.
type Answers uint8

const (
	// Strict wants every value on one line, and says INVALID NUMBER otherwise.
	Strict Answers = iota
	// Spread is Strict, but takes the values over as many lines as they come in.
	Spread
	// GWRedo reads an empty number as 0, and says "?Redo from start".
	GWRedo
	// QBasicRedo is GWRedo in QBasic's words.
	QBasicRedo
)

// FreeLimit is the most that FRE reports. Old programs keep that in an integer, or size their arrays by it.
func (s *Style) FreeLimit() int64 { return cmp.Or(s.MostFree, 1<<30) }

// Refusal returns what INPUT says before it asks again.
func (s *Style) Refusal(overflow bool) string {
	switch {
	case s.Answers == GWRedo:
		return "?Redo from start"
	case s.Answers == QBasicRedo && overflow:
		return "\nOverflow\nRedo from start"
	case s.Answers == QBasicRedo:
		return "\nRedo from start"
	}
	return s.Wording.Text(diag.InvalidNumber)
}
