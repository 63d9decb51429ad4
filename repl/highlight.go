package repl

import (
	"strings"

	"basic/interp"
	"basic/repl/internal/host"
)

var tokenStyles = map[interp.TokenKind]host.Style{
	interp.Keyword: host.Tone(33), interp.String: host.Tone(28), interp.Number: host.Tone(166), interp.Comment: host.Quiet,
	interp.LineNumber: host.Tone(133), interp.Reference: host.Tone(133),
}

// highlight returns a line of BASIC that is safe to show.
func highlight(s *host.Stream, d interp.Dialect, line string) string {
	if line = interp.Printable(line); !s.Coloured {
		return line
	}
	if c, _ := findCommand(line, d); c != nil {
		word, _ := splitCommand(line)
		return strings.Replace(line, word, s.Paint(host.Strong, word), 1)
	}
	var out strings.Builder
	copied := 0
	for _, token := range d.Tokens(line) {
		out.WriteString(line[copied:token.Start] + s.Paint(tokenStyles[token.Kind], line[token.Start:token.End]))
		copied = token.End
	}
	return out.String() + line[copied:]
}
