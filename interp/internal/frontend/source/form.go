package source

import (
	"bytes"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"basic/interp/internal/base/text"
)

// Form is how a file was saved. The zero value is plain UTF-8.
type Form struct {
	Encoding encoding.Encoding
	Newline  string // "\r\n", "\r", or "" for "\n"
}

func formOf(data []byte, contents string, enc encoding.Encoding) Form {
	form := Form{Encoding: enc}
	if enc == unicode.UTF8BOM && !bytes.HasPrefix(data, []byte(text.ByteOrderMark)) {
		form.Encoding = nil
	}
	if end := strings.IndexAny(contents, "\r\n"); end >= 0 && contents[end] == '\r' {
		form.Newline = "\r"
		if strings.Contains(contents, "\r\n") {
			form.Newline = "\r\n"
		}
	}
	return form
}

// Encode converts UTF-8 text to this form. Named is the encoding that the user has asked for, or nil.
// If reading the result would not give the same text back, Encode returns UTF-8 with a byte order mark
// instead, and kept is false.
func (f Form) Encode(plain []byte, named encoding.Encoding) (data []byte, kept bool) {
	if f.Newline != "" {
		plain = bytes.ReplaceAll(plain, []byte("\n"), []byte(f.Newline))
	}
	if f.Encoding == nil {
		return plain, true
	}
	data, err := f.Encoding.NewEncoder().Bytes(plain)
	back, _, readErr := new(File).decode(data, named)
	isSame := back == string(plain) || back == Normalised(string(plain))
	if err == nil && readErr == nil && isSame {
		return data, true
	}
	return append([]byte(text.ByteOrderMark), plain...), false
}
