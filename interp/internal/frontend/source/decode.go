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
	number := strings.TrimLeft(lower, "cp-")
	for _, spelling := range []string{name, "cp" + number, "windows-" + number, strings.ReplaceAll(lower, "-", "")} {
		if found := registered(spelling); found != nil {
			return found, nil
		}
	}
	return nil, fmt.Errorf("there is no encoding called %q; try utf-8, utf-16, cp437 or windows-1252", name)
}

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

// decode returns a file's text, and notes its form. Enc may be nil. Only a binary save tells its dialect.
func (f *File) decode(data []byte, enc encoding.Encoding) (contents string, savedBy *dialect.Dialect, err error) {
	if len(data) > MaxSize {
		return "", nil, fmt.Errorf("the limit is %d MiB in a program", MaxSize>>20)
	}
	if listing, savedBy, err := listBinarySave(data); savedBy != nil {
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
	if enc == nil && text.UTF16(data) == nil {
		data, _, _ = bytes.Cut(data, []byte("\n\x1a"))
	}
	if enc == nil || bytes.HasPrefix(data, []byte(text.ByteOrderMark)) {
		enc = text.Guess(data)
	}
	if contents, err = decodeAs(data, enc); err != nil {
		return "", nil, err
	}
	f.Form = formOf(data, contents, enc)
	if contents = cutAtDOSEnd(strings.TrimPrefix(contents, text.ByteOrderMark)); !isDOSPage(enc) {
		plain := Normalised(contents)
		contents, f.Normalised = plain, plain != contents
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

const noBreakSpace = '\u00a0'

// Normalised returns text as it looks: an accent is one with its letter, and a no-break space is a space.
func Normalised(s string) string {
	return strings.ReplaceAll(strings.ReplaceAll(norm.NFC.String(s), string(noBreakSpace), " "), "\u202f", " ")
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
		case 0x1a:
			if !quoted || strings.Trim(s[i:], "\x1a\x00") == "" {
				return s[:i]
			}
		}
	}
	return strings.TrimRight(s, "\x00")
}

func isBinary(s string) bool {
	controls := 0
	for i := range len(s) {
		if s[i] < '\a' || s[i] > '\r' && s[i] < ' ' && s[i] != 0x1b {
			controls++
		}
	}
	return strings.Count(s, "\x00") > len(s)/200+1 || controls > len(s)/12+4
}
