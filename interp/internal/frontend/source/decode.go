// Package source turns the bytes of a file, however it was saved, into lines of a dialect.
package source

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"basic/interp/internal/base/text"
	"basic/interp/internal/frontend/dialect"
)

// MaxSize is the most bytes in a program's file.
const MaxSize = 16 << 20

// Encoding returns the encoding with a name such as cp437, windows-1252 or utf-16.
func Encoding(name string) (encoding.Encoding, error) {
	lower := strings.ToLower(name)
	switch strings.NewReplacer("-", "", "_", "").Replace(lower) {
	case "utf8":
		return unicode.UTF8BOM, nil
	case "utf16", "utf16le":
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), nil
	case "utf16be":
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), nil
	}

	// People write 437, cp-437 or cp1252, and the registry knows only some of those spellings.
	number := strings.TrimLeft(lower, "cp-")
	for _, spelling := range []string{name, "cp" + number, "windows-" + number, strings.ReplaceAll(lower, "-", "")} {
		if found := registered(spelling); found != nil {
			return found, nil
		}
	}
	return nil, fmt.Errorf("there is no encoding called %q; try utf-8, utf-16, cp437 or windows-1252", name)
}

// signatures are the first bytes of the kinds of file that are most often opened by mistake.
var signatures = []struct{ start, what string }{
	{"%PDF", "a PDF document"},
	{"PK\x03\x04", "a ZIP archive, or a Word or OpenDocument file"},
	{"\xd0\xcf\x11\xe0", "a Word or other Office document"},
	{`{\rtf`, "a Rich Text (RTF) document"},
	{"\x7fELF", "an executable program"},
	{"\x89PNG", "a PNG picture"},
	{"\xff\xd8\xff", "a JPEG picture"},
	{"GIF8", "a GIF picture"},
	{"\x1f\x8b", "a gzip archive"},
	{"<!DOCTYPE", "a web page"},
	{"<!doctype", "a web page"},
	{"<html", "a web page"},
	{"\xfd", "a memory image from BSAVE"},
}

// decode returns a file's text, and notes its form in f. If enc is nil, the encoding is guessed.
// SavedBy is the dialect that wrote a binary save, and nil for text.
func (f *File) decode(data []byte, enc encoding.Encoding) (contents string, savedBy *dialect.Dialect, err error) {
	if len(data) > MaxSize {
		return "", nil, fmt.Errorf("the limit is %d MiB in a program", MaxSize>>20)
	}

	listing, savedBy, err := listBinarySave(data)
	if savedBy != nil {
		if enc == nil {
			enc = charmap.CodePage437
		}
		decoded, _ := enc.NewDecoder().Bytes(listing)
		f.Form = Form{enc, "\r\n"}
		return string(decoded), savedBy, err
	}

	for _, s := range signatures {
		if bytes.HasPrefix(data, []byte(s.start)) && text.UTF16(data) == nil {
			return "", nil, fmt.Errorf("this is %s, not BASIC text; save the program as plain text", s.what)
		}
	}

	// DOS left whatever was in memory after a file's Ctrl-Z, and that would mislead the guess.
	if enc == nil && text.UTF16(data) == nil {
		data, _, _ = bytes.Cut(data, []byte("\n\x1a"))
	}
	if enc == nil || bytes.HasPrefix(data, []byte(text.ByteOrderMark)) {
		enc = text.Guess(data)
	}
	contents, err = decodeAs(data, enc)
	if err != nil {
		return "", nil, err
	}
	f.Form = formOf(data, contents, enc)

	contents = cutAtDOSEnd(strings.TrimPrefix(contents, text.ByteOrderMark))
	if !isDOSPage(enc) {
		plain := Normalised(contents)
		f.Normalised = plain != contents
		contents = plain
	}
	if isBinary(contents) {
		return "", nil, errors.New("this is binary data, not BASIC text")
	}
	return contents, nil, nil
}

func decodeAs(data []byte, enc encoding.Encoding) (string, error) {
	if enc != unicode.UTF8BOM {
		decoded, err := enc.NewDecoder().Bytes(data)
		return string(decoded), err
	}
	// DecodeMixed keeps what is valid UTF-8, and picks a code page for the stray bytes of each line.
	var decoded strings.Builder
	for line := range bytes.Lines(data) {
		decoded.WriteString(text.DecodeMixed(line))
	}
	return decoded.String(), nil
}

// isDOSPage tells whether character 255 is a no-break space, which DOS programs used on purpose.
func isDOSPage(enc encoding.Encoding) bool {
	page, ok := enc.(*charmap.Charmap)
	return ok && page.DecodeByte(255) == noBreakSpace
}

const (
	noBreakSpace       = '\u00a0'
	narrowNoBreakSpace = '\u202f'
	controlZ           = 0x1a
	escape             = 0x1b
)

// Normalised returns text as it looks: an accent is one with its letter, and a no-break space is a space.
func Normalised(s string) string {
	s = norm.NFC.String(s)
	s = strings.ReplaceAll(s, string(noBreakSpace), " ")
	return strings.ReplaceAll(s, string(narrowNoBreakSpace), " ")
}

// cutAtDOSEnd drops a Ctrl-Z that is not within a string, and whatever padding follows it.
func cutAtDOSEnd(s string) string {
	quoted := false
	for i := range len(s) {
		switch s[i] {
		case '"':
			quoted = !quoted
		case '\n', '\r':
			quoted = false
		case controlZ:
			if !quoted || strings.Trim(s[i:], "\x1a\x00") == "" {
				return s[:i]
			}
		}
	}
	return strings.TrimRight(s, "\x00")
}

// isBinary tells whether s has too many zeros or control characters to be text. Old programs have a few in strings.
func isBinary(s string) bool {
	controls := 0
	for i := range len(s) {
		isUsual := s[i] >= '\a' && s[i] <= '\r' || s[i] == escape
		if s[i] < ' ' && !isUsual {
			controls++
		}
	}
	hasManyZeros := strings.Count(s, "\x00") > len(s)/200+1
	hasManyControls := controls > len(s)/12+4
	return hasManyZeros || hasManyControls
}
