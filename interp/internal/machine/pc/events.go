package pc

import (
	"slices"
	"time"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/optional"
	"basic/interp/internal/machine/sound"
)

// Event is something that a program can trap. Those below Timer are keys, by their numbers.
type Event int

// The events that are not keys.
const (
	Timer Event = lastKey + 1 + iota
	Music
	eventCount
)

// State is whether an event is trapped.
type State uint8

// The states.
const (
	Off     State = iota
	On            // it calls its handler
	Stopped       // it is remembered until it is On
)

// NoHandler is what ON ... GOSUB 0 gives.
const NoHandler = -1

type trap struct {
	handler                  int64 // an index into the program's
	state                    State
	handled, pending, active bool
}

// Events is the state of every trap.
type Events struct {
	traps     [eventCount]trap
	listening bool // some trap may not be Off

	period    time.Duration
	due       time.Time
	fewNotes  int // ON PLAY fires when the queue falls below this
	hadEnough bool
}

// Handle is ON ... GOSUB.
func (e *Events) Handle(event Event, handler int64) {
	e.traps[event].handler, e.traps[event].handled = handler, handler != NoHandler
}

// SetState is ON, OFF or STOP.
func (m *Machine) SetState(event Event, state State) {
	e, t := &m.Events, &m.Events.traps[event]
	if event == Timer && t.state == Off {
		e.due = m.soundTime().Add(e.period)
	}
	t.state, t.pending, e.listening = state, t.pending && state != Off, true
}

// SetPeriod sets how often the timer's event comes.
func (m *Machine) SetPeriod(seconds float64) {
	if !(seconds > 0 && seconds <= 86400) {
		diag.Raise(diag.IllegalCall, "the time must be above 0, and at most 86400 seconds")
	}
	m.Events.period = time.Duration(seconds * float64(time.Second))
	m.Events.due = m.soundTime().Add(m.Events.period)
}

// SetFewNotes sets the length of queue at which the music's event comes.
func (m *Machine) SetFewNotes(count int64) {
	optional.Within(count, 1, sound.Capacity, "the number of notes")
	m.Events.fewNotes = int(count)
}

// happen tells whether the event is being listened for.
func (e *Events) happen(event Event) bool {
	t := &e.traps[event]
	t.pending = t.state != Off && t.handled
	return t.pending
}

func (m *Machine) notice() {
	e := &m.Events
	if now := m.soundTime(); e.period > 0 && !now.Before(e.due) {
		e.happen(Timer)
		e.due = now.Add(e.period - now.Sub(e.due)%e.period)
	}
	enough := m.NotesWaiting() >= e.fewNotes
	if e.hadEnough && !enough {
		e.happen(Music)
	}
	if e.hadEnough = enough; slices.ContainsFunc(e.traps[:Timer], func(t trap) bool { return t.state != Off }) {
		m.Console.Gather()
	}
}

func (t trap) isReady() bool { return t.pending && t.state == On && t.handled && !t.active }

func (m *Machine) readyEvent() Event {
	if !m.Events.listening {
		return -1
	}
	m.notice()
	return Event(slices.IndexFunc(m.Events.traps[:], trap.isReady))
}

// NextEvent returns one whose handler should run now. That will not be called again until Returned.
func (m *Machine) NextEvent() (event Event, handler int64, found bool) {
	if event = m.readyEvent(); event < 0 {
		return 0, 0, false
	}
	t := &m.Events.traps[event]
	t.pending, t.active = false, true
	return event, t.handler, true
}

// Returned notes that an event's handler has ended.
func (e *Events) Returned(event Event) { e.traps[event].active = false }

// Sleep is SLEEP, which an event also ends.
func (m *Machine) Sleep(duration time.Duration) {
	const slice = 10 * time.Millisecond
	if !m.Events.listening || duration <= 0 && !m.Console.HasPerson() {
		m.Console.Sleep(duration)
		return
	}
	for end := time.Now().Add(duration); duration <= 0 || time.Now().Before(end); {
		if m.Console.Sleep(slice) || m.readyEvent() >= 0 {
			return
		}
	}
}
