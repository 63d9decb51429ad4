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

// A trap is what a program has set up for one event.
type trap struct {
	state      State
	handler    int64 // an index into the program's handlers
	hasHandler bool
	pending    bool // the event has happened, and the handler has not yet been called
	running    bool // the handler has not yet returned
}

// Events is the state of every trap.
type Events struct {
	traps     [eventCount]trap
	listening bool // some trap's state has been set, so events must be looked for

	period time.Duration // of the timer
	due    time.Time     // when the timer next fires

	fewNotes  int  // ON PLAY fires when the queue falls below this
	hadEnough bool // the queue was not below it at the last look
}

// Handle sets an event's handler, or with NoHandler removes it, for ON ... GOSUB.
func (e *Events) Handle(event Event, handler int64) {
	t := &e.traps[event]
	t.handler = handler
	t.hasHandler = handler != NoHandler
}

// SetState turns an event's trap on or off, or stops it, as TIMER ON does.
func (m *Machine) SetState(event Event, state State) {
	e := &m.Events
	t := &e.traps[event]
	// Time that has passed while the timer was off does not count.
	if event == Timer && t.state == Off {
		e.due = m.soundTime().Add(e.period)
	}
	t.state = state
	if state == Off {
		t.pending = false
	}
	e.listening = true
}

// SetPeriod sets how often the timer's event comes.
func (m *Machine) SetPeriod(seconds float64) {
	const day = 86400
	isInRange := seconds > 0 && seconds <= day // NaN is not
	if !isInRange {
		diag.Raise(diag.IllegalCall, "the time must be above 0, and at most 86400 seconds")
	}
	m.Events.period = time.Duration(seconds * float64(time.Second))
	m.Events.due = m.soundTime().Add(m.Events.period)
}

// signal notes that an event has happened, and reports whether a trap has taken it.
func (e *Events) signal(event Event) bool {
	t := &e.traps[event]
	t.pending = t.state != Off && t.hasHandler
	return t.pending
}

// detectEvents looks at the clock, the music and the keyboard, and signals what has happened.
func (m *Machine) detectEvents() {
	e := &m.Events
	now := m.soundTime()
	if e.period > 0 && !now.Before(e.due) {
		e.signal(Timer)
		// Keep to the same beat, and skip any beats that have been missed.
		late := now.Sub(e.due) % e.period
		e.due = now.Add(e.period - late)
	}

	hasEnough := m.NotesWaiting() >= e.fewNotes
	if e.hadEnough && !hasEnough {
		e.signal(Music)
	}
	e.hadEnough = hasEnough

	// A key signals its own event as it arrives; see intercept.
	keyTraps := e.traps[:Timer]
	if slices.ContainsFunc(keyTraps, func(t trap) bool { return t.state != Off }) {
		m.Console.Gather()
	}
}

// SetFewNotes sets the length of queue at which the music's event comes.
func (m *Machine) SetFewNotes(count int64) {
	optional.Within(count, 1, sound.Capacity, "the number of notes")
	m.Events.fewNotes = int(count)
}

func (t trap) isReady() bool { return t.pending && t.state == On && t.hasHandler && !t.running }

// readyEvent returns the first event whose handler can be called.
func (m *Machine) readyEvent() (event Event, found bool) {
	if !m.Events.listening {
		return 0, false
	}
	m.detectEvents()
	index := slices.IndexFunc(m.Events.traps[:], trap.isReady)
	return Event(index), index >= 0
}

// NextEvent returns an event whose handler should be called now. It will not return that event again until
// Returned has been called.
func (m *Machine) NextEvent() (event Event, handler int64, found bool) {
	event, found = m.readyEvent()
	if !found {
		return 0, 0, false
	}
	t := &m.Events.traps[event]
	t.pending = false
	t.running = true
	return event, t.handler, true
}

// Returned notes that an event's handler has ended.
func (e *Events) Returned(event Event) { e.traps[event].running = false }

// Sleep waits until the time is up, a key is pressed or a trapped event happens. With no duration, it has no limit.
func (m *Machine) Sleep(duration time.Duration) {
	isEndless := duration <= 0
	// With nobody to press a key, the console ends an endless sleep at once.
	if !m.Events.listening || (isEndless && !m.Console.HasPerson()) {
		m.Console.Sleep(duration)
		return
	}

	const interval = 10 * time.Millisecond // between looks for an event
	end := time.Now().Add(duration)
	for isEndless || time.Now().Before(end) {
		pressed := m.Console.Sleep(interval)
		if pressed {
			return
		}
		_, hasEvent := m.readyEvent()
		if hasEvent {
			return
		}
	}
}
