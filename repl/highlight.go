package repl

import (
	"strings"

	"basic/interp"
	"basic/repl/internal/host"
)

var tokenStyles = map[interp.TokenKind]host.Style{
	interp.Keyword:    host.Tone(33),  // blue
	interp.String:     host.Tone(28),  // green
	interp.Number:     host.Tone(166), // orange
	interp.LineNumber: host.Tone(133), // purple
	interp.Reference:  host.Tone(133),
	interp.Comment:    host.Quiet,
}

// highlight returns a line of BASIC or a command, safe to show on a stream, and coloured if that is.
func highlight(s *host.Stream, d interp.Dialect, line string) string {
	line = interp.Printable(line)
	if !s.Coloured {
		return line
	}
	if c, _ := findCommand(line, d); c != nil {
		word, _ := splitCommand(line)
		return strings.Replace(line, word, s.Paint(host.Strong, word), 1)
	}

	var out strings.Builder
	copied := 0
	for _, token := range d.Tokens(line) {
		out.WriteString(line[copied:token.Start])
		out.WriteString(s.Paint(tokenStyles[token.Kind], line[token.Start:token.End]))
		copied = token.End
	}
	return out.String() + line[copied:]
}

// highlighted is highlight for standard output and the current dialect.
func (p *prompt) highlighted(line string) string { return highlight(p.Out, p.dialect(), line) }
