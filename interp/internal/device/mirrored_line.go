package device

import "basic/interp/internal/text"

// lineOnMirror lets a person type a line on the screen's model. Backspace takes back a character, and Esc all of them.
func (c *Console) lineOnMirror(sameLine bool) (string, bool) {
	const longest = 255
	defer c.Mirror.ShowCursor(c.Mirror.ShowCursor(true))
	var line text.String
	for {
		key, err := c.nextKey(true)
		if !c.received(err) || key == "\x04" && len(line) == 0 {
			return "", false
		}
		switch kept := len(line); {
		case key == "\r":
			return c.endMirroredLine(line, sameLine), true
		case key == "\b", key == "\x1b", key == "\x15":
			if kept--; key[0] > '\b' {
				kept = 0
			}
			for ; len(line) > max(kept, 0); line = line[:len(line)-1] {
				c.Mirror.Rub()
				c.echo("\b \b")
			}
		case key[0] >= ' ' && kept < longest:
			line = append(line, c.keyText(key)...)
			c.Mirror.Write(line[kept:])
			c.echo(key)
		}
	}
}

func (c *Console) echo(shown string) {
	if c.Terminal {
		c.write([]byte(shown))
	}
}

func (c *Console) endMirroredLine(line text.String, sameLine bool) string {
	c.apart(func() {
		if c.Echo && !c.Terminal {
			c.Text(line)
		}
		if !c.Terminal && !c.Echo {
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
