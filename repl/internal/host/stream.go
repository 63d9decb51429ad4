package host

import (
	"io"
	"strings"

	"github.com/fatih/color"

	"basic/interp"
)

// A Style is how some text looks. A nil one is plain.
type Style []color.Attribute

// Tone returns the style for one of a terminal's 256 colours. Mid-tones show on both dark and light backgrounds.
func Tone(index color.Attribute) Style {
	const foreground, byIndex = 38, 5
	return Style{foreground, byIndex, index}
}

// The styles of messages.
var (
	Alarming = append(Tone(160), color.Bold) // errors, in red
	Helpful  = Tone(166)                     // hints and warnings, in orange
	Quiet    = Tone(244)                     // notices, in grey
	Strong   = Style{color.Bold}
)

// A Stream is somewhere to write, in colour or not.
type Stream struct {
	io.Writer
	Coloured bool
	Err      error // the first that Print has met
}

// Print joins some pieces, and writes them at once.
func (s *Stream) Print(pieces ...string) {
	_, err := io.WriteString(s.Writer, strings.Join(pieces, ""))
	if s.Err == nil {
		s.Err = err
	}
}

// Paint returns text in a style, or as it is if the stream is not coloured.
func (s *Stream) Paint(style Style, text string) string {
	if !s.Coloured || text == "" || style == nil {
		return text
	}
	c := color.New(style...)
	// Left alone, the library would decide by the process's standard output.
	c.EnableColor()
	return c.Sprint(text)
}

// Details prints what follows an error's message: its place, source line, carets and hint.
func (s *Stream) Details(e *interp.Error) {
	painted := *e
	if width := widthOf(s.Writer); width > 0 {
		painted = fitted(painted, width)
	}
	painted.Location = s.Paint(Strong, painted.Location)
	painted.Carets = s.Paint(Alarming, painted.Carets)
	painted.Hint = s.Paint(Helpful, painted.Hint)
	painted.Advice = s.Paint(Quiet, painted.Advice)
	s.Print(painted.Details())
}
