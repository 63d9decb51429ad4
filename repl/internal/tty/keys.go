package tty

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A key is a character, or else one of the constants below.
type key rune

const (
	noKey     key = 0
	ctrlC     key = 3
	backspace key = 8
	tab       key = '\t'
	enter     key = '\r'
	ctrlZ     key = 26
	escape    key = 0x1b

	// A key with no character is extended plus the code that the IBM PC gives it.
	extended key = 1 << 21
	// A character that is typed with Alt held is withAlt plus that character.
	withAlt key = 1 << 22

	shiftTab     = extended + 15
	home         = extended + 71
	up           = extended + 72
	left         = extended + 75
	right        = extended + 77
	end          = extended + 79
	down         = extended + 80
	deleteKey    = extended + 83
	ctrlLeft     = extended + 115
	ctrlRight    = extended + 116
	altLeft      = extended + 155
	altRight     = extended + 157
	altBackspace = withAlt + backspace

	pastedTab = extended + 0x100 // is text, and no request to complete
	resized   = extended + 0x101 // the screen has another width
	resumed   = extended + 0x102 // the job has been stopped, and is back
)

// ctrl returns the key for a capital letter with Ctrl held.
func ctrl(letter key) key { return letter - 'A' + 1 }

func (k key) isText() bool { return k < extended && !unicode.IsControl(rune(k)) }

// loneEscape stands in the queue for an Esc that nothing followed at once, so that it never joins a later key.
const loneEscape = csi + "27u"

// decodeKey returns the first key in what has been typed, and its length in bytes. The length is 0 if the rest of
// the key may be on its way; complete says that nothing more is coming. A sequence that means nothing is noKey.
func decodeKey(queue []byte, complete bool) (key, int) {
	if key(queue[0]) != escape {
		return decodeCharacter(queue, complete)
	}
	if len(queue) == 1 {
		if complete {
			return escape, 1
		}
		return noKey, 0
	}

	second := queue[1]
	switch {
	case second == '[' || second == 'O':
		return decodeSequence(queue, complete)
	case second == '_' && !complete: // the rest of an answer about kitty's pictures is on its way
		return noKey, 0
	}

	// Esc and then a character is how a terminal sends that character with Alt held.
	held, size := decodeCharacter(queue[1:], complete)
	switch {
	case size == 0:
		return noKey, 0
	case held.isText(), held == backspace:
		return withAlt + held, 1 + size
	}
	return escape, 1 // Enter and Ctrl-C keep their meanings after it
}

func decodeCharacter(queue []byte, complete bool) (key, int) {
	const rubout = 0x7f
	if queue[0] == rubout {
		return backspace, 1
	}
	if !utf8.FullRune(queue) && !complete {
		return noKey, 0
	}
	r, size := utf8.DecodeRune(queue)
	return key(r), size
}

// decodeSequence reads Esc and [ or O, some parameters, and a final letter or mark.
func decodeSequence(queue []byte, complete bool) (key, int) {
	start := len(csi)
	if bytes.HasPrefix(queue, []byte(csi+"[")) { // only the Linux console sends this, for F1 to F5
		start++
	}

	endsParameters := func(r rune) bool { return r < '0' || r > '?' }
	length := bytes.IndexFunc(queue[start:], endsParameters)
	if length < 0 {
		switch {
		case !complete:
			return noKey, 0
		case len(queue) == len(csi): // it was Alt-[ or Alt-O after all
			return withAlt + key(queue[1]), len(queue)
		default:
			return noKey, len(queue)
		}
	}

	last := start + length
	if queue[last] < '@' || queue[last] > '~' { // no sequence ends so, and the key may be Enter or Ctrl-C
		return escape, 1
	}
	return keyOfSequence(string(queue[len(csi) : last+1])), last + 1
}

// keyOfSequence takes what follows Esc and [ or O. xterm adds the keys that are held after a semicolon:
// Up is A and Ctrl-Up is 1;5A, while F5 is 15~ and Ctrl-F5 is 15;5~.
func keyOfSequence(sequence string) key {
	switch sequence {
	case "Z":
		return shiftTab
	case strings.TrimPrefix(loneEscape, csi):
		return escape
	}

	last := len(sequence) - 1
	parameters, final := sequence[:last], sequence[last:]
	number, modifiers, _ := strings.Cut(parameters, ";")
	if number == "1" && final != "~" {
		number = "" // the 1 of 1;5A only holds a place
	}
	codes, known := specialKeys[number+final]
	if !known {
		return noKey
	}

	// xterm sends one more than the bits of the keys that are held.
	held, _ := strconv.Atoi(modifiers)
	return extended + codes.with(max(held-1, 0))
}

var cursorReport = regexp.MustCompile(`\x1b\[\d+;(\d+)R`)

// cutCursorReport takes a terminal's answer about its cursor out of what has been typed.
func cutCursorReport(typed []byte) (column int, rest []byte, found bool) {
	match := cursorReport.FindSubmatchIndex(typed)
	if match == nil {
		return 0, typed, false
	}
	start, stop := match[0], match[1]
	digits := typed[match[2]:match[3]]
	column, _ = strconv.Atoi(string(digits))
	return column - 1, slices.Delete(typed, start, stop), true
}
