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

func isLetterAt(data []byte, i int) bool {
	return i >= 0 && i < len(data) && data[i]|0x20 >= 'a' && data[i]|0x20 <= 'z'
}

// mostlyUTF8 tells whether data is UTF-8 with a few stray bytes. Two pieces of a box in
// code page 437 can look like UTF-8, so such a pair counts only within a word.
func mostlyUTF8(data []byte) bool {
	sure, strays := 0, 0
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		switch {
		case r == utf8.RuneError && size == 1:
			strays++
		case size > 2, size == 2 && (data[i+1] < 0xb0 || isLetterAt(data, i-1) || isLetterAt(data, i+2)):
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
	const sample = 8
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe")), asciiPairs(data, 0, sample):
		return utf.UTF16(utf.LittleEndian, utf.UseBOM)
	case bytes.HasPrefix(data, []byte("\xfe\xff")), asciiPairs(data, 1, sample):
		return utf.UTF16(utf.BigEndian, utf.UseBOM)
	}
	return nil
}

// asciiPairs tells whether data starts with ASCII at offset and NUL beside it.
func asciiPairs(data []byte, offset, sample int) bool {
	if len(data) < sample {
		return false
	}
	for i := 0; i < sample; i += 2 {
		if char := data[i+offset]; char < '\t' || char > '~' || data[i+1-offset] != 0 {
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
		if unicode.IsUpper(r) && unicode.IsLower(before) || unicode.IsLower(r) && unicode.IsUpper(after) {
			return 0
		}
		return 3
	case r == '“' && !plain(before), r == '”' && !plain(after), r == '’' && plain(before):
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

func decodeStrays(data []byte, isMixed func([]byte) bool) string {
	if utf8.Valid(data) {
		return string(data)
	}
	mixed, votes := isMixed(data), 0
	sizeAt := func(i int) int {
		if _, size := utf8.DecodeRune(data[i:]); mixed {
			return size
		}
		return 1
	}
	for i := 0; i < len(data); i += sizeAt(i) {
		switch b, inWord := data[i], isLetterAt(data, i-1) || isLetterAt(data, i+1); {
		case sizeAt(i) > 1:
		case b == 0x93 && !isLetterAt(data, i-1): // an opening quote
			votes += 2
		case inWord && (b >= 0xc0 || b == 0x92):
			votes++
		case inWord && b >= 0x80 && b < 0xa9:
			votes--
		}
	}
	page := charmap.CodePage437
	if votes > 0 {
		page = charmap.Windows1252
	}
	var decoded []byte
	for i := 0; i < len(data); i += sizeAt(i) {
		if size := sizeAt(i); size > 1 {
			decoded = append(decoded, data[i:i+size]...)
		} else {
			decoded = utf8.AppendRune(decoded, page.DecodeByte(data[i]))
		}
	}
	return string(decoded)
}
