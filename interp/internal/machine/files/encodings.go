package files

import (
	"bytes"
	"math"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/console"
	"basic/interp/internal/machine/scan"
)

// setEncoding makes a text file use the encoding that the user has named. With nil, it writes UTF-8.
func (f *File) setEncoding(named encoding.Encoding) {
	f.encoding = named
	f.in.Page, _ = named.(*charmap.Charmap)
	if named == nil || !f.Mode.writesText() {
		return
	}

	var encoded bytes.Buffer
	encoder := transform.NewWriter(&encoded, named.NewEncoder())
	if f.offset > 0 {
		// A byte-order mark belongs only at the start of a file. This makes the encoder write its mark now,
		// where it is thrown away.
		_, _ = encoder.Write([]byte(" "))
	}
	f.Vet = f.encodable
	f.Deliver = func(data []byte) {
		encoded.Reset()
		_, _ = encoder.Write(data) // it cannot fail, since Vet has passed each character
		f.write(encoded.Bytes())
	}
}

// encodable returns the character to write for a code, or raises an error if the file's encoding has none.
func (f *File) encodable(code rune) rune {
	r := f.Style().Charset.Rune(code)
	_, err := f.encoding.NewEncoder().String(string(r))
	if err == nil {
		return r
	}

	// A program that writes CHR$(200) means the byte, in whatever code page it was made for.
	decoded, _ := f.encoding.NewDecoder().String(string([]byte{byte(code)}))
	sameByte, _ := utf8.DecodeRuneInString(decoded)
	if code > math.MaxUint8 || sameByte == utf8.RuneError {
		diag.Raise(diag.IllegalCall, "the encoding that --encoding names has no "+diag.Printable(string(r)))
	}
	return sameByte
}

// decode turns a line or an item of the file into a string.
func (f *File) decode(data []byte) text.String {
	if f.in.Binary {
		return fromBytes(data)
	}
	if f.isInNamedEncoding(data) {
		data, _ = f.encoding.NewDecoder().Bytes(data)
	}
	return f.Style().Charset.Encode(text.DecodeLine(data))
}

// isInNamedEncoding reports whether data needs the encoding that the user has named.
// What looks like UTF-8 does not, since it may have been written by a run that named none.
func (f *File) isInNamedEncoding(data []byte) bool {
	if f.encoding == nil {
		return false
	}
	if !utf8.Valid(data) {
		return true
	}
	// Text in a code page can be valid UTF-8 by chance.
	return f.in.Page != nil && !f.isUTF16() && !text.SurelyUTF8(data)
}

// isUTF16 reports whether the file is UTF-16, which reaches the scanner as UTF-8.
func (f *File) isUTF16() bool {
	decoder, ok := f.source.(*scan.Decoder)
	return ok && decoder.Wide
}

// toBytes returns one byte for each character, and raises an error if one does not fit.
func toBytes(s text.String) []byte {
	data := make([]byte, len(s))
	for i, code := range s {
		data[i] = console.ToByte(code)
	}
	return data
}

func fromBytes(data []byte) text.String {
	s := make(text.String, len(data))
	for i, b := range data {
		s[i] = rune(b)
	}
	return s
}
