package pc

import (
	"strings"
	"unicode/utf8"
)

// The bits of the BIOS's byte of shift keys.
const (
	rightShiftBit = 1
	leftShiftBit  = 2
	shiftBits     = rightShiftBit | leftShiftBit
	ctrlBit       = 4
	altBit        = 8
)

// Scan codes, which number the keys by their places on the keyboard.
const (
	scanOne       = 2
	scanBackspace = 14
	scanTab       = 15
	scanF1        = 59
	scanHome      = 71
	scanUp        = 72
	scanPageUp    = 73
	scanLeft      = 75
	scanRight     = 77
	scanEnd       = 79
	scanDown      = 80
	scanPageDown  = 81
	scanInsert    = 82
	scanF11       = 133
	scanF12       = 134
)

// A stroke is a key's scan code, and the bits for the shift keys that are held down with it.
type stroke struct{ scan, held byte }

// These have each character at the index of its key's scan code.
const (
	plainKeys   = "\xff\x1b1234567890-=\b\tqwertyuiop[]\r\xffasdfghjkl;'`\xff\\zxcvbnm,./\xff\xff\xff "
	shiftedKeys = "\xff\xff!@#$%^&*()_+\xff\xffQWERTYUIOP{}\xff\xffASDFGHJKL:\"~\xff|ZXCVBNM<>?"
)

// strokeOf works out which keys were pressed from what INKEY$ gives, since a terminal tells nothing else.
func strokeOf(key string) stroke {
	isExtended := len(key) > 1 && key[0] == 0
	if isExtended {
		code, _ := utf8.DecodeRuneInString(key[1:])
		return strokeOfExtended(byte(code))
	}

	plain := strings.Index(plainKeys, key)
	if plain >= 0 {
		return stroke{scan: byte(plain)}
	}
	shifted := strings.Index(shiftedKeys, key)
	if shifted >= 0 {
		return stroke{scan: byte(shifted), held: shiftBits}
	}
	const ctrlA, ctrlZ = 1, 26
	if key[0] >= ctrlA && key[0] <= ctrlZ {
		letter := key[0] - ctrlA + 'a'
		return stroke{scan: byte(strings.IndexByte(plainKeys, letter)), held: ctrlBit}
	}
	return stroke{}
}

// An extendedRun is a range of the second bytes of INKEY$ that stand for keys with another held.
// It covers keys whose scan codes are consecutive, from scan on.
type extendedRun struct {
	first, last byte
	scan, held  byte
}

// extendedRuns is searched in order, since Shift-Tab lies within the run after it.
var extendedRuns = []extendedRun{
	{15, 15, scanTab, shiftBits},
	{14, 53, scanBackspace, altBit}, // and the letters and marks
	{84, 93, scanF1, shiftBits},
	{94, 103, scanF1, ctrlBit},
	{104, 113, scanF1, altBit},
	{115, 115, scanLeft, ctrlBit},
	{116, 116, scanRight, ctrlBit},
	{117, 117, scanEnd, ctrlBit},
	{118, 118, scanPageDown, ctrlBit},
	{119, 119, scanHome, ctrlBit},
	{120, 131, scanOne, altBit}, // the row of digits
	{132, 132, scanPageUp, ctrlBit},
	{135, 136, scanF11, shiftBits},
	{137, 138, scanF11, ctrlBit},
	{139, 140, scanF11, altBit},
	{141, 141, scanUp, ctrlBit},
	{145, 145, scanDown, ctrlBit},
	{146, 147, scanInsert, ctrlBit}, // and Delete
	{151, 163, scanHome, altBit},    // on to Delete
}

func strokeOfExtended(code byte) stroke {
	for _, run := range extendedRuns {
		if code >= run.first && code <= run.last {
			return stroke{scan: run.scan + code - run.first, held: run.held}
		}
	}
	// With nothing held, the byte is the scan code itself.
	return stroke{scan: code}
}
