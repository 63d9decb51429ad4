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

// An input is a message from a page. One of its fields is set.
type input struct {
	Key   *interp.Stroke
	Mouse *mouse
	Speed string
	Stop  bool
}

type mouse struct {
	X, Y    float64 // as fractions of the screen's width and height
	Buttons int     // a bit for each
}

// Inputs gathers what a person does at a page. Its methods may be called on any goroutine.
type Inputs struct {
	mutex   sync.Mutex
	strokes []interp.Stroke // that have yet to be taken
	held    map[byte]bool   // by scan code
	mouse   mouse
	clicks  []mouse   // changes of the buttons that have yet to be seen
	seenAt  time.Time // when the first of clicks was first taken, or zero
	speed   int
}

// These bound what is kept for a program that is not reading.
const (
	mostStrokes = 4096
	mostClicks  = 8
)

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
	if got.Key != nil && isKeyText(got.Key.Text) {
		in.addStroke(*got.Key)
	}
	if got.Mouse != nil {
		in.moveMouse(*got.Mouse)
	}
	return got.Stop
}

// isKeyText tells whether one key could give this text: nothing, a character, or CHR$(0) and a code.
func isKeyText(text string) bool {
	code, isExtended := strings.CutPrefix(text, "\x00")
	length := utf8.RuneCountInString(code)
	return length == 1 || (length == 0 && !isExtended)
}

// moveMouse is called with the mutex held.
func (in *Inputs) moveMouse(m mouse) {
	const threeButtons = 0b111
	// A drag may go on beyond the screen's edge.
	m.X = min(max(m.X, 0), 1)
	m.Y = min(max(m.Y, 0), 1)
	m.Buttons &= threeButtons
	if m.Buttons != in.mouse.Buttons && len(in.clicks) < mostClicks {
		in.clicks = append(in.clicks, m)
	}
	in.mouse = m
}

// addStroke drops the oldest if too many are waiting. The mutex is held.
func (in *Inputs) addStroke(stroke interp.Stroke) {
	if in.held == nil {
		in.held = map[byte]bool{}
	}
	in.held[stroke.Scan] = !stroke.Released
	excess := max(len(in.strokes)-mostStrokes, 0)
	in.strokes = append(in.strokes[excess:], stroke)
}

// ReleaseAll lets go of the keys and buttons, as when a page has closed.
func (in *Inputs) ReleaseAll() {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	for scan, down := range in.held {
		if down {
			in.addStroke(interp.Stroke{Scan: scan, Released: true})
		}
	}
	in.mouse.Buttons = 0
}

// Take returns the keys that have come since it was last called, with the mouse and the speed.
func (in *Inputs) Take() interp.Controls {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	m := in.reportedMouse()
	controls := interp.Controls{
		Strokes: in.strokes,
		Mouse:   [2]float64{m.X, m.Y},
		Buttons: m.Buttons,
		Speed:   in.speed,
	}
	in.strokes = nil
	return controls
}

// reportedMouse replays the clicks that are waiting, before it gives the mouse as it is now. A program that polls
// would miss a quick click, so each is made to last for a while.
func (in *Inputs) reportedMouse() mouse {
	const shortestClick = 50 * time.Millisecond
	if len(in.clicks) == 0 {
		return in.mouse
	}
	click := in.clicks[0]
	if in.seenAt.IsZero() {
		in.seenAt = time.Now()
	} else if time.Since(in.seenAt) > shortestClick {
		in.clicks = in.clicks[1:]
		in.seenAt = time.Time{}
	}
	return click
}

// Speed returns the pace that programs run at, as interp.Controls has it.
func (in *Inputs) Speed() int {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	return in.speed
}

// SetSpeed sets the pace, to a value such as ParseSpeed returns.
func (in *Inputs) SetSpeed(speed int) {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	in.speed = speed
}
