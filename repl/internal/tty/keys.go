package tty

import (
	"bytes"
	"context"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A key is a character, or else one of the constants below.
type key rune

const (
	noKey     key = 0
	escape    key = 0x1b
	backspace key = 8
	ctrlC     key = 3
	ctrlZ     key = 26

	// A key with no character is scanned plus its IBM PC scan code. With alt is a letter.
	scanned key = 1 << 21
	withAlt key = 1 << 22

	home      = scanned + 71
	up        = scanned + 72
	left      = scanned + 75
	right     = scanned + 77
	end       = scanned + 79
	down      = scanned + 80
	deleteKey = scanned + 83
	wordLeft  = scanned + 115
	wordRight = scanned + 116

	pastedTab = scanned + 0x100 // is text, and no request to complete
	resized   = scanned + 0x101 // the screen has another width
	resumed   = scanned + 0x102 // the job has been stopped, and is back
)

// ctrl returns the key for a capital letter with Ctrl held.
func ctrl(letter key) key { return letter - 'A' + 1 }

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

// sequences are what follows Esc and then [ or O.
var sequences = map[string]key{
	"A": up, "B": down, "C": right, "D": left, "H": home, "F": end, "1~": home, "7~": home, "4~": end, "8~": end,
	"2~": scanned + 82, "3~": deleteKey, "5~": scanned + 73, "6~": scanned + 81, "Z": scanned + 15,
	"1;5D": wordLeft, "1;5C": wordRight, "1;3D": wordLeft, "1;3C": wordRight,
	"P": scanned + 59, "Q": scanned + 60, "R": scanned + 61, "S": scanned + 62,
	"11~": scanned + 59, "12~": scanned + 60, "13~": scanned + 61, "14~": scanned + 62, "15~": scanned + 63,
	"17~": scanned + 64, "18~": scanned + 65, "19~": scanned + 66, "20~": scanned + 67, "21~": scanned + 68,
	"23~": scanned + 133, "24~": scanned + 134,
}

// decodeKey returns the first key and its length, which is 0 if more may be on the way.
func decodeKey(queue []byte, complete bool) (key, int) {
	switch first := queue[0]; {
	case first == 0x7f:
		return backspace, 1
	case key(first) != escape:
		if !utf8.FullRune(queue) && !complete {
			return noKey, 0
		}
		r, size := utf8.DecodeRune(queue)
		return key(r), size
	case bytes.HasPrefix(queue, []byte("\x1b_")) && !complete: // the rest of an answer is on its way
		return noKey, 0
	case len(queue) > 1 && strings.IndexByte("bfd\x7f", queue[1]) >= 0:
		return withAlt + key(queue[1]), 2
	case len(queue) > 1 && queue[1] != '[' && queue[1] != 'O':
		return escape, 1
	}
	rest := queue[min(2, len(queue)):]
	if last := bytes.IndexFunc(rest, func(r rune) bool { return r < '0' || r > '?' }); last >= 0 {
		if rest[last] < '@' || rest[last] > '~' { // no sequence ends so, and the key may be Enter or Ctrl-C
			return escape, 1
		}
		return sequences[string(rest[:last+1])], last + 3
	}
	if complete {
		return escape, 1
	}
	return noKey, 0
}

// ReadKey implements interp.Keyboard.
func (t *Terminal) ReadKey(ctx context.Context, wait bool) (string, error) {
	switch k, err := t.next(ctx, wait); {
	case k == noKey:
		return "", err
	case k == resized, k == resumed:
		return t.ReadKey(ctx, wait)
	case k == pastedTab:
		return "\t", nil
	case k >= withAlt:
		return string(rune(k - withAlt)), nil
	case k >= scanned:
		return "\x00" + string(rune(k-scanned)), nil
	default:
		return string(rune(k)), nil
	}
}
