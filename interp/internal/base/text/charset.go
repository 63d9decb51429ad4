package text

import (
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Charset maps between Unicode and the codes in a String.
type Charset uint8

const (
	// Unicode makes each code its code point.
	Unicode Charset = iota
	// CodePage437 gives the IBM PC's characters their codes 128 to 255.
	// Every other character keeps its code point, moved out of the way if needed.
	CodePage437
)

// displaced is added to a Latin-1 character whose place code page 437 has taken.
const displaced = unicode.MaxRune + 1

// Code returns the code of the character r.
func (c Charset) Code(r rune) rune {
	if c == Unicode || r < utf8.RuneSelf {
		return r
	}
	if b, ok := charmap.CodePage437.EncodeRune(r); ok {
		return rune(b)
	}
	// Code page 437 lacks this Latin-1 character, and has another at its number.
	if r < 256 {
		return r + displaced
	}
	return r
}

// Rune returns the character that has this code.
func (c Charset) Rune(code rune) rune {
	if c == CodePage437 && code >= utf8.RuneSelf && code < 256 {
		return charmap.CodePage437.DecodeByte(byte(code))
	}
	return Number(code)
}

// Number returns what ASC gives for a code. That is the code itself, or for a displaced character its code point.
func Number(code rune) rune {
	if code >= displaced {
		return code - displaced
	}
	return code
}

// Encode converts UTF-8 to a String.
func (c Charset) Encode(s string) String {
	codes := make(String, 0, utf8.RuneCountInString(s))
	for _, r := range s {
		codes = append(codes, c.Code(r))
	}
	return codes
}

// Append adds s to buffer as UTF-8.
func (c Charset) Append(buffer []byte, s String) []byte {
	for _, code := range s {
		if code < utf8.RuneSelf {
			buffer = append(buffer, byte(code))
		} else {
			buffer = utf8.AppendRune(buffer, c.Rune(code))
		}
	}
	return buffer
}

// Decode converts a String to UTF-8.
func (c Charset) Decode(s String) string { return string(c.Append(make([]byte, 0, len(s)), s)) }
