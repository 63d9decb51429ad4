package pc

import (
	"math"
	"time"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/macro"
	"basic/interp/internal/machine/sound"
)

type speaker struct {
	player  sound.Player
	queue   sound.Queue
	asked   int           // how often AskNotes has been called since it last skipped a note
	skipped time.Duration // of sound that nobody was there to hear
}

// soundTime is the queue's clock, which setting the date does not move.
func (m *Machine) soundTime() time.Time { return time.Now().Add(m.skipped) }

// awaitQueue waits until only so many notes are left. If nobody is watching, it moves the clocks on instead.
func (m *Machine) awaitQueue(left int) {
	const century = 100 * 365 * 24 * time.Hour
	wait := m.queue.Until(left, m.soundTime())
	switch {
	case wait == 0:
	case m.View != nil:
		m.Console.Wait(wait)
	case max(m.skipped, m.Clock.offset) > century:
		// Moving on for ever would overflow a Duration.
		m.queue.Clear()
	default:
		m.skipped += wait
		m.Clock.offset += wait
	}
}

// sound queues a note, once there is room, and passes it to the Speaker.
func (m *Machine) sound(note sound.Note) {
	capacity := sound.Capacity
	if note.Gap > 0 && m.Style.PC.GapsQueue {
		capacity /= 2
	}
	m.awaitQueue(capacity - 1)
	m.queue.Add(note, m.soundTime())

	// Programs use a tone that is too high to hear as a rest.
	const highestAudible = 20_000
	if note.Hertz > highestAudible {
		note.Hertz = 0
	}
	m.emit(note.Hertz, note.Duration)
	m.emit(0, note.Gap)
}

func (m *Machine) emit(hertz float64, duration time.Duration) {
	if m.Speaker != nil && duration > 0 {
		m.Speaker(hertz, duration)
	}
}

// Play plays a string of PLAY's commands. Unless the music is in the background, it waits for the last note to end.
func (m *Machine) Play(tune *macro.Reader) {
	m.player.Play(tune, m.sound)
	if !m.player.Background {
		m.awaitQueue(0)
	}
}

// CheckTone raises an error unless SOUND can take its values.
func CheckTone(hertz, ticks float64) {
	// The tests are written so that NaN fails them.
	hertz = math.Round(hertz)
	isFrequency := hertz == 0 || (hertz >= 37 && hertz <= math.MaxInt16)
	if !isFrequency {
		diag.Raise(diag.IllegalCall, "the frequency must be from 37 to 32767, or 0 for a rest")
	}
	isDuration := ticks >= 0 && ticks <= math.MaxUint16
	if !isDuration {
		diag.Raise(diag.IllegalCall, "the duration must be from 0 to 65535 ticks")
	}
}

// Sound plays a tone for some ticks of the clock, or with none stops all sound.
// The program goes on while the last tone plays.
func (m *Machine) Sound(hertz, ticks float64) {
	CheckTone(hertz, ticks)
	if ticks == 0 {
		m.Hush()
		return
	}
	tone := sound.Tone{
		Hertz:    math.Round(hertz),
		Duration: time.Duration(ticks / TicksPerSecond * float64(time.Second)),
	}
	m.sound(sound.Note{Tone: tone})
	if !m.player.Background {
		m.awaitQueue(1)
	}
}

// Hush stops the sound.
func (h *Host) Hush() {
	if h.HasPC() {
		h.machine.queue.Clear()
	}
	if h.View != nil {
		h.View.Hush()
	}
}

// Beep plays the tone of BEEP. The program goes on while it sounds.
func (m *Machine) Beep() {
	m.sound(sound.Note{Tone: sound.Tone{Hertz: 800, Duration: time.Second / 4}})
	m.awaitQueue(1)
}

// AskNotes returns how many notes are waiting, for the function PLAY.
func (m *Machine) AskNotes() int {
	m.Poll()
	count := m.NotesWaiting()

	// A program that keeps asking is waiting for the music. If nobody is watching, skip to the end of a note.
	const patience = 100
	m.asked++
	if m.asked > patience && count > 0 && m.View == nil {
		m.asked = 0
		m.awaitQueue(count - 1)
	}
	return count
}

// NotesWaiting returns the length of the queue, if that is in the background.
func (m *Machine) NotesWaiting() int {
	if !m.player.Background {
		return 0
	}
	return m.queue.Length(m.soundTime())
}
