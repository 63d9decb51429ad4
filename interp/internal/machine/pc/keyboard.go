package pc

import (
	"fmt"
	"strings"
	"time"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
)

// The numbers by which KEY and ON KEY know the keys.
const (
	keyF1       = 1
	keyF10      = 10
	keyUp       = 11
	keyLeft     = 12
	keyRight    = 13
	keyDown     = 14
	firstOwnKey = 15 // a program says for itself which keys these are
	lastOwnKey  = 25
	keyF11      = 30
	keyF12      = 31
	lastKey     = keyF12
)

func isFunctionKey(number int64) bool {
	return (number >= keyF1 && number <= keyF10) || number == keyF11 || number == keyF12
}

type keyboard struct {
	// These are indexed by a key's number.
	labels  [lastKey + 1]text.String
	expands [lastKey + 1]bool // the program has set its label, so pressing it types that
	strokes [lastKey + 1]stroke

	last    stroke    // the last key to arrive
	pressed time.Time // when it did
	ring    keyRing
	heldKeys
}

// gwLabels are the labels of F1 to F10 when GW-BASIC starts.
var gwLabels = []string{
	"LIST ", "RUN\r", `LOAD"`, `SAVE"`, "CONT\r",
	",\"LPT1:\"\r", "TRON\r", "TROFF\r", "KEY ", "SCREEN 0,0,0\r",
}

func (m *Machine) resetKeyboard() {
	for i, label := range gwLabels {
		m.strokes[keyF1+i].scan = byte(scanF1 + i)
		if m.Style.PC.OldVariables {
			m.labels[keyF1+i] = text.String(label)
		}
	}
	m.strokes[keyUp].scan = scanUp
	m.strokes[keyLeft].scan = scanLeft
	m.strokes[keyRight].scan = scanRight
	m.strokes[keyDown].scan = scanDown
	m.strokes[keyF11].scan = scanF11
	m.strokes[keyF12].scan = scanF12
}

// intercept sees each key as it arrives, and returns the keys that the program will read in its place.
func (m *Machine) intercept(key string) []string {
	m.last = strokeOf(key)
	m.pressed = time.Now()

	// A key that a trap takes is not read.
	for number, s := range m.strokes {
		if s.scan == 0 || s != m.last {
			continue
		}
		isTrapped := m.Events.signal(Event(number))
		if isTrapped {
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
	if number == 0 {
		for event := Event(keyF1); event <= lastKey; event++ {
			events = append(events, event)
		}
		return events
	}

	exists := isFunctionKey(number) || (number >= keyUp && number <= lastOwnKey)
	if !exists {
		diag.Raise(diag.IllegalCall,
			"the keys are 1 to 10, 30 and 31 for F1 to F12, 11 to 14 for the arrows, and 15 to 25 for your own")
	}
	return []Event{Event(number)}
}

// DefineKey does KEY number, s. For a function key, s is the text that it types. For one of the program's own,
// s has two characters: the shift flags and the scan code. Anything else is ignored, except that with strict,
// a text of another length is an error.
func (m *Machine) DefineKey(number int64, s text.String, strict bool) {
	const longestLabel = 15
	isOwnKey := number >= firstOwnKey && number <= lastOwnKey
	switch {
	case isOwnKey && len(s) == 2:
		held := byte(s[0]) & (shiftBits | ctrlBit | altBit)
		if held&shiftBits != 0 {
			held |= shiftBits // either Shift will do
		}
		m.strokes[number] = stroke{scan: byte(s[1]), held: held}
	case isFunctionKey(number):
		m.labels[number] = s.Slice(0, longestLabel).Clone()
		m.expands[number] = true
		m.ShowLabels(m.Screen.HasLabels())
	case strict && len(s) != 2:
		diag.Raise(diag.IllegalCall,
			"a function key, 1 to 10, takes any text; one of your own, 15 to 25, takes two characters")
	}
}

// ShowLabels shows or hides the labels of F1 to F10 on the bottom row, for KEY ON and KEY OFF.
func (m *Machine) ShowLabels(shown bool) {
	if shown {
		m.TakeScreen()
		m.Screen.SetLabels(m.labels[keyF1 : keyF10+1])
	} else {
		m.Screen.SetLabels(nil)
	}
}

// ListKeys prints the labels of F1 to F10, for KEY LIST.
func (m *Machine) ListKeys() {
	charset := m.Style.Charset
	for number := keyF1; number <= keyF10; number++ {
		label := strings.ReplaceAll(charset.Decode(m.labels[number]), "\r", "←")
		m.Console.Text(charset.Encode(fmt.Sprintf("F%d %s", number, label)))
		m.Console.Newline()
	}
}
