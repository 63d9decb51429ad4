package tty

import (
	"context"
	"strings"
	"unicode"
	"unicode/utf8"
)

// pcCodes are what the IBM PC gives for a key that has no character, alone and with another held.
type pcCodes struct{ alone, shift, ctrl, alt key }

// with takes xterm's bits for the keys that are held. As on the PC, Alt outranks Ctrl, and Ctrl outranks Shift.
func (c pcCodes) with(held int) key {
	const (
		shiftBit = 1
		altBit   = 2
		ctrlBit  = 4
	)
	switch {
	case held&altBit != 0:
		return c.alt
	case held&ctrlBit != 0:
		return c.ctrl
	case held&shiftBit != 0:
		return c.shift
	}
	return c.alone
}

// functionKey returns the codes of F1 to F12.
func functionKey(number key) pcCodes {
	if number > 10 { // F11 and F12 came with a later keyboard
		return pcCodes{alone: 122 + number, shift: 124 + number, ctrl: 126 + number, alt: 128 + number}
	}
	return pcCodes{alone: 58 + number, shift: 83 + number, ctrl: 93 + number, alt: 103 + number}
}

var (
	homeCodes = pcCodes{71, 71, 119, 151}
	endCodes  = pcCodes{79, 79, 117, 159}
)

// specialKeys gives the codes for what a terminal sends after Esc and [ or O.
var specialKeys = map[string]pcCodes{
	"A":  {72, 72, 141, 152}, // Up
	"B":  {80, 80, 145, 160}, // Down
	"C":  {77, 77, 116, 157}, // Right
	"D":  {75, 75, 115, 155}, // Left
	"2~": {82, 82, 146, 162}, // Insert
	"3~": {83, 83, 147, 163}, // Delete
	"5~": {73, 73, 132, 153}, // Page Up
	"6~": {81, 81, 118, 161}, // Page Down

	"H": homeCodes, "1~": homeCodes, "7~": homeCodes,
	"F": endCodes, "4~": endCodes, "8~": endCodes,

	"P": functionKey(1), "11~": functionKey(1), "[A": functionKey(1),
	"Q": functionKey(2), "12~": functionKey(2), "[B": functionKey(2),
	"R": functionKey(3), "13~": functionKey(3), "[C": functionKey(3),
	"S": functionKey(4), "14~": functionKey(4), "[D": functionKey(4),
	"15~": functionKey(5), "[E": functionKey(5),
	"17~": functionKey(6),
	"18~": functionKey(7),
	"19~": functionKey(8),
	"20~": functionKey(9),
	"21~": functionKey(10),
	"23~": functionKey(11),
	"24~": functionKey(12),
}

// altRows gives the codes of Alt with a character. They run along the rows of the keyboard.
var altRows = []struct {
	first      int
	characters string
}{
	{14, "\b"},
	{16, "qwertyuiop[]"},
	{30, "asdfghjkl;'`"},
	{43, `\zxcvbnm,./`},
	{120, "1234567890-="},
}

// extendedMark comes before the code of a key that has no character, in what INKEY$ gives.
const extendedMark = "\x00"

// forPC returns a key as INKEY$ gives it, or "" if the PC has no such key.
func (k key) forPC() string {
	switch {
	case k == pastedTab:
		return "\t"
	case k == resized, k == resumed:
		return ""
	case k >= withAlt:
		character := unicode.ToLower(rune(k - withAlt))
		for _, row := range altRows {
			if at := strings.IndexRune(row.characters, character); at >= 0 {
				return extendedMark + string(rune(row.first+at))
			}
		}
		return ""
	case k >= extended:
		return extendedMark + string(rune(k-extended))
	}
	return string(rune(k))
}

// keyOfPC is the reverse of forPC.
func keyOfPC(text string) key {
	rest, isExtended := strings.CutPrefix(text, extendedMark)
	code, _ := utf8.DecodeRuneInString(rest)
	if !isExtended {
		return key(code)
	}
	for _, row := range altRows {
		at := int(code) - row.first
		if at >= 0 && at < len(row.characters) {
			return withAlt + key(row.characters[at])
		}
	}
	return extended + key(code)
}

// ReadKey implements interp.Keyboard.
func (t *Terminal) ReadKey(ctx context.Context, wait bool) (string, error) {
	for {
		k, err := t.next(ctx, wait)
		if k == noKey {
			return "", err
		}
		if text := k.forPC(); text != "" {
			return text, nil
		}
	}
}
