// Package style holds the settings by which the dialects differ while a program runs.
//
// The packages under machine know no dialect. Each dialect's table fills in a Style, and they read only that.
package style

import (
	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/numbers"
	"basic/interp/internal/machine/random"
)

// Style is the part of a dialect that matters at run time.
type Style struct {
	Wording diag.Wording     // of error messages
	Numbers numbers.Form     // how a number is spelled
	Spacing Spacing          // what PRINT puts around a number
	Answers Answers          // how INPUT reads what is typed
	Random  random.Generator // the sequence of RND
	Charset text.Charset     // which character each code in a string stands for
	CRLF    bool             // text files end their lines as DOS does

	// Width is the screen's width in columns, if TAB and SPC wrap at its edge. Otherwise it is 0.
	Width int
	// MostFree is the most free memory that FRE reports. With 0, FreeLimit gives a default.
	MostFree int64
	// SoftFloats lets a program with no ON ERROR go on after a float overflows or is divided by zero.
	// A message is printed, and the result is the largest number.
	SoftFloats bool

	Suffixes          bool // # makes a name hold decimals, and $ text
	FreshRandom       bool // RND differs in every run, unless RANDOMIZE is given a number
	SignedZero        bool // minus zero is printed with its sign
	FieldsEnd         bool // CLOSE empties a file's FIELD variables
	NegativeIsIllegal bool // a negative subscript is an illegal function call

	PC PC
}

// PC holds the ways in which the dialects differ over the IBM PC's screen, speaker and memory.
type PC struct {
	EmptyTurns     int  // how many times a FOR with no body goes round in a second, when it serves as a delay
	GWPixels       bool // lines, rounding and colours are GW-BASIC's, and not QBasic's
	WrapsAtOnce    bool // a full row moves the cursor on, so that a line of 80 characters leaves a blank one
	LastRowScrolls bool // VIEW PRINT with no rows makes the bottom row scroll too
	GapsQueue      bool // the silence after a note takes a place of its own in the queue
	DrawsAtOnce    bool // drawing in text mode selects a graphics mode

	// OldVariables lays out variables as GW-BASIC does: they share one segment, a float is in Microsoft's binary
	// format, and a string's length is one byte.
	OldVariables bool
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

// FreeLimit returns the most that FRE may report. Old programs keep the result in an integer, or size arrays by it.
func (s *Style) FreeLimit() int64 {
	if s.MostFree != 0 {
		return s.MostFree
	}
	return 1 << 30
}

// Refusal returns what INPUT says before it asks again. Overflow means that the answer was too large a number.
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
