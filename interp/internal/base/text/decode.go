package text

import (
	"bytes"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"
)

// ByteOrderMark is what Windows editors put before UTF-8 text.
const ByteOrderMark = "\xef\xbb\xbf"

// Guess returns the encoding that data is most likely in.
func Guess(data []byte) encoding.Encoding {
	if wide := UTF16(data); wide != nil {
		return wide
	}
	if utf8.Valid(data) || bytes.HasPrefix(data, []byte(ByteOrderMark)) || mostlyUTF8(data) {
		return utf.UTF8BOM
	}
	if plausibility(data, charmap.Windows1252) > plausibility(data, charmap.CodePage437) {
		return charmap.Windows1252
	}
	return charmap.CodePage437
}

// isLetterAt tells whether there is an ASCII letter at an index, which may be out of range.
func isLetterAt(data []byte, i int) bool {
	if i < 0 || i >= len(data) {
		return false
	}
	lower := data[i] | 0x20
	return lower >= 'a' && lower <= 'z'
}

// mostlyUTF8 tells whether data is UTF-8 with a few stray bytes. Two pieces of a box in
// code page 437 can look like UTF-8, so such a pair counts only within a word.
func mostlyUTF8(data []byte) bool {
	const firstBoxPiece = 0xb0
	sure := 0
	strays := 0
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		switch {
		case r == utf8.RuneError && size == 1:
			strays++
		case size > 2, size == 2 && (data[i+1] < firstBoxPiece || isLetterAt(data, i-1) || isLetterAt(data, i+2)):
			sure++
		}
		i += size
	}
	return sure > 0 && sure >= strays
}

// SurelyUTF8 tells whether data has accents or the like that no other encoding would have written so.
func SurelyUTF8(data []byte) bool { return utf8.Valid(data) && mostlyUTF8(data) && UTF16(data) == nil }

// UTF16 returns the kind of UTF-16 that data starts as, or nil.
func UTF16(data []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe")), asciiPairs(data, 0):
		return utf.UTF16(utf.LittleEndian, utf.UseBOM)
	case bytes.HasPrefix(data, []byte("\xfe\xff")), asciiPairs(data, 1):
		return utf.UTF16(utf.BigEndian, utf.UseBOM)
	}
	return nil
}

// asciiPairs tells whether data starts as ASCII does in UTF-16: pairs of bytes, with the character at offset
// within each pair and a zero beside it.
func asciiPairs(data []byte, offset int) bool {
	const sample = 8
	if len(data) < sample {
		return false
	}
	for i := 0; i < sample; i += 2 {
		char := data[i+offset]
		other := data[i+1-offset]
		if char < '\t' || char > '~' || other != 0 {
			return false
		}
	}
	return true
}

// plausibility scores how much data looks like something a person wrote, read in page.
func plausibility(data []byte, page *charmap.Charmap) int {
	at := func(i int) rune {
		if i < 0 || i >= len(data) {
			return ' '
		}
		return page.DecodeByte(data[i])
	}
	score := 0
	for i, b := range data {
		if b >= utf8.RuneSelf {
			score += charScore(at(i-1), at(i), at(i+1))
		}
	}
	return score
}

// charScore scores how likely a person is to have written r, which is not ASCII, between its neighbours.
func charScore(before, r, after rune) int {
	plain := func(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }
	drawing := func(r rune) bool { return r >= '─' && r <= '■' }
	inWord := plain(before) || plain(after)
	switch {
	case r == utf8.RuneError || unicode.IsControl(r):
		return -10
	case drawing(r) && (drawing(before) || drawing(after)):
		return 3
	case drawing(r) && !inWord:
		return 1
	case r >= 'À' && r <= 'ÿ' && inWord:
		// An accented letter is likely within a word, unless it puts a capital after a small letter.
		if unicode.IsUpper(r) && unicode.IsLower(before) || unicode.IsLower(r) && unicode.IsUpper(after) {
			return 0
		}
		return 3
	case r == '“' && !plain(before), r == '”' && !plain(after), r == '’' && plain(before): // where quotes belong
		return 4
	case r == '\u00a0' && (!plain(before) || !plain(after)):
		return 3
	case (r == '£' || r == '€') && unicode.IsDigit(after), (r == '°' || r == '€') && unicode.IsDigit(before):
		return 3
	case !inWord && bytes.ContainsRune([]byte("£€°½¼¾©®±×–—…¿¡"), r):
		return 2
	}
	return 0
}

// DecodeLine reads one line of data as UTF-8 or, failing that, in the code page
// that makes letters of the odd bytes within words. A line is too short for
// Guess, and the C runtime must come to the same answer.
func DecodeLine(data []byte) string { return decodeStrays(data, mostlyUTF8) }

// DecodeMixed is DecodeLine for text that is known to be UTF-8, but for stray bytes.
func DecodeMixed(data []byte) string { return decodeStrays(data, func([]byte) bool { return true }) }

// decodeStrays decodes data that may not be UTF-8. If isMixed says so, its valid sequences are kept as UTF-8.
// Every other byte is a character of a code page.
func decodeStrays(data []byte, isMixed func([]byte) bool) string {
	if utf8.Valid(data) {
		return string(data)
	}
	mixed := isMixed(data)
	page := pageOfStrays(data, mixed)

	var decoded []byte
	for i := 0; i < len(data); {
		size := charSize(data[i:], mixed)
		if size > 1 {
			decoded = append(decoded, data[i:i+size]...)
		} else {
			decoded = utf8.AppendRune(decoded, page.DecodeByte(data[i]))
		}
		i += size
	}
	return string(decoded)
}

// charSize returns how many bytes the first character of data takes.
func charSize(data []byte, mixed bool) int {
	if !mixed {
		return 1
	}
	_, size := utf8.DecodeRune(data)
	return size
}

// pageOfStrays chooses between Windows-1252 and code page 437, by letting each stray byte vote.
func pageOfStrays(data []byte, mixed bool) *charmap.Charmap {
	const (
		windowsApostrophe   = 0x92
		windowsOpeningQuote = 0x93
		firstWindowsLetter  = 0xc0
		firstDOSLetter      = 0x80
		lastDOSLetter       = 0xa8 // the inverted question mark, which ends the accented letters
	)
	forWindows := 0
	for i := 0; i < len(data); {
		size := charSize(data[i:], mixed)
		b := data[i]
		inWord := isLetterAt(data, i-1) || isLetterAt(data, i+1)
		switch {
		case size > 1: // it is UTF-8, and has no vote
		case b == windowsOpeningQuote && !isLetterAt(data, i-1):
			forWindows += 2
		case inWord && (b >= firstWindowsLetter || b == windowsApostrophe):
			forWindows++
		case inWord && b >= firstDOSLetter && b <= lastDOSLetter:
			forWindows--
		}
		i += size
	}
	if forWindows > 0 {
		return charmap.Windows1252
	}
	return charmap.CodePage437
}
