package device

import (
	"context"
	"errors"
	"io"
	"strings"
	"time"

	"basic/interp/internal/diag"
	"basic/interp/internal/text"
)

// Console is the screen and the keyboard.
type Console struct {
	Printer
	Output   io.Writer
	Keyboard Keyboard
	Terminal bool // Output shows escape sequences
	Typed    bool // Keyboard is a person, whose typing is shown already
	Echo     bool // copy each line that is read to Output
	Context  context.Context
	Warn     func(hint string)   // about the statement that is running
	Advise   func(advice string) // tells a person why an answer was refused; may be nil

	screen    screen
	lowestRow int // that LOCATE has shown the screen to have
	answers   []text.String
	words     []string
	idleKeys  int

	// WordsEnded is set once ReadWord has met the end of the input.
	WordsEnded bool
}

// NewConsole returns a console that prints in a style, which may change later.
func NewConsole(style *Style) *Console {
	c := &Console{Context: context.Background()}
	c.Printer = Printer{style: style, deliver: c.write, newline: "\n", onScreen: true}
	return c
}

// SetOutput sends what is printed from now on to w.
func (c *Console) SetOutput(w io.Writer, terminal bool) {
	c.Output, c.Terminal, c.eager = w, terminal, terminal
}

func (c *Console) write(data []byte) {
	if _, err := c.Output.Write(data); IsClosedPipe(err) {
		diag.Raise(diag.OutputClosed, "")
	} else if err != nil {
		diag.Raise(diag.OutputFailed, "the output cannot be written: "+cause(err))
	}
}

// FinishLine ends a line that has been started.
func (c *Console) FinishLine() {
	if c.column > 0 {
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
	var known *diag.Error
	switch {
	case err == nil:
		return true
	case errors.As(err, &known):
		panic(known)
	case c.Context.Err() != nil:
		panic(Cancelled(c.Context))
	}
	return false
}

func endOfInput() {
	diag.Raise(diag.EndOfInput, "the input ended while the program was waiting for more")
}

func (c *Console) nextLine(sameLine bool) (string, bool) {
	c.Flush()
	line, err := c.Keyboard.ReadLine(c.Context)
	if !c.received(err) {
		return "", false
	}
	c.afterNumber = false
	switch {
	case c.Typed && c.Terminal:
		c.column += len([]rune(line))
	case c.Echo:
		c.Text(c.style.Charset.Encode(line))
	default:
		c.startLine()
		return line, true
	}
	if !sameLine {
		c.Newline()
	}
	return line, true
}

// ReadLine shows a prompt and returns the line that is typed.
func (c *Console) ReadLine(prompt text.String, sameLine bool) text.String {
	c.Text(prompt)
	line, found := c.nextLine(sameLine)
	if !found {
		endOfInput()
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

func (c *Console) keyText(key string) text.String {
	if len(key) > 1 && key[0] == 0 {
		return text.String(key)
	}
	return c.style.Charset.Encode(key)
}

// mostIdleKeys is how often a program may look for a key after the input has ended.
const mostIdleKeys = 10_000_000

// PollKey returns a key if one is waiting.
func (c *Console) PollKey() text.String {
	if c.idleKeys == 0 {
		c.Flush()
	}
	key, err := c.Keyboard.ReadKey(c.Context, false)
	if !c.received(err) {
		if c.idleKeys++; c.idleKeys > mostIdleKeys {
			endOfInput()
		}
	}
	return c.keyText(key)
}

// typed returns the next key as the bytes of a file, or nothing at the end of the input.
func (c *Console) typed() []byte {
	c.Flush()
	key, err := c.Keyboard.ReadKey(c.Context, true)
	c.received(err)
	return []byte(key)
}

// ReadKeys waits for count keys.
func (c *Console) ReadKeys(count int) (keys text.String) {
	for c.Flush(); len(keys) < count; {
		key, err := c.Keyboard.ReadKey(c.Context, true)
		if !c.received(err) {
			endOfInput()
		}
		keys = append(keys, c.keyText(key)[0])
	}
	return keys
}

// Sleep waits until the time is up or a person presses a key. With no time, it waits only for the key.
func (c *Console) Sleep(duration time.Duration) {
	c.Flush()
	ctx, cancel := c.Context, func() {}
	if duration > 0 {
		ctx, cancel = context.WithTimeout(ctx, duration)
	}
	defer cancel()
	if c.Typed {
		_, _ = c.Keyboard.ReadKey(ctx, true)
	} else if duration > 0 {
		<-ctx.Done()
	}
	c.received(c.Context.Err())
}
