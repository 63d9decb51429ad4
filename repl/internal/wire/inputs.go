package wire

import (
	"encoding/json"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

	"basic/interp"
)

// LongestInput is the most bytes in a message from a page.
const LongestInput = 1024

// An input is such a message. One of its fields is set.
type input struct {
	Key   *interp.Stroke
	Mouse *mouse
	Speed string
	Stop  bool
}

type mouse struct {
	X, Y    float64
	Buttons int
}

// Inputs gathers what a person does at a page. Its methods may be called on any goroutine.
type Inputs struct {
	mutex   sync.Mutex
	strokes []interp.Stroke
	held    map[byte]bool
	mouse   mouse
	clicks  []mouse // changes of the buttons that have yet to be seen
	seenAt  time.Time
	speed   int
}

const mostWaiting = 4096

// Receive takes a message, and tells whether that asks for the run to stop. One that makes no sense is dropped.
func (in *Inputs) Receive(message []byte) (stop bool) {
	var got input
	if json.Unmarshal(message, &got) != nil {
		return false
	}
	if speed, err := ParseSpeed(got.Speed); err == nil {
		in.SetSpeed(speed)
	}
	in.mutex.Lock()
	defer in.mutex.Unlock()
	if key := got.Key; key != nil && utf8.RuneCountInString(strings.TrimPrefix(key.Text, "\x00")) <= 1 && key.Text != "\x00" {
		in.strike(*key)
	}
	if m := got.Mouse; m != nil {
		m.X, m.Y, m.Buttons = min(max(m.X, 0), 1), min(max(m.Y, 0), 1), m.Buttons&7
		if m.Buttons != in.mouse.Buttons && len(in.clicks) < 8 {
			in.clicks = append(in.clicks, *m)
		}
		in.mouse = *m
	}
	return got.Stop
}

func (in *Inputs) strike(stroke interp.Stroke) {
	if in.held == nil {
		in.held = map[byte]bool{}
	}
	in.held[stroke.Scan] = !stroke.Released
	in.strokes = append(in.strokes[max(len(in.strokes)-mostWaiting, 0):], stroke)
}

// ReleaseAll lets go of the keys and buttons, as when a page has closed.
func (in *Inputs) ReleaseAll() {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	for scan, down := range in.held {
		if down {
			in.strike(interp.Stroke{Scan: scan, Released: true})
		}
	}
	in.mouse.Buttons = 0
}

// Take returns the keys, the mouse and the speed. Each click lasts long enough for a program to see it.
func (in *Inputs) Take() (c interp.Controls) {
	const shortestClick = 50 * time.Millisecond
	in.mutex.Lock()
	defer in.mutex.Unlock()
	m := in.mouse
	if len(in.clicks) > 0 {
		if m = in.clicks[0]; in.seenAt.IsZero() {
			in.seenAt = time.Now()
		} else if time.Since(in.seenAt) > shortestClick {
			in.clicks, in.seenAt = in.clicks[1:], time.Time{}
		}
	}
	c, in.strokes = interp.Controls{Strokes: in.strokes, Mouse: [2]float64{m.X, m.Y}, Buttons: m.Buttons, Speed: in.speed}, nil
	return c
}

// Speed is as in interp.Controls.
func (in *Inputs) Speed() int {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	return in.speed
}

// SetSpeed changes that.
func (in *Inputs) SetSpeed(speed int) {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	in.speed = speed
}
