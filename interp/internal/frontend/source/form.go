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
	Newline  string
}

func formOf(data []byte, contents string, enc encoding.Encoding) Form {
	form := Form{Encoding: enc}
	if enc == unicode.UTF8BOM && !bytes.HasPrefix(data, []byte(text.ByteOrderMark)) {
		form.Encoding = nil
	}
	if end := strings.IndexAny(contents, "\r\n"); end >= 0 && contents[end] == '\r' {
		if form.Newline = "\r"; strings.Contains(contents, "\r\n") {
			form.Newline = "\r\n"
		}
	}
	return form
}

// Encode puts UTF-8 text in this form. If it would not then be read back the same, given the
// encoding that the user has named or nil, the result is UTF-8 with a mark that says so.
func (f Form) Encode(plain []byte, named encoding.Encoding) (data []byte, kept bool) {
	if f.Newline != "" {
		plain = bytes.ReplaceAll(plain, []byte("\n"), []byte(f.Newline))
	}
	if f.Encoding == nil {
		return plain, true
	}
	data, err := f.Encoding.NewEncoder().Bytes(plain)
	back, _, unread := new(File).decode(data, named)
	if err == nil && unread == nil && (back == string(plain) || back == Normalised(string(plain))) {
		return data, true
	}
	return append([]byte(text.ByteOrderMark), plain...), false
}
