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
const loneEscape = "\x1b[27u"

// decodeKey returns the first key in what has been typed, and its length. That is 0 if the rest of the key may be
// on its way, unless the queue is complete. A sequence that means nothing is noKey.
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
	switch second := queue[1]; {
	case second == '[' || second == 'O':
		return decodeSequence(queue, complete)
	case second == '_' && !complete: // the rest of an answer about kitty's pictures is on its way
		return noKey, 0
	}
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
	start := len("\x1b[")
	if bytes.HasPrefix(queue, []byte("\x1b[[")) { // only the Linux console sends this, for F1 to F5
		start++
	}
	isFinal := func(r rune) bool { return r < '0' || r > '?' }
	length := bytes.IndexFunc(queue[start:], isFinal)
	switch {
	case length < 0 && !complete:
		return noKey, 0
	case length < 0 && len(queue) == len("\x1b["):
		return withAlt + key(queue[1]), len(queue)
	case length < 0:
		return noKey, len(queue)
	}
	last := start + length
	if queue[last] < '@' || queue[last] > '~' { // no sequence ends so, and the key may be Enter or Ctrl-C
		return escape, 1
	}
	return keyOfSequence(string(queue[len("\x1b[") : last+1])), last + 1
}

// keyOfSequence takes what follows Esc and [ or O. xterm adds the keys that are held after a semicolon:
// Up is A and Ctrl-Up is 1;5A, while F5 is 15~ and Ctrl-F5 is 15;5~.
func keyOfSequence(sequence string) key {
	switch sequence {
	case "Z":
		return shiftTab
	case loneEscape[len("\x1b["):]:
		return escape
	}
	parameters, final := sequence[:len(sequence)-1], sequence[len(sequence)-1:]
	number, modifiers, _ := strings.Cut(parameters, ";")
	if number == "1" && final != "~" {
		number = ""
	}
	codes, known := specialKeys[number+final]
	if !known {
		return noKey
	}
	held, _ := strconv.Atoi(modifiers)
	return extended + codes.with(max(held-1, 0))
}

var cursorReport = regexp.MustCompile(`\x1b\[\d+;(\d+)R`)

// cutCursorReport takes a terminal's answer about its cursor out of what has been typed.
func cutCursorReport(typed []byte) (column int, rest []byte, found bool) {
	at := cursorReport.FindSubmatchIndex(typed)
	if at == nil {
		return 0, typed, false
	}
	column, _ = strconv.Atoi(string(typed[at[2]:at[3]]))
	return column - 1, slices.Delete(typed, at[0], at[1]), true
}
