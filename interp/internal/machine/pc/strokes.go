package pc

import (
	"strings"
	"unicode/utf8"
)

// The bits of the BIOS's byte of shift keys.
const (
	shiftBits = 3
	ctrlBit   = 4
	altBit    = 8
)

// A stroke is a key's place on the keyboard, and what is held down with it.
type stroke struct{ scan, held byte }

// These have each character at the index of its key's scan code.
const (
	plainKeys   = "\xff\x1b1234567890-=\b\tqwertyuiop[]\r\xffasdfghjkl;'`\xff\\zxcvbnm,./\xff\xff\xff "
	shiftedKeys = "\xff\xff!@#$%^&*()_+\xff\xffQWERTYUIOP{}\xff\xffASDFGHJKL:\"~\xff|ZXCVBNM<>?"
)

// strokeOf works out which keys were pressed from what INKEY$ gives, since a terminal tells nothing else.
func strokeOf(key string) stroke {
	if len(key) > 1 && key[0] == 0 {
		code, _ := utf8.DecodeRuneInString(key[1:])
		return strokeOfExtended(byte(code))
	}
	if scan := strings.Index(plainKeys, key); scan >= 0 {
		return stroke{scan: byte(scan)}
	}
	if scan := strings.Index(shiftedKeys, key); scan >= 0 {
		return stroke{byte(scan), shiftBits}
	}
	const ctrlA, ctrlZ = 1, 26
	if key[0] >= ctrlA && key[0] <= ctrlZ {
		letter := key[0] - ctrlA + 'a'
		return stroke{byte(strings.IndexByte(plainKeys, letter)), ctrlBit}
	}
	return stroke{}
}

// extendedRuns are the second bytes of INKEY$ that stand for a key with another held.
// Each run covers keys whose scan codes are consecutive, and gives the stroke of its first.
var extendedRuns = []struct {
	first, last byte
	stroke
}{
	{15, 15, stroke{15, shiftBits}},    // Tab
	{14, 53, stroke{14, altBit}},       // Backspace, the letters and the marks
	{84, 93, stroke{59, shiftBits}},    // F1 to F10
	{94, 103, stroke{59, ctrlBit}},     // F1 to F10
	{104, 113, stroke{59, altBit}},     // F1 to F10
	{115, 115, stroke{75, ctrlBit}},    // Left
	{116, 116, stroke{77, ctrlBit}},    // Right
	{117, 117, stroke{79, ctrlBit}},    // End
	{118, 118, stroke{81, ctrlBit}},    // Page Down
	{119, 119, stroke{71, ctrlBit}},    // Home
	{120, 131, stroke{2, altBit}},      // the row of digits
	{132, 132, stroke{73, ctrlBit}},    // Page Up
	{135, 136, stroke{133, shiftBits}}, // F11 and F12
	{137, 138, stroke{133, ctrlBit}},   // F11 and F12
	{139, 140, stroke{133, altBit}},    // F11 and F12
	{141, 141, stroke{72, ctrlBit}},    // Up
	{145, 145, stroke{80, ctrlBit}},    // Down
	{146, 147, stroke{82, ctrlBit}},    // Insert and Delete
	{151, 163, stroke{71, altBit}},     // Home to Delete
}

func strokeOfExtended(code byte) stroke {
	for _, run := range extendedRuns {
		if code >= run.first && code <= run.last {
			return stroke{run.scan + code - run.first, run.held}
		}
	}
	return stroke{scan: code}
}
