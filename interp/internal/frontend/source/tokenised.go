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

// firstToken is the byte for the first word of each list in tokenWords.
const firstToken = 0x81

// The bytes that start a number.
const (
	octalMark   = 0x0b
	hexMark     = 0x0c
	lineMark    = 0x0e
	byteMark    = 0x0f
	zeroMark    = 0x11 // the numbers from 0 to 10 are one byte each, from here to tenMark
	tenMark     = 0x1b
	integerMark = 0x1c
	singleMark  = 0x1d
	doubleMark  = 0x1f
)

// numberSizes gives how many bytes follow each byte that starts a number.
var numberSizes = map[byte]int{
	octalMark:   2,
	hexMark:     2,
	lineMark:    2,
	byteMark:    1,
	integerMark: 2,
	singleMark:  4,
	doubleMark:  8,
}

// GW-BASIC stores some words with tokens beside them that it does not list.
const (
	storedApostrophe = ":\x8f\xd9" // a colon, REM and the apostrophe
	storedElse       = ":\xa1"     // a colon and ELSE
	storedPlus       = "\xe9"      // which follows WHILE
)

var errDamaged = errors.New("this starts as a tokenised GW-BASIC file, but is damaged or cut short")

// detokenise lists a program as GW-BASIC saves it. Each line is the address of
// the next, its number, its tokens and a zero; an address of zero ends the program.
func detokenise(data []byte) (listing []byte, err error) {
	for len(data) > 1 && (data[0] != 0 || data[1] != 0) {
		if len(data) < 5 {
			return nil, errDamaged
		}
		number := binary.LittleEndian.Uint16(data[2:])
		l := lister{rest: data[4:], out: fmt.Appendf(listing, "%d ", number)}
		for !l.atLineEnd() {
			if !l.token() {
				return nil, errDamaged
			}
		}
		if len(l.rest) == 0 {
			return nil, errDamaged
		}
		listing = append(l.out, '\n')
		data = l.rest[1:]
	}
	if listing == nil && len(data) < 2 {
		return nil, errDamaged
	}
	return listing, nil
}

// A lister turns the tokens of one line back into text.
type lister struct {
	rest      []byte // the bytes that are still to be read
	out       []byte // the listing so far
	afterWord bool   // it ends in a keyword
}

func isWordByte(b byte) bool {
	lower := b | 0x20
	return lower >= 'a' && lower <= 'z' || b >= '0' && b <= '9' || b == '.'
}

// add appends to the listing. It keeps a keyword apart from its neighbours, which the file need not.
func (l *lister) add(piece string, isWord bool) {
	if (isWord || l.afterWord) && isWordByte(l.out[len(l.out)-1]) && isWordByte(piece[0]) {
		l.out = append(l.out, ' ')
	}
	l.out = append(l.out, piece...)
	// FN and USR join what follows them, as in FNA and USR0.
	l.afterWord = isWord && piece != "FN" && piece != "USR"
}

// atLineEnd tells whether the zero that ends a line comes next, or nothing does.
func (l *lister) atLineEnd() bool { return len(l.rest) == 0 || l.rest[0] == 0 }

// copyByte copies one byte of plain text. A line break within a line becomes a space.
func (l *lister) copyByte() {
	b := l.rest[0]
	if b == '\n' || b == '\r' {
		b = ' '
	}
	l.out = append(l.out, b)
	l.rest = l.rest[1:]
}

// copyString copies a string with its quotes. The end of the line also closes it.
func (l *lister) copyString() {
	l.copyByte()
	for !l.atLineEnd() {
		isClosing := l.rest[0] == '"'
		l.copyByte()
		if isClosing {
			return
		}
	}
}

// copyComment copies the rest of the line.
func (l *lister) copyComment() {
	for !l.atLineEnd() {
		l.copyByte()
	}
}

// copyData copies the items of DATA, up to a colon that is outside quotes.
func (l *lister) copyData() {
	for !l.atLineEnd() && l.rest[0] != ':' {
		if l.rest[0] == '"' {
			l.copyString()
		} else {
			l.copyByte()
		}
	}
}

// spaceBeforeText keeps REM or DATA apart from text that would join it.
func (l *lister) spaceBeforeText() {
	if len(l.rest) > 0 && isWordByte(l.rest[0]) {
		l.out = append(l.out, ' ')
	}
}

// token lists one token, and returns false if the bytes are none.
func (l *lister) token() bool {
	b := l.rest[0]
	size, isNumber := numberSizes[b]
	switch {
	case b == '"':
		l.copyString()
	case bytes.HasPrefix(l.rest, []byte(storedApostrophe)):
		l.rest = l.rest[2:] // leave only the apostrophe
	case bytes.HasPrefix(l.rest, []byte(storedElse)):
		l.rest = l.rest[1:] // leave only the ELSE
	case isNumber && len(l.rest) > size:
		l.add(spellNumber(b, l.rest[1:1+size]), false)
		l.rest = l.rest[1+size:]
	case b >= zeroMark && b <= tenMark:
		l.add(strconv.Itoa(int(b-zeroMark)), false)
		l.rest = l.rest[1:]
	case b >= ' ' && b < 0x7f, b == '\t', b == '\n', b == '\r':
		l.add(string(rune(max(b, ' '))), false) // the controls become spaces
		l.rest = l.rest[1:]
	default:
		return l.keyword()
	}
	return true
}

// keyword lists a keyword, with the plain text that follows REM or DATA. It returns false for an unknown token.
func (l *lister) keyword() bool {
	words := tokenWords[0]
	prefixed := tokenWords[l.rest[0]]
	if prefixed != nil && len(l.rest) > 1 {
		words = prefixed
		l.rest = l.rest[1:]
	}
	i := int(l.rest[0]) - firstToken
	if i < 0 || i >= len(words) || words[i] == "." {
		return false
	}
	l.add(words[i], true)
	l.rest = l.rest[1:]

	switch words[i] {
	case "REM":
		l.spaceBeforeText()
		l.copyComment()
	case "'":
		l.copyComment()
	case "DATA":
		l.spaceBeforeText()
		l.copyData()
	case "WHILE":
		l.rest = bytes.TrimPrefix(l.rest, []byte(storedPlus))
	}
	return true
}

// spellNumber returns the numeral for the bytes that follow a number's mark.
func spellNumber(kind byte, stored []byte) string {
	var padded [8]byte
	copy(padded[:], stored)
	bits := binary.LittleEndian.Uint64(padded[:])
	switch kind {
	case octalMark:
		return fmt.Sprintf("&O%o", bits)
	case hexMark:
		return fmt.Sprintf("&H%X", bits)
	case integerMark:
		return strconv.Itoa(int(int16(bits)))
	case singleMark:
		return withSuffix(numbers.GWForm.Append(nil, numbers.FromMBF(bits<<32), numbers.Single), ".E", "!")
	case doubleMark:
		return withSuffix(numbers.GWForm.Append(nil, numbers.FromMBF(bits), numbers.Double), "D", "#")
	}
	return strconv.FormatUint(bits, 10)
}

// withSuffix adds a type's suffix to a numeral, unless one of the given characters already shows its type.
func withSuffix(numeral []byte, unless, suffix string) string {
	if bytes.ContainsAny(numeral, unless) {
		return string(numeral)
	}
	return string(numeral) + suffix
}
