package source

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"basic/interp/internal/machine/numbers"
)

// tokenWords gives the words for the bytes from 0x81 up, alone or after a prefix. A dot is a gap.
var tokenWords = map[byte][]string{
	0: strings.Fields(`END FOR NEXT DATA INPUT DIM READ LET GOTO RUN IF RESTORE GOSUB RETURN REM
		STOP PRINT CLEAR LIST NEW ON WAIT DEF POKE CONT . . OUT LPRINT LLIST .
		WIDTH ELSE TRON TROFF SWAP ERASE EDIT ERROR RESUME DELETE AUTO RENUM DEFSTR DEFINT DEFSNG DEFDBL
		LINE WHILE WEND CALL . . . WRITE OPTION RANDOMIZE OPEN CLOSE LOAD MERGE SAVE COLOR
		CLS MOTOR BSAVE BLOAD SOUND BEEP PSET PRESET SCREEN KEY LOCATE . TO THEN TAB( STEP
		USR FN SPC( NOT ERL ERR STRING$ USING INSTR ' VARPTR CSRLIN POINT OFF INKEY$ .
		. . . . . . > = < + - * / ^ AND OR XOR EQV IMP MOD \`),
	0xfd: strings.Fields(`CVI CVS CVD MKI$ MKS$ MKD$ . . . . EXTERR`),
	0xfe: strings.Fields(`FILES FIELD SYSTEM NAME LSET RSET KILL PUT GET RESET COMMON CHAIN DATE$ TIME$ PAINT
		COM CIRCLE DRAW PLAY TIMER ERDEV IOCTL CHDIR MKDIR RMDIR SHELL ENVIRON VIEW WINDOW PMAP PALETTE
		LCOPY CALLS . . NOISE PCOPY TERM LOCK UNLOCK`),
	0xff: strings.Fields(`LEFT$ RIGHT$ MID$ SGN INT ABS SQR RND SIN LOG EXP COS TAN ATN FRE
		INP POS LEN STR$ VAL ASC CHR$ PEEK SPACE$ OCT$ HEX$ LPOS CINT CSNG CDBL FIX
		PEN STICK STRIG EOF LOC LOF`),
}

// numberSizes gives how many bytes follow each byte that starts a number.
var numberSizes = map[byte]int{0x0b: 2, 0x0c: 2, 0x0e: 2, 0x0f: 1, 0x1c: 2, 0x1d: 4, 0x1f: 8}

var errDamaged = errors.New("this starts as a tokenised GW-BASIC file, but is damaged or cut short")

// detokenise lists a program as GW-BASIC saves it. Each line is the address of
// the next, its number, its tokens and a zero; an address of zero ends the program.
func detokenise(data []byte) (listing []byte, err error) {
	for len(data) > 1 && (data[0] != 0 || data[1] != 0) {
		if len(data) < 5 {
			return nil, errDamaged
		}
		l := lister{rest: data[4:], out: fmt.Appendf(listing, "%d ", binary.LittleEndian.Uint16(data[2:]))}
		for len(l.rest) > 0 && l.rest[0] != 0 {
			if !l.token() {
				return nil, errDamaged
			}
		}
		if len(l.rest) == 0 {
			return nil, errDamaged
		}
		listing, data = append(l.out, '\n'), l.rest[1:]
	}
	if listing == nil && len(data) < 2 {
		return nil, errDamaged
	}
	return listing, nil
}

type lister struct {
	rest, out []byte
	afterWord bool
}

func isWordByte(b byte) bool {
	return b|0x20 >= 'a' && b|0x20 <= 'z' || b >= '0' && b <= '9' || b == '.'
}

// add keeps a keyword apart from its neighbours, which the file need not.
func (l *lister) add(piece string, isWord bool) {
	if (isWord || l.afterWord) && isWordByte(l.out[len(l.out)-1]) && isWordByte(piece[0]) {
		l.out = append(l.out, ' ')
	}
	l.out, l.afterWord = append(l.out, piece...), isWord && piece != "FN" && piece != "USR"
}

// verbatim copies up to the end of the line or a byte of the set, outside quotes.
func (l *lister) verbatim(until string) {
	for quoted := false; len(l.rest) > 0 && l.rest[0] != 0; l.rest = l.rest[1:] {
		b := l.rest[0]
		if !quoted && strings.IndexByte(until, b) >= 0 {
			return
		}
		if quoted = quoted != (b == '"'); b == '\n' || b == '\r' {
			b = ' '
		}
		if l.out = append(l.out, b); until == "\x00" && !quoted {
			l.rest = l.rest[1:]
			return
		}
	}
}

func (l *lister) token() bool {
	b := l.rest[0]
	switch size, isNumber := numberSizes[b]; {
	case b == '"':
		l.verbatim("\x00")
	case bytes.HasPrefix(l.rest, []byte(":\x8f\xd9")):
		l.rest = l.rest[2:]
	case bytes.HasPrefix(l.rest, []byte(":\xa1")):
		l.rest = l.rest[1:]
	case isNumber && len(l.rest) > size:
		l.add(spellNumber(b, l.rest[1:1+size]), false)
		l.rest = l.rest[1+size:]
	case b >= 0x11 && b <= 0x1b:
		l.add(strconv.Itoa(int(b-0x11)), false)
		l.rest = l.rest[1:]
	case b >= ' ' && b < 0x7f, b == '\t', b == '\n', b == '\r':
		l.add(string(rune(max(b, ' '))), false)
		l.rest = l.rest[1:]
	default:
		return l.keyword()
	}
	return true
}

func (l *lister) keyword() bool {
	words := tokenWords[0]
	if prefixed := tokenWords[l.rest[0]]; prefixed != nil && len(l.rest) > 1 {
		words, l.rest = prefixed, l.rest[1:]
	}
	i := int(l.rest[0]) - 0x81
	if i < 0 || i >= len(words) || words[i] == "." {
		return false
	}
	l.add(words[i], true)
	switch l.rest = l.rest[1:]; words[i] {
	case "REM", "'":
		if words[i] == "REM" && len(l.rest) > 0 && isWordByte(l.rest[0]) {
			l.out = append(l.out, ' ')
		}
		l.verbatim("")
	case "DATA":
		if len(l.rest) > 0 && isWordByte(l.rest[0]) {
			l.out = append(l.out, ' ')
		}
		l.verbatim(":")
	case "WHILE": // GW-BASIC hides a plus after it
		l.rest = bytes.TrimPrefix(l.rest, []byte{0xe9})
	}
	return true
}

func spellNumber(kind byte, stored []byte) string {
	var padded [8]byte
	copy(padded[:], stored)
	bits := binary.LittleEndian.Uint64(padded[:])
	switch kind {
	case 0x0b:
		return fmt.Sprintf("&O%o", bits)
	case 0x0c:
		return fmt.Sprintf("&H%X", bits)
	case 0x1c:
		return strconv.Itoa(int(int16(bits)))
	case 0x1d:
		return withSuffix(numbers.GWForm.Append(nil, numbers.FromMBF(bits<<32), numbers.Single), ".E", "!")
	case 0x1f:
		return withSuffix(numbers.GWForm.Append(nil, numbers.FromMBF(bits), numbers.Double), "D", "#")
	}
	return strconv.FormatUint(bits, 10)
}

func withSuffix(numeral []byte, unless, suffix string) string {
	if bytes.ContainsAny(numeral, unless) {
		return string(numeral)
	}
	return string(numeral) + suffix
}
