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

// A pacer spaces out some action. Due is when the actions so far would have ended on the old machine.
type pacer struct{ due time.Time }

// pace makes one action take a period, on average.
func (h *Host) pace(p *pacer, period time.Duration) {
	const worthSleeping, mostCredit = 4 * time.Millisecond, 2 * time.Millisecond
	now := time.Now()
	// A sleep that ran a little long is made up for. A long pause is not, or the program would race afterwards.
	if now.Sub(p.due) > mostCredit {
		p.due = now
	}
	p.due = p.due.Add(period)

	// Each sleep has a cost, so short ones are saved up.
	owed := p.due.Sub(now)
	if owed >= worthSleeping {
		h.Console.Wait(owed)
	}
}

// pacing is the state of all the ways in which a program is slowed.
type pacing struct {
	polls, loops, statements pacer
	frames                   map[frameKind]int64 // the number of the frame in which each was last done
}

// A frameKind is something that a program does once for each picture. From 0 up, it is a PCOPY to that page.
type frameKind int

const (
	clearing  frameKind = -1 // CLS
	flipping  frameKind = -2 // showing another page
	retracing frameKind = -3 // waiting for the vertical retrace
)

func (h *Host) isPaced() bool { return h.View != nil && h.controls.Speed == AutoSpeed }

// IsThrottled tells whether the user has set a number of statements a second. Each must then be paid for with Spend.
func (h *Host) IsThrottled() bool { return h.controls.Speed > 0 }

// Spend takes the time of some statements.
func (h *Host) Spend(statements int) {
	if h.IsThrottled() {
		h.pace(&h.statements, time.Duration(statements)*time.Second/time.Duration(h.controls.Speed))
	}
}

// Poll takes the time of a look at the clock, the keyboard or the mouse, so that a loop on one does not race.
func (h *Host) Poll() {
	if h.isPaced() {
		h.pace(&h.polls, time.Millisecond)
	}
}

// EmptyLoop takes the time of a FOR with no body that goes round so many times.
func (h *Host) EmptyLoop(turns float64) {
	const mostSeconds = 2
	if h.isPaced() && turns > 0 {
		seconds := min(turns/float64(h.Style.PC.EmptyTurns), mostSeconds)
		h.pace(&h.loops, time.Duration(seconds*float64(time.Second)))
	}
}

// endFrame is called at a sign that a picture is whole. It shows the picture, and holds the program to one sign
// of each kind in a frame.
func (h *Host) endFrame(kind frameKind) {
	if h.View == nil || h.controls.Speed == FullSpeed {
		return
	}
	if h.frames == nil {
		h.frames = map[frameKind]int64{}
	}
	now := time.Now()
	frame := now.UnixNano() / int64(FramePeriod)
	isRepeat := h.frames[kind] >= frame

	// A CLS or a retrace that comes just after another sign of a picture's end is within the next picture.
	followsAnother := now.Sub(h.framedAt) <= FramePeriod/4
	if isRepeat || !followsAnother {
		h.show()
	}
	h.framedAt = now

	if isRepeat {
		frame++
		frameStart := frame * int64(FramePeriod)
		h.Console.Wait(time.Duration(frameStart - now.UnixNano()))
	}
	h.frames[kind] = frame
}
