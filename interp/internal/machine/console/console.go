// Package console lays out what a program prints, and reads what is typed.
//
// A Printer turns the items of PRINT into bytes, and keeps track of the column. Each open file has one too.
// A Console is the Printer for the screen, together with a Keyboard.
//
// Output is a stream, which goes to a terminal or a pipe. Once a program needs the PC's screen, that screen is
// attached as a Mirror and is given everything too. While a view shows the mirror in the terminal, the stream is muted.
//
// Failures are raised with diag.Raise.
package console

import (
	"context"
	"errors"
	"io"
	"strings"
	"time"
	"unicode/utf8"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/disk"
	"basic/interp/internal/machine/style"
)

// Console is the screen and the keyboard, as a program sees them.
type Console struct {
	Printer
	Keys

	Output      io.Writer
	Prompts     io.Writer // if it is not nil, the prompts of INPUT go here and not to Output
	Keyboard    Keyboard
	Terminal    bool // Output obeys escape sequences
	Interactive bool // Keyboard is a person, whose typing is shown already
	Echo        bool // copy each line that is read to Output
	Shown       bool // a view shows the mirror, so that is where a line is typed

	// Context ends any wait when the run is cancelled.
	Context context.Context
	// Warn gives a warning about the statement that is running.
	Warn func(hint string)
	// Advise tells a person why an answer was refused. It may be nil.
	Advise func(advice string)
	// Refused is given each line that INPUT refuses. It may be nil.
	Refused func(line string)
	// Idle is called before each wait, with 0 if its length is not known. It may be nil.
	Idle func(wait time.Duration)

	// WordsEnded is set once ReadWord has met the end of the input.
	WordsEnded bool

	muted     bool
	changed   terminalChanges
	lowestRow int           // the last row given to LOCATE, which the screen must therefore have
	answers   []text.String // read by Ask, and not yet taken by Answer
	words     []string      // the rest of the line that ReadWord is on
	tail      tail
}

// New returns a console that prints in a style. The caller may change the style later.
func New(s *style.Style) *Console {
	c := &Console{Context: context.Background()}
	c.MaxIdleKeys = mostIdleKeys
	c.Printer = Printer{
		style:    s,
		Deliver:  c.write,
		LineEnd:  "\n",
		onScreen: true,
	}
	return c
}

// HasPerson tells whether someone can press keys, at a terminal or in a window.
func (c *Console) HasPerson() bool { return c.Interactive || c.HasWindow }

// SetOutput sends what is printed from now on to w. A terminal gets each item at once; other output is buffered.
func (c *Console) SetOutput(w io.Writer, terminal bool) {
	c.Output = w
	c.Terminal = terminal
	c.Eager = terminal
}

func (c *Console) write(data []byte) {
	c.tail.add(data)
	if c.muted {
		return
	}
	_, err := c.Output.Write(data)
	if err == nil {
		return
	}

	// A writer that enforces a limit on output returns a BASIC error of its own.
	var limit *diag.Error
	if errors.As(err, &limit) {
		panic(limit)
	}
	if disk.IsClosedPipe(err) {
		diag.Raise(diag.OutputClosed, "")
	}
	diag.Raise(diag.OutputFailed, "the output cannot be written: "+disk.Cause(err))
}

// Mute stops sending output to a terminal, because a view has taken the terminal over. It does not affect a pipe.
func (c *Console) Mute() {
	if c.Terminal {
		c.Restore()
		c.withoutMirror(c.FinishLine)
		c.muted = true
	}
}

// Unmute undoes Mute.
func (c *Console) Unmute() {
	if !c.muted {
		return
	}
	c.muted = false
	c.pending = c.pending[:0]

	// The view leaves the cursor at the start of a line.
	c.column = 0
	c.afterNumber = false
}

// FinishLine ends the line if anything has been printed on it, and flushes the output.
func (c *Console) FinishLine() {
	if c.column > 0 && !c.muted {
		c.Newline()
	}
	c.Flush()
}

// Begin readies the console for a run, which ctx can cancel.
func (c *Console) Begin(ctx context.Context) {
	c.Context = ctx
	c.idleKeys = 0
	c.WordsEnded = false
}

// checkRead reports whether a read of the keyboard succeeded, given its error. It returns false at the end of the
// input. It raises a BASIC error, and also raises one if the run has been cancelled.
func (c *Console) checkRead(err error) bool {
	if err == nil {
		return true
	}
	// A loop on INKEY$ meets io.EOF millions of times, and errors.As would double its cost.
	if err != io.EOF {
		var known *diag.Error
		if errors.As(err, &known) {
			panic(known)
		}
	}
	if c.Context.Err() != nil {
		panic(Cancelled(c.Context))
	}
	return false
}

// InputEnded is the hint of the error for a program that waits for the keyboard after its input has ended.
const InputEnded = "the input ended while the program was waiting for more"

func endOfInput(wantsKey bool) {
	panic(&diag.Error{
		Kind:     diag.EndOfInput,
		Hint:     InputEnded,
		WantsKey: wantsKey,
	})
}

// nextLine waits for a line. With sameLine, the cursor stays after it, as for INPUT;.
func (c *Console) nextLine(sameLine bool) (line string, found bool) {
	c.Flush()
	if c.Shown && c.Mirror != nil && c.HasPerson() {
		return c.lineOnMirror(sameLine)
	}

	c.idle(0)
	line, err := c.TypedLine(c.Context)
	if !c.checkRead(err) {
		return "", false
	}
	c.showTyped(line, sameLine)
	return line, true
}

// showTyped brings the output, the mirror and the column up to date with a line that has been read.
func (c *Console) showTyped(line string, sameLine bool) {
	c.afterNumber = false
	isInTerminal := c.Interactive && c.Terminal // the person saw it as they typed it
	if c.Echo && !isInTerminal {
		c.Text(c.style.Charset.Encode(line))
	} else if c.Mirror != nil {
		c.Mirror.Write(c.style.Charset.Encode(line))
	}
	if isInTerminal {
		c.column += utf8.RuneCountInString(line)
	}

	if isInTerminal || c.Echo {
		if !sameLine {
			c.Newline()
		}
		return
	}

	// The output shows neither the line nor its end, but columns are counted as if it did.
	c.startLine()
	if c.Mirror != nil && !sameLine {
		c.Mirror.NewLine()
	}
}

// ReadLine shows a prompt and returns the line that is typed. With sameLine, the cursor stays after that line.
// It raises an error at the end of the input.
func (c *Console) ReadLine(prompt text.String, sameLine bool) text.String {
	c.showPrompt(prompt)
	line, found := c.nextLine(sameLine)
	if !found {
		endOfInput(false)
	}
	return c.style.Charset.Encode(line)
}

// ReadWord returns the next word, on whatever line, or "" at the end of the input.
func (c *Console) ReadWord() string {
	for len(c.words) == 0 {
		line, found := c.nextLine(false)
		if !found {
			c.WordsEnded = true
			return ""
		}
		c.words = strings.FieldsFunc(line, func(r rune) bool { return r <= ' ' })
	}
	word := c.words[0]
	c.words = c.words[1:]
	return word
}

func (c *Console) showPrompt(prompt text.String) {
	if c.Prompts == nil {
		c.Text(prompt)
		return
	}

	// The prompt still goes through the printer, which must count its columns.
	c.Flush()
	output := c.Output
	c.Output = c.Prompts
	defer func() { c.Output = output }()
	c.Text(prompt)
	c.Flush()
}
