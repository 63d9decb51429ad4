package source

import (
	"strings"

	"golang.org/x/text/encoding"
)

// Text returns what a file holds, in UTF-8 and with \n after each line. Enc may be nil.
func Text(data []byte, enc encoding.Encoding) (string, error) {
	contents, _, err := new(File).decode(data, enc)
	contents = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(contents)
	if contents != "" && !strings.HasSuffix(contents, "\n") {
		contents += "\n"
	}
	return contents, err
}
