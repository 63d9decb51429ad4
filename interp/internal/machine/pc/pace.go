package pc

import "time"

// Old programs wait by being slow. While a person is watching, the ways in which they do so take their old time.

// The speeds that are not a number of statements a second.
const (
	AutoSpeed = 0
	FullSpeed = -1
)

// FramePeriod is how long a VGA card takes over a picture.
const FramePeriod = time.Second / 70

// A pacer spaces out some action. It lets a little debt build up, since each sleep has a cost.
type pacer struct{ due time.Time }

func (h *Host) pace(p *pacer, period time.Duration) {
	const worthSleeping, forgiven = 4 * time.Millisecond, 2 * time.Millisecond
	now := time.Now()
	if now.Sub(p.due) > forgiven {
		p.due = now
	}
	if p.due = p.due.Add(period); p.due.Sub(now) >= worthSleeping {
		h.Console.Wait(p.due.Sub(now))
	}
}

// pacing is the state of all the rules.
type pacing struct {
	polls, loops, statements pacer
	frames                   map[frameKind]int64 // in which each was last done
}

// A frameKind is something that a program does once for each picture. From 0 up, it is a copy to that page.
type frameKind int

const (
	clearing frameKind = -1 - iota
	flipping
	retracing
)

func (h *Host) isPaced() bool { return h.View != nil && h.controls.Speed == AutoSpeed }

// IsThrottled tells whether each statement must be paid for with Spend.
func (h *Host) IsThrottled() bool { return h.controls.Speed > 0 }

// Spend takes the time of some statements.
func (h *Host) Spend(statements int) {
	if h.IsThrottled() {
		h.pace(&h.statements, time.Duration(statements)*time.Second/time.Duration(h.controls.Speed))
	}
}

// Poll is for a look at the clock or the keyboard.
func (h *Host) Poll() {
	if h.isPaced() {
		h.pace(&h.polls, time.Millisecond)
	}
}

// EmptyLoop takes the time of a FOR with no body.
func (h *Host) EmptyLoop(turns float64) {
	const longest = 2 // seconds
	if h.isPaced() && turns > 0 {
		h.pace(&h.loops, time.Duration(min(turns/float64(h.Style.PC.EmptyTurns), longest)*float64(time.Second)))
	}
}

// endFrame shows the picture, and waits for the next frame if this has been done already in this one.
func (h *Host) endFrame(kind frameKind) {
	if h.View == nil || h.controls.Speed == FullSpeed {
		return
	}
	now := time.Now()
	frame := now.UnixNano() / int64(FramePeriod)
	if h.frames == nil {
		h.frames = map[frameKind]int64{}
	}
	// A CLS or a retrace that comes just after another sign of a picture's end is within the next picture.
	if now.Sub(h.framedAt) > FramePeriod/4 || h.frames[kind] >= frame {
		h.show()
	}
	if h.framedAt = now; h.frames[kind] >= frame {
		frame++
		h.Console.Wait(time.Duration(frame*int64(FramePeriod) - now.UnixNano()))
	}
	h.frames[kind] = frame
}
