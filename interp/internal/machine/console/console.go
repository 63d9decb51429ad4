// Package console lays out what a program prints, and reads what is typed.
package console

import (
	"context"
	"errors"
	"io"
	"strings"
	"time"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/disk"
	"basic/interp/internal/machine/style"
)

// Console is the screen and the keyboard.
type Console struct {
	Printer
	Output      io.Writer
	Prompts     io.Writer // if it is not nil, it gets those of INPUT
	Keyboard    Keyboard
	Terminal    bool // Output shows escape sequences
	Interactive bool // Keyboard is a person, whose typing is shown already
	Echo        bool // copy each line that is read to Output
	Context     context.Context
	Warn        func(hint string)   // about the statement that is running
	Advise      func(advice string) // tells a person why an answer was refused; may be nil

	Shown bool                     // a view shows the mirror, so that is where a line is typed
	Idle  func(wait time.Duration) // is called before each wait, with 0 if its length is not known; may be nil

	muted     bool
	screen    screen
	lowestRow int // that LOCATE has shown the screen to have
	answers   []text.String
	words     []string
	tail      tail
	Keys

	// WordsEnded is set once ReadWord has met the end of the input.
	WordsEnded bool
}

// New returns a console that prints in a style, which may change later.
func New(style *style.Style) *Console {
	c := &Console{Context: context.Background()}
	c.Printer = Printer{style: style, Deliver: c.write, LineEnd: "\n", onScreen: true}
	return c
}

// HasPerson tells whether someone can press keys, at a terminal or in a window.
func (c *Console) HasPerson() bool { return c.Interactive || c.HasWindow }

// SetOutput sends what is printed from now on to w.
func (c *Console) SetOutput(w io.Writer, terminal bool) {
	c.Output, c.Terminal, c.Eager = w, terminal, terminal
}

func (c *Console) write(data []byte) {
	if c.tail.add(data); c.muted {
		return
	}
	var limit *diag.Error
	if _, err := c.Output.Write(data); errors.As(err, &limit) {
		panic(limit)
	} else if disk.IsClosedPipe(err) {
		diag.Raise(diag.OutputClosed, "")
	} else if err != nil {
		diag.Raise(diag.OutputFailed, "the output cannot be written: "+disk.Cause(err))
	}
}

// Mute keeps what is printed from a terminal, since a view has taken that over.
func (c *Console) Mute() {
	if c.Terminal {
		c.Restore()
		c.apart(c.FinishLine)
		c.muted = true
	}
}

// Unmute undoes Mute. The view leaves the cursor at the start of a line.
func (c *Console) Unmute() {
	if c.muted {
		c.pending, c.muted, c.column, c.afterNumber = c.pending[:0], false, 0, false
	}
}

// FinishLine ends a line that has been started.
func (c *Console) FinishLine() {
	if c.column > 0 && !c.muted {
		c.Newline()
	}
	c.Flush()
}

// Begin readies the console for a run.
func (c *Console) Begin(ctx context.Context) {
	c.Context, c.idleKeys, c.WordsEnded = ctx, 0, false
}

// received raises the error that a Keyboard returned, unless it is the end of the input.
func (c *Console) received(err error) bool {
	if err == nil {
		return true
	}
	// A loop on INKEY$ meets io.EOF millions of times, and errors.As would double its cost.
	if err != io.EOF {
		if known := (*diag.Error)(nil); errors.As(err, &known) {
			panic(known)
		}
	}
	if c.Context.Err() != nil {
		panic(Cancelled(c.Context))
	}
	return false
}

func endOfInput(wantsKey bool) {
	panic(&diag.Error{Kind: diag.EndOfInput, Hint: "the input ended while the program was waiting for more", WantsKey: wantsKey})
}

func (c *Console) nextLine(sameLine bool) (string, bool) {
	c.Flush()
	if c.Shown && c.Mirror != nil && c.HasPerson() {
		return c.lineOnMirror(sameLine)
	}
	c.idle(0)
	line, err := c.TypedLine(c.Context)
	if !c.received(err) {
		return "", false
	}
	if c.afterNumber = false; c.Mirror != nil && (c.Interactive && c.Terminal || !c.Echo) {
		c.Mirror.Write(c.style.Charset.Encode(line))
	}
	switch {
	case c.Interactive && c.Terminal:
		c.column += len([]rune(line))
	case c.Echo:
		c.Text(c.style.Charset.Encode(line))
	default:
		if c.startLine(); c.Mirror != nil && !sameLine {
			c.Mirror.NewLine()
		}
		return line, true
	}
	if !sameLine {
		c.Newline()
	}
	return line, true
}

// ReadLine shows a prompt and returns the line that is typed.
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
	if output := c.Output; c.Prompts != nil {
		c.Flush()
		c.Output = c.Prompts
		defer func() { c.Output = output }()
		defer c.Flush()
	}
	c.Text(prompt)
}
