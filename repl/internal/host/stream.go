package host

import (
	"io"
	"slices"
	"strings"

	"github.com/fatih/color"
	"github.com/rivo/uniseg"

	"basic/interp"
)

// A style is some attributes of text. The colours are mid-tones, which show on dark and light backgrounds.
type Style []color.Attribute

func Tone(index color.Attribute) Style { return Style{38, 5, index} }

var (
	Alarming = append(Tone(160), color.Bold)
	Helpful  = Tone(166)
	Quiet    = Tone(244)
	Strong   = Style{color.Bold}
)

// A stream is somewhere to write, in colour or not. It keeps the first error.
type Stream struct {
	io.Writer
	Coloured bool
	Err      error
}

func (s *Stream) Print(pieces ...string) {
	if _, err := io.WriteString(s.Writer, strings.Join(pieces, "")); s.Err == nil {
		s.Err = err
	}
}

func (s *Stream) Paint(attributes Style, text string) string {
	if !s.Coloured || text == "" || attributes == nil {
		return text
	}
	c := color.New(attributes...)
	c.EnableColor()
	return c.Sprint(text)
}

func (s *Stream) Details(e *interp.Error) {
	painted := *e
	if width := widthOf(s.Writer); width > 0 {
		painted = fitted(painted, width)
	}
	painted.Location, painted.Carets = s.Paint(Strong, painted.Location), s.Paint(Alarming, painted.Carets)
	painted.Hint, painted.Advice = s.Paint(Helpful, painted.Hint), s.Paint(Quiet, painted.Advice)
	s.Print(painted.Details())
}

// fitted keeps an error's carets beneath its line, and its hint's words whole, on a narrow screen.
func fitted(e interp.Error, width int) interp.Error {
	const indent, gap = "  ", "..."
	room, source := width-len(indent)-1, []rune(e.Source)
	isPlain := !slices.ContainsFunc(source, func(r rune) bool { return uniseg.StringWidth(string(r)) != 1 })
	if len(source) > room && room > 4*len(gap) && isPlain {
		if from := min(strings.IndexByte(e.Carets, '^')-room/2, len(source)-room); from > 0 {
			source, e.Carets = append([]rune(gap), source[from+len(gap):]...), e.Carets[from:]
		}
		if len(source) > room {
			source = append(source[:room-len(gap)], []rune(gap)...)
		}
		e.Source, e.Carets = string(source), e.Carets[:min(len(e.Carets), room+1)]
	}
	if len(e.Carets)+len(e.Hint) >= room && e.Hint != "" {
		if e.Hint = strings.TrimSpace(Wrap(e.Hint, width, indent)); e.Carets != "" {
			e.Hint = "\n" + indent + e.Hint
		}
	}
	return e
}

// shortened cuts text that would take more than so many cells.
func Shortened(text string, cells int) string {
	const gap = "..."
	if uniseg.StringWidth(text) <= cells {
		return text
	}
	kept := ""
	for characters := uniseg.NewGraphemes(text); characters.Next() && uniseg.StringWidth(kept+characters.Str()+gap) <= cells; {
		kept += characters.Str()
	}
	return kept + gap
}

func Wrap(paragraph string, width int, indent string) (text string) {
	line := indent
	for word := range strings.FieldsSeq(paragraph) {
		if line != indent && uniseg.StringWidth(line+word) >= width {
			text, line = text+strings.TrimRight(line, " ")+"\n", indent
		}
		line += word + " "
	}
	return text + strings.TrimRight(line, " ") + "\n"
}
