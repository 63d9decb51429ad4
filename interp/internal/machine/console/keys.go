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
	// Ahead holds the keys that have been pressed, and that the program has not yet read.
	Ahead []string
	// Intercept, if set, sees each key as it arrives, and returns the keys to put in Ahead in its place.
	Intercept func(key string) []string

	// HasWindow is set while there is a window at which keys can be pressed.
	HasWindow bool
	// Elsewhere holds the keys pressed at the window. They arrive in Ahead one by one, as the Keyboard's do.
	Elsewhere []string

	// MaxIdleKeys is how often the program may look for a key after the input has ended.
	MaxIdleKeys int

	idleKeys int // how often the program has looked for a key since the input ended
}

// MostAhead is how many keys the PC's buffer holds.
const MostAhead = 15

// MostElsewhere is how many keys Elsewhere holds. It leaves room for a paste.
const MostElsewhere = 4096

func (c *Console) idle(wait time.Duration) {
	if c.Idle != nil {
		c.Idle(wait)
	}
}

// readKey takes a key from the window or the keyboard. It returns "" if there is none and wait is not set.
func (c *Console) readKey(ctx context.Context, wait bool) (string, error) {
	const interval = 8 * time.Millisecond
	for ctx.Err() == nil {
		if wait {
			c.idle(0) // this also collects the window's keys
		}
		if len(c.Elsewhere) > 0 {
			key := c.Elsewhere[0]
			c.Elsewhere = c.Elsewhere[1:]
			return key, nil
		}
		if !c.HasWindow {
			return c.Keyboard.ReadKey(ctx, wait)
		}

		// To wait on the keyboard would miss a key at the window, so look at each in turn.
		key, err := c.Keyboard.ReadKey(ctx, false)
		if err == io.EOF {
			err = nil // more can still come from the window
		}
		if key != "" || err != nil || !wait {
			return key, err
		}
		time.Sleep(interval)
	}
	return "", ctx.Err()
}

// bufferKey reads a key into the buffer. One that has arrived may add nothing, if Intercept has kept it.
func (c *Console) bufferKey(ctx context.Context, wait bool) (arrived bool, err error) {
	key, err := c.readKey(ctx, wait)
	if key == "" {
		return false, err
	}
	if c.Intercept != nil {
		c.Ahead = append(c.Ahead, c.Intercept(key)...)
	} else {
		c.Ahead = append(c.Ahead, key)
	}
	return true, err
}

// Gather moves a key that is waiting into the buffer, if there is room, and tells whether it did.
func (c *Console) Gather() bool {
	if len(c.Ahead) >= MostAhead {
		return false
	}
	arrived, err := c.bufferKey(c.Context, false)
	return c.checkRead(err) && arrived
}

// nextKey takes the first key from the buffer, which it fills if need be.
func (c *Console) nextKey(wait bool) (string, error) {
	for len(c.Ahead) == 0 {
		arrived, err := c.bufferKey(c.Context, wait)
		if len(c.Ahead) == 0 && (!arrived || err != nil) {
			return "", err
		}
	}
	key := c.Ahead[0]
	c.Ahead = c.Ahead[1:]
	return key, nil
}

// TypedLine returns the next line of input, and shows nothing. From a pipe, it starts with the keys in the buffer.
func (c *Console) TypedLine(ctx context.Context) (string, error) {
	ahead := c.Ahead
	c.Ahead = nil
	if c.Interactive {
		// A person could neither see nor edit these keys, so they are dropped.
		ahead = nil
	}

	end := slices.Index(ahead, "\r")
	if end >= 0 {
		c.Ahead = ahead[end+1:]
		return strings.Join(ahead[:end], ""), nil
	}

	line, err := c.Keyboard.ReadLine(ctx)
	if err == io.EOF && len(ahead) > 0 {
		err = nil // the buffer held a last line with no ending
	}
	return strings.Join(ahead, "") + line, err
}

// keyText returns a key as INKEY$ gives it.
func (c *Console) keyText(key string) text.String {
	// A scan code is not a character, so the character set must not change it.
	hasScanCode := len(key) > 1 && key[0] == 0
	if hasScanCode {
		return text.String(key)
	}
	return c.style.Charset.Encode(key)
}

// mostIdleKeys is the usual MaxIdleKeys.
// Without a limit, a loop that waits for a key would never end.
const mostIdleKeys = 10_000_000

// PollKey does INKEY$: it returns a key if one is waiting, and otherwise an empty string.
func (c *Console) PollKey() text.String {
	// Whoever supplies the keys may be waiting to see the output, but not once the input has ended.
	if c.idleKeys == 0 {
		c.Flush()
	}
	key, err := c.nextKey(false)
	if !c.checkRead(err) {
		c.idleKeys++
		if c.idleKeys > c.MaxIdleKeys {
			endOfInput(true)
		}
	}
	return c.keyText(key)
}

// Typed waits for a key, and returns it as bytes for the file KYBD:. It returns nothing at the end of the input.
func (c *Console) Typed() []byte {
	c.Flush()
	key, err := c.nextKey(true)
	c.checkRead(err)
	return []byte(key)
}

// ReadKeys does INPUT$: it waits for count keys, and returns one character for each.
func (c *Console) ReadKeys(count int) (keys text.String) {
	c.Flush()
	for len(keys) < count {
		key, err := c.nextKey(true)
		if !c.checkRead(err) {
			endOfInput(true)
		}
		keys = append(keys, c.keyText(key)[0])
	}
	return keys
}

// Sleep waits until the time is up or a person presses a key, which stays in the buffer.
// With no duration it waits only for the key, and so returns at once if there is no person.
func (c *Console) Sleep(duration time.Duration) (pressed bool) {
	c.Flush()
	ctx := c.Context
	if duration > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, duration)
		defer cancel()
	}

	if c.HasPerson() {
		pressed, _ = c.bufferKey(ctx, true)
		// A program may sleep often and never read a key, so the oldest make room.
		excess := max(len(c.Ahead)-MostAhead, 0)
		c.Ahead = c.Ahead[excess:]
	} else if duration > 0 {
		c.idle(duration)
		<-ctx.Done()
	}

	// The wait may have ended because the whole run was cancelled.
	c.checkRead(c.Context.Err())
	return pressed
}

// Wait lets some time pass, unless the run is cancelled.
func (c *Console) Wait(duration time.Duration) {
	c.Flush()
	// The timer starts first, so that the time that Idle takes counts towards the wait.
	elapsed := time.After(duration)
	c.idle(duration)
	select {
	case <-elapsed:
	case <-c.Context.Done():
		panic(Cancelled(c.Context))
	}
}

// Keyboard is where answers and keys come from. Its methods return io.EOF when no more can come.
type Keyboard interface {
	// ReadLine returns the next line, without its ending.
	ReadLine(ctx context.Context) (string, error)
	// ReadKey returns the next key, or "" if none is waiting and wait is not set.
	// A key with no character is NUL and then its IBM PC scan code.
	ReadKey(ctx context.Context, wait bool) (string, error)
}
