package console

import (
	"strings"

	"basic/interp/internal/base/text"
)

// longestAnswer is how many characters the PC's line editor holds.
const longestAnswer = 255

// An answerEditor is a Keyboard that has a line editor of its own, which it lends for a line on the mirror.
// It calls nextKey for each key, and show after each with the text on both sides of the cursor.
// It reports false if the input has ended.
type answerEditor interface {
	EditAnswer(nextKey func() (string, bool), show func(before, after string)) (entered bool)
}

// A mirroredLine is the answer to INPUT as it stands on the mirror.
type mirroredLine struct {
	console *Console
	shown   text.String
	cursor  int // an index in shown
}

// lineOnMirror lets a person type a line on the mirror.
func (c *Console) lineOnMirror(sameLine bool) (string, bool) {
	wasShown := c.Mirror.ShowCursor(true)
	defer c.Mirror.ShowCursor(wasShown)

	edit := editPlainly
	if editor, hasEditor := c.Keyboard.(answerEditor); hasEditor {
		edit = editor.EditAnswer
	}
	line := &mirroredLine{console: c}
	entered := edit(line.nextKey, line.show)
	if !entered {
		return "", false
	}
	return c.endMirroredLine(line.shown, sameLine), true
}

// nextKey waits for a key. It drops characters while the line is full.
func (l *mirroredLine) nextKey() (string, bool) {
	for {
		key, err := l.console.nextKey(true)
		if !l.console.checkRead(err) {
			return "", false
		}
		isCharacter := key[0] >= ' '
		if !isCharacter || len(l.shown) < longestAnswer {
			return key, true
		}
	}
}

// show rewrites the line from the first character that has changed, and places the cursor.
func (l *mirroredLine) show(before, after string) {
	charset := l.console.style.Charset
	wanted := charset.Encode(before+after).Slice(0, longestAnswer)
	unchanged := 0
	for unchanged < min(len(wanted), len(l.shown)) && wanted[unchanged] == l.shown[unchanged] {
		unchanged++
	}

	l.write(l.shown[l.cursor:]) // this only moves the cursor to the end
	for range l.shown[unchanged:] {
		l.console.Mirror.Rub()
		l.console.echo("\b \b")
	}
	l.write(wanted[unchanged:])

	l.shown = wanted
	l.cursor = min(len(charset.Encode(before)), len(wanted))
	for range l.shown[l.cursor:] {
		l.console.Mirror.StepBack()
		l.console.echo("\b")
	}
}

func (l *mirroredLine) write(codes text.String) {
	if len(codes) > 0 {
		l.console.Mirror.Write(codes)
		l.console.echo(l.console.style.Charset.Decode(codes))
	}
}

// editPlainly edits a line where there is no terminal, as in a page. Backspace takes back a character, and Esc or
// Ctrl-U all of them.
func editPlainly(nextKey func() (string, bool), show func(before, after string)) (entered bool) {
	const ctrlD, ctrlU, escape = "\x04", "\x15", "\x1b"
	var typed []string
	for {
		key, found := nextKey()
		switch {
		case !found, key == ctrlD && len(typed) == 0:
			return false
		case key == "\r":
			return true
		case key == "\b":
			typed = typed[:max(len(typed)-1, 0)]
		case key == escape, key == ctrlU:
			typed = nil
		case key[0] >= ' ':
			typed = append(typed, key)
		}
		show(strings.Join(typed, ""), "")
	}
}

func (c *Console) echo(shown string) {
	if c.Terminal {
		c.write([]byte(shown))
	}
}

// endMirroredLine brings the output up to date with a line that the mirror shows already, and returns its text.
func (c *Console) endMirroredLine(line text.String, sameLine bool) string {
	c.withoutMirror(func() {
		// A terminal has been shown each key as it was typed.
		if c.Echo && !c.Terminal {
			c.Text(line)
		}
		outputShowsLine := c.Terminal || c.Echo
		if !outputShowsLine {
			c.startLine()
		} else if !sameLine {
			c.Newline()
		}
	})
	if !sameLine {
		c.Mirror.NewLine()
	}
	return c.style.Charset.Decode(line)
}
