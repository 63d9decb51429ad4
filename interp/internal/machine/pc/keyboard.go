package pc

import (
	"fmt"
	"strings"
	"time"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
)

// The keys that a program defines for itself, and the last of all.
const (
	firstOwnKey, lastOwnKey = 15, 25
	lastKey                 = 31
)

type keyboard struct {
	labels  [lastKey + 1]text.String
	expands [lastKey + 1]bool // the program has set its text
	strokes [lastKey + 1]stroke

	last    stroke
	pressed time.Time
	ring    keyRing
	heldKeys
}

var gwLabels = []string{"LIST ", "RUN\r", `LOAD"`, `SAVE"`, "CONT\r", ",\"LPT1:\"\r", "TRON\r", "TROFF\r", "KEY ", "SCREEN 0,0,0\r"}

func (m *Machine) resetKeyboard() {
	for i := range gwLabels {
		if m.strokes[1+i].scan = byte(59 + i); m.Style.PC.OldVariables {
			m.labels[1+i] = text.String(gwLabels[i])
		}
	}
	for key, scan := range map[int]byte{11: 72, 12: 75, 13: 77, 14: 80, 30: 133, 31: 134} {
		m.strokes[key].scan = scan
	}
}

// intercept gives a key to its trap, or types the text that KEY has given it.
func (m *Machine) intercept(key string) []string {
	m.last, m.pressed = strokeOf(key), time.Now()
	for number, s := range m.strokes {
		if s.scan != 0 && s == m.last && m.Events.happen(Event(number)) {
			return nil
		}
	}
	for number, s := range m.strokes {
		if s == m.last && m.expands[number] && len(m.labels[number]) > 0 {
			return strings.Split(m.Style.Charset.Decode(m.labels[number]), "")
		}
	}
	return []string{key}
}

// KeyEvents returns the events that KEY(number) stands for: with 0, every key's.
func KeyEvents(number int64) (events []Event) {
	if number < 0 || number > lastKey || number > lastOwnKey && number < lastKey-1 {
		diag.Raise(diag.IllegalCall, "the keys are 1 to 10, 30 and 31 for F1 to F12, 11 to 14 for the arrows, and 15 to 25 for your own")
	}
	for event := Event(1); event <= lastKey; event++ {
		if number == 0 || event == Event(number) {
			events = append(events, event)
		}
	}
	return events
}

// DefineKey is KEY with a number, which for a key that cannot be defined does nothing, unless it is strict.
func (m *Machine) DefineKey(number int64, s text.String, strict bool) {
	const longest = 15
	switch {
	case number >= firstOwnKey && number <= lastOwnKey && len(s) == 2:
		held := byte(s[0]) & (shiftBits | ctrlBit | altBit)
		if held&shiftBits != 0 {
			held |= shiftBits // either will do
		}
		m.strokes[number] = stroke{byte(s[1]), held}
	case number >= 1 && number <= int64(len(gwLabels)), number == lastKey-1, number == lastKey:
		m.labels[number], m.expands[number] = s.Slice(0, longest).Clone(), true
		m.ShowLabels(m.Screen.HasLabels())
	case strict && len(s) != 2:
		diag.Raise(diag.IllegalCall, "a function key, 1 to 10, takes any text; one of your own, 15 to 25, takes two characters")
	}
}

// ShowLabels is KEY ON or KEY OFF.
func (m *Machine) ShowLabels(shown bool) {
	if shown {
		m.TakeScreen()
		m.Screen.SetLabels(m.labels[1 : 1+len(gwLabels)])
	} else {
		m.Screen.SetLabels(nil)
	}
}

// ListKeys is KEY LIST.
func (m *Machine) ListKeys() {
	for i, label := range m.labels[1 : 1+len(gwLabels)] {
		m.Console.Text(m.Style.Charset.Encode(fmt.Sprintf("F%d %s", i+1, strings.ReplaceAll(m.Style.Charset.Decode(label), "\r", "←"))))
		m.Console.Newline()
	}
}
