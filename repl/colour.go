package repl

import (
	"io"
	"slices"
	"strings"

	"github.com/fatih/color"
	"github.com/rivo/uniseg"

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
	if width := widthOf(s.Writer); width > 0 {
		painted = fitted(painted, width)
	}
	painted.Location, painted.Carets = s.paint(strong, painted.Location), s.paint(alarming, painted.Carets)
	painted.Hint, painted.Advice = s.paint(helpful, painted.Hint), s.paint(quiet, painted.Advice)
	s.print(painted.Details())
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
		if e.Hint = strings.TrimSpace(wrap(e.Hint, width, indent)); e.Carets != "" {
			e.Hint = "\n" + indent + e.Hint
		}
	}
	return e
}

// shortened cuts text that would take more than so many cells.
func shortened(text string, cells int) string {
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
