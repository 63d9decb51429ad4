package interp

import "basic/interp/internal/source"

// Reformatted is a program's file, written out again.
type Reformatted struct {
	Text string // in UTF-8, with \n after each line
}

// Reformat returns the text of a file, however it was saved.
func Reformat(data []byte, format Format) (Reformatted, error) {
	enc, err := format.encoding()
	if err != nil {
		return Reformatted{}, err
	}
	text, err := source.Text(data, enc)
	return Reformatted{Text: text}, err
}
