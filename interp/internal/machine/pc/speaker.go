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
	asked   int           // times since a note was last skipped
	skipped time.Duration // of sound that nobody was there to hear
}

// soundTime is the queue's clock, which setting the date does not move.
func (m *Machine) soundTime() time.Time { return time.Now().Add(m.skipped) }

// awaitQueue waits until only so many notes are left. Unwatched, it moves the clocks on instead.
func (m *Machine) awaitQueue(left int) {
	const farthest = 100 * 365 * 24 * time.Hour
	switch wait := m.queue.Until(left, m.soundTime()); {
	case wait == 0:
	case m.View != nil:
		m.Console.Wait(wait)
	case max(m.skipped, m.Clock.offset) > farthest:
		m.queue.Clear()
	default:
		m.skipped, m.Clock.offset = m.skipped+wait, m.Clock.offset+wait
	}
}

func (m *Machine) sound(note sound.Note) {
	const highestAudible = 20_000
	capacity := sound.Capacity
	if note.Gap > 0 && m.Style.PC.GapsQueue {
		capacity /= 2
	}
	m.awaitQueue(capacity - 1)
	if m.queue.Add(note, m.soundTime()); note.Hertz > highestAudible {
		note.Hertz = 0
	}
	for _, tone := range [2]sound.Tone{note.Tone, {Duration: note.Gap}} {
		if m.Speaker != nil && tone.Duration > 0 {
			m.Speaker(tone.Hertz, tone.Duration)
		}
	}
}

// Play is PLAY.
func (m *Machine) Play(tune *macro.Reader) {
	if m.player.Play(tune, m.sound); !m.player.Background {
		m.awaitQueue(0)
	}
}

// CheckTone raises an error unless SOUND can take its values.
func CheckTone(hertz, ticks float64) {
	if hertz = math.Round(hertz); hertz != 0 && !(hertz >= 37 && hertz <= math.MaxInt16) {
		diag.Raise(diag.IllegalCall, "the frequency must be from 37 to 32767, or 0 for a rest")
	}
	if !(ticks >= 0 && ticks <= math.MaxUint16) {
		diag.Raise(diag.IllegalCall, "the duration must be from 0 to 65535 ticks")
	}
}

// Sound is SOUND. The program goes on while the last tone plays.
func (m *Machine) Sound(hertz, ticks float64) {
	if CheckTone(hertz, ticks); ticks == 0 {
		m.Hush()
		return
	}
	m.sound(sound.Note{Tone: sound.Tone{Hertz: math.Round(hertz), Duration: time.Duration(ticks / TicksPerSecond * float64(time.Second))}})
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

// Beep is BEEP.
func (m *Machine) Beep() {
	m.sound(sound.Note{Tone: sound.Tone{Hertz: 800, Duration: time.Second / 4}})
	m.awaitQueue(1)
}

// AskNotes is the function PLAY. Unwatched, a program that keeps asking hears each note end at once.
func (m *Machine) AskNotes() int {
	const patience = 100
	m.Poll()
	count := m.NotesWaiting()
	if m.asked++; m.asked > patience && count > 0 && m.View == nil {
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
