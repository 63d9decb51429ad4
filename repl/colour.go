package repl

import (
	"io"
	"strings"

	"github.com/fatih/color"

	"basic/interp"
)

// A style is some attributes of text. The colours are mid-tones, which show on dark and light backgrounds.
type style []color.Attribute

func tone(index color.Attribute) style { return style{38, 5, index} }

var (
	alarming = append(tone(160), color.Bold)
	helpful  = tone(166)
	quiet    = tone(244)
	strong   = style{color.Bold}

	tokenStyles = map[interp.TokenKind]style{
		interp.Keyword: tone(33), interp.String: tone(28), interp.Number: tone(166), interp.Comment: quiet,
		interp.LineNumber: tone(133), interp.Reference: tone(133),
	}
)

// A stream is somewhere to write, in colour or not. It keeps the first error.
type stream struct {
	io.Writer
	coloured bool
	err      error
}

func (s *stream) print(pieces ...string) {
	if _, err := io.WriteString(s.Writer, strings.Join(pieces, "")); s.err == nil {
		s.err = err
	}
}

func (s *stream) paint(attributes style, text string) string {
	if !s.coloured || text == "" || attributes == nil {
		return text
	}
	c := color.New(attributes...)
	c.EnableColor()
	return c.Sprint(text)
}

// code returns a line of BASIC that is safe to show.
func (s *stream) code(d interp.Dialect, line string) string {
	if line = interp.Printable(line); !s.coloured {
		return line
	}
	if c, _ := findCommand(line, d); c != nil {
		word, _ := splitCommand(line)
		return strings.Replace(line, word, s.paint(strong, word), 1)
	}
	var out strings.Builder
	copied := 0
	for _, token := range d.Tokens(line) {
		out.WriteString(line[copied:token.Start] + s.paint(tokenStyles[token.Kind], line[token.Start:token.End]))
		copied = token.End
	}
	return out.String() + line[copied:]
}

func (s *stream) details(e *interp.Error) {
	painted := *e
	painted.Location, painted.Carets = s.paint(strong, e.Location), s.paint(alarming, e.Carets)
	painted.Hint, painted.Advice = s.paint(helpful, e.Hint), s.paint(quiet, e.Advice)
	s.print(painted.Details())
}
