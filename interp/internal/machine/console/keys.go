package console

import (
	"context"
	"io"
	"slices"
	"strings"
	"time"

	"basic/interp/internal/base/text"
)

// Keys is the buffer between the keyboard and the program.
type Keys struct {
	Ahead []string // pressed, and not yet read
	// Intercept, if set, sees each key as it arrives, and returns those that it stands for.
	Intercept func(key string) []string

	// Elsewhere is what has been typed at a window, if there is one, and has yet to arrive.
	Elsewhere []string
	HasWindow bool

	idleKeys int
}

// MostAhead is how many keys the PC's buffer holds.
const MostAhead = 15

// MostElsewhere leaves room for a paste.
const MostElsewhere = 4096

func (c *Console) idle(wait time.Duration) {
	if c.Idle != nil {
		c.Idle(wait)
	}
}

// readKey takes a key from the keyboard or the window. With both, it must look at each in turn.
func (c *Console) readKey(ctx context.Context, wait bool) (key string, err error) {
	const interval = 8 * time.Millisecond
	for ctx.Err() == nil {
		if wait {
			c.idle(0)
		}
		if len(c.Elsewhere) > 0 {
			key, c.Elsewhere = c.Elsewhere[0], c.Elsewhere[1:]
			return key, nil
		}
		if key, err = c.Keyboard.ReadKey(ctx, wait && !c.HasWindow); err == io.EOF && c.HasWindow {
			err = nil
		}
		if key != "" || err != nil || !wait || !c.HasWindow {
			return key, err
		}
		time.Sleep(interval)
	}
	return "", ctx.Err()
}

func (c *Console) take(ctx context.Context, wait bool) (arrived bool, err error) {
	key, err := c.readKey(ctx, wait)
	if key != "" && c.Intercept != nil {
		c.Ahead = append(c.Ahead, c.Intercept(key)...)
	} else if key != "" {
		c.Ahead = append(c.Ahead, key)
	}
	return key != "", err
}

// Gather moves a key that is waiting into the buffer, if there is room, and tells whether it did.
func (c *Console) Gather() bool {
	if len(c.Ahead) >= MostAhead {
		return false
	}
	arrived, err := c.take(c.Context, false)
	return c.received(err) && arrived
}

func (c *Console) nextKey(wait bool) (key string, err error) {
	for arrived := true; len(c.Ahead) == 0; {
		if !arrived || err != nil {
			return "", err
		}
		arrived, err = c.take(c.Context, wait)
	}
	key, c.Ahead = c.Ahead[0], c.Ahead[1:]
	return key, nil
}

// TypedLine returns the next line. From a pipe it starts with the keys in the buffer; a person's are dropped, since they could not be edited.
func (c *Console) TypedLine(ctx context.Context) (string, error) {
	ahead := c.Ahead
	if c.Ahead = nil; c.Interactive {
		ahead = nil
	}
	if end := slices.Index(ahead, "\r"); end >= 0 {
		c.Ahead = ahead[end+1:]
		return strings.Join(ahead[:end], ""), nil
	}
	line, err := c.Keyboard.ReadLine(ctx)
	if err == io.EOF && len(ahead) > 0 {
		err = nil
	}
	return strings.Join(ahead, "") + line, err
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
	key, err := c.nextKey(false)
	if !c.received(err) {
		if c.idleKeys++; c.idleKeys > mostIdleKeys {
			endOfInput(true)
		}
	}
	return c.keyText(key)
}

// Typed returns the next key as the bytes of a file, or nothing at the end of the input.
func (c *Console) Typed() []byte {
	c.Flush()
	key, err := c.nextKey(true)
	c.received(err)
	return []byte(key)
}

// ReadKeys waits for count keys.
func (c *Console) ReadKeys(count int) (keys text.String) {
	for c.Flush(); len(keys) < count; {
		key, err := c.nextKey(true)
		if !c.received(err) {
			endOfInput(true)
		}
		keys = append(keys, c.keyText(key)[0])
	}
	return keys
}

// Sleep waits until the time is up or a person presses a key, which stays in the buffer. With no time, it waits only for the key.
func (c *Console) Sleep(duration time.Duration) (pressed bool) {
	c.Flush()
	ctx, cancel := c.Context, func() {}
	if duration > 0 {
		ctx, cancel = context.WithTimeout(ctx, duration)
	}
	defer cancel()
	if c.HasPerson() {
		pressed, _ = c.take(ctx, true)
		c.Ahead = c.Ahead[max(len(c.Ahead)-MostAhead, 0):]
	} else if duration > 0 {
		c.idle(duration)
		<-ctx.Done()
	}
	c.received(c.Context.Err())
	return pressed
}

// Wait lets some time pass, unless the run is cancelled.
func (c *Console) Wait(duration time.Duration) {
	c.Flush()
	elapsed := time.After(duration)
	c.idle(duration)
	select {
	case <-elapsed:
	case <-c.Context.Done():
		panic(Cancelled(c.Context))
	}
}
