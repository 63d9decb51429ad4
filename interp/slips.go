package interp

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// These know a beginner's commonest slips in a typed line, and say what to type instead.

var (
	// 10 2 + 2: the line number, and the rest.
	numberedLine = pattern(`^\s*(\d+ +)(.*)$`)
	// PRINT hello world: all up to the words, and the words.
	bareWords = pattern(`(?i)^(\s*\d*\s*(?:PRINT|\?) +)(\pL+[ ,!?]+(?:[\pL\d.!?][^"=()+*/;$]*)?)$`)
	// PRINT SQR 4: all up to the function, the function, and its argument.
	bareArgument = pattern(`^(.*[^\pL])(\pL+\$?) +([\pL\d.]+\$?|"[^"]*") *$`)
	// PRINT 'hello': what is before the quotes, within them, and after them.
	singleQuotes = pattern(`(?i)^([^"'‘]*(?:PRINT|INPUT|[?=(+]) *)['‘]([^"]*)['’](.*)$`)
)

// habits are notations from school and from other languages. Each cure is a template that replaces the pattern.
var habits = []struct {
	pattern   func() *regexp.Regexp
	cure, why string
}{
	{pattern(`(\d *)[xX×]( *\d)`), "$1*$2", "* multiplies"},
	{pattern(`÷`), "/", "/ divides"},
	{pattern(`\*\*`), "^", "^ raises to a power"},
	{pattern(`==`), "=", "one = both assigns and compares"},
	{pattern(`!=`), "<>", "<> means not equal"},
	{pattern(`([\pL\d$]+) *([-+*/])= *`), "$1 = $1 $2 ", "it is written in full"},
	{pattern(`([\pL\d]+)(?:(\+)\+|(-)-) *$`), "$1 = $1 $2$3 1", "it is written in full"},
	{pattern(`([\pL\d])\[([^\[\]]*)\]`), "$1($2)", "an array has round brackets"},
	{pattern(`(?i)([^:\s\d]|\S\s+\d+) +(REM\b)`), "$1: $2", "a colon goes before REM"},
	{pattern(`(?i) DIV `), ` \ `, `\ divides, and drops the remainder`},
	{pattern(` *:= *`), " = ", "= alone assigns"},
	{pattern(` *&& *`), " AND ", "AND joins conditions"},
	{pattern(` *\|\| *`), " OR ", "OR joins conditions"},
	{pattern(`(^| )&( |$)|^&$`), "$1+$2", "+ joins strings"},
	{pattern(` +% *|(\d)%(\d)`), "$1 MOD $2", "MOD gives the remainder"},
	{pattern(`^(\s*\d*\s*)(?://|#) *`), "${1}REM ", "REM starts a comment"},
}

// betterHint says what to type in place of a line that was refused, or returns "" if it does not know the slip.
// It offers only mended lines that parse.
func (s *Session) betterHint(line string, fault *diag.Error) string {
	if hint := s.quotesHint(line); hint != "" {
		return hint
	}
	if fault.Kind != diag.Syntax || strings.HasPrefix(fault.Hint, "did you mean") {
		return ""
	}

	// Someone may use the prompt as a calculator, and type 2 + 2 =.
	show := s.dialect.Spelled("PRINT") + " "
	sum := strings.TrimRight(strings.TrimSpace(line), "=? ")
	if s.isValue(sum) {
		return "to see the answer, type " + show + sum
	}
	if parts := numberedLine().FindStringSubmatch(line); parts != nil && s.isValue(parts[2]) {
		return "to show this, type " + parts[1] + show + parts[2]
	}

	for _, habit := range habits {
		mended := replaceOutsideQuotes(line, habit.pattern(), habit.cure)
		if mended != line && s.parses(mended) {
			return habit.why + ": " + strings.TrimSpace(mended)
		}
	}
	if mended := s.withBrackets(line); mended != line && s.parses(mended) {
		return "a function's value goes in brackets: " + strings.TrimSpace(mended)
	}
	if parts := bareWords().FindStringSubmatch(line); parts != nil && s.parses(parts[1]+`"`+parts[2]+`"`) {
		return "words go in quotes: " + strings.TrimSpace(parts[1]) + ` "` + parts[2] + `"`
	}
	return ""
}

// withBrackets mends a line that ends as PRINT SQR 4 does, which some BASICs allow.
func (s *Session) withBrackets(line string) string {
	parts := bareArgument().FindStringSubmatch(line)
	if parts == nil || s.dialect.Words[s.dialect.Spelled(parts[2])].Class != dialect.Function {
		return line
	}
	return parts[1] + parts[2] + "(" + parts[3] + ")"
}

func replaceOutsideQuotes(line string, habit *regexp.Regexp, cure string) string {
	pieces := strings.Split(line, `"`)
	for i := 0; i < len(pieces); i += 2 { // every second piece is a string
		pieces[i] = habit.ReplaceAllString(pieces[i], cure)
	}
	return strings.Join(pieces, `"`)
}

// quotesHint is for a string in single quotes, which is a comment.
func (s *Session) quotesHint(line string) string {
	parts := singleQuotes().FindStringSubmatch(line)
	if parts == nil {
		return ""
	}
	if mended := parts[1] + `"` + parts[2] + `"` + parts[3]; s.parses(mended) {
		return "a string goes in double quotes: " + strings.TrimSpace(mended)
	}
	return ""
}

// warnOfQuotes is for PRINT 'hello', which is valid, and prints nothing.
func (s *Session) warnOfQuotes(line syntax.Placed) {
	if !strings.ContainsAny(line.Text, "'‘") {
		return
	}
	tokens := line.Tokens(s.dialect)
	last := tokens[max(len(tokens)-2, 0)] // the very last token only marks the end of the line
	if last.Kind != syntax.Comment {
		return
	}
	isRem := line.Text[last.Start] == 'R' || line.Text[last.Start] == 'r'
	if !isRem {
		if hint := s.quotesHint(line.Text); hint != "" {
			s.warn(s.remark(diag.Pos{Line: line.Origin, Span: last.Span}, "this is a comment; "+hint))
		}
	}
}

func (s *Session) parses(line string) bool { return syntax.Parse(line, s.dialect).Err == nil }

// isValue tells whether text is something that PRINT could show, and no attempt at a statement.
func (s *Session) isValue(text string) bool {
	line := syntax.Parse(s.dialect.Spelled("PRINT")+" "+text, s.dialect)
	if line.Err != nil || len(line.Stmts) != 1 || line.IsLoose(s.dialect) {
		return false
	}
	output, ok := line.Stmts[0].(*syntax.Print)
	if !ok || len(output.Items) != 1 {
		return false
	}
	switch x := output.Items[0].Value.(type) {
	case *syntax.Ref:
		// A lone word is a value only if it names a variable; otherwise it may be a mistyped statement.
		key := s.dialect.Key(x.Name.Spelling())
		return slices.ContainsFunc(s.Variables(), func(v Variable) bool { return s.dialect.Key(v.Name) == key })
	case *syntax.Binary:
		return x.Op != "=" // that would be an attempt at an assignment
	case *syntax.Builtin:
		return s.dialect.Words[x.Name].Class&dialect.Statement == 0
	}
	return output.Items[0].Value != nil
}

// pattern returns a function that compiles a regular expression on first use, which keeps start-up short.
func pattern(text string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}
