package repl

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"basic/interp"
)

// splitCommand returns the letters that a line starts with, and all that follows them.
func splitCommand(line string) (word, rest string) {
	const byteOrderMark = '\ufeff'
	line = strings.TrimLeftFunc(line, func(r rune) bool { return unicode.IsSpace(r) || r == byteOrderMark })
	rest = strings.TrimLeftFunc(line, unicode.IsLetter)
	return line[:len(line)-len(rest)], rest
}

// commandNamed returns nil if there is no such command.
func commandNamed(name string) *command {
	for _, c := range commands {
		if slices.Contains(c.names, name) {
			return c
		}
	}
	return nil
}

func commandNames() (names []string) {
	for _, c := range commands {
		names = append(names, c.names...)
	}
	return names
}

// findCommand returns a line's command and its arguments.
// It returns nil for a line that only starts like a command, such as list = 3.
func findCommand(line string, d interp.Dialect) (c *command, args string) {
	word, rest := splitCommand(line)
	if !d.Traits().UpperCase {
		word = strings.ToUpper(word)
	}
	c = commandNamed(word)
	if c == nil {
		return nil, ""
	}
	args = strings.TrimSpace(rest)
	if args == "" {
		return c, ""
	}

	if c.bare || (c.only != "" && !strings.EqualFold(args, c.only)) {
		return nil, ""
	}
	// LIST = 3, LIST(3) and LIST: use the word as a variable or a label. But HELP = asks about the sign.
	first := args[:1]
	if strings.ContainsAny(first, "=([:") && word != "HELP" {
		return nil, ""
	}
	// With no space after the word, LIST10 and SAVE"x" are commands. LIST$ and LIST1=2 are longer names.
	isJoined := strings.HasPrefix(rest, args)
	looksLikeArgument := strings.ContainsAny(first, `0123456789"-|`) && !strings.Contains(args, "=")
	if isJoined && !looksLikeArgument {
		return nil, ""
	}
	return c, args
}

// command is findCommand, but gives way to the program's own procedures.
func (p *prompt) command(line string) (c *command, args string) {
	c, args = findCommand(line, p.dialect())
	if c == nil || p.yields(c, line) {
		return nil, ""
	}
	return c, args
}

// commandInAnyCase is command for a line whose case may be wrong.
func (p *prompt) commandInAnyCase(line string) *command {
	c, _ := p.command(strings.ToUpper(line))
	if c == nil || p.yields(c, line) {
		return nil
	}
	return c
}

// yields tells whether a line that looks like a command calls the program's own procedure instead.
func (p *prompt) yields(c *command, line string) bool {
	if !c.yields {
		return false
	}
	p.sync() // the procedure may have just been typed
	word, _ := splitCommand(line)
	return p.Session.Defines(word)
}

// wrongCase answers a command in lower case, where keywords are upper case. A person may use any case.
func (p *prompt) wrongCase(c *command, line string) error {
	word, args := splitCommand(line)
	if p.Attended {
		return c.run(p, strings.TrimSpace(args))
	}
	hint := "did you mean " + strings.ToUpper(word) + "? Commands are upper case in this dialect"
	return p.dialect().SyntaxError(hint)
}

// numbers reads the arguments of the named command: up to len(defaults) whole numbers, with commas between.
// One that is left out keeps its default, and a dot is the current line.
func (p *prompt) numbers(args, name string, defaults ...int) ([]int, error) {
	fields := strings.Split(args, ",")
	if len(fields) > len(defaults) {
		return nil, p.misuse(name)
	}

	values := slices.Clone(defaults)
	for i, field := range fields {
		field = strings.TrimSpace(field)
		switch field {
		case "":
		case ".":
			values[i] = p.current
		default:
			number, err := strconv.ParseUint(field, 10, 31)
			if err != nil {
				return nil, p.misuse(name)
			}
			values[i] = int(number)
		}
	}
	return values, nil
}

// misuse returns the error that shows how the named command is written.
func (p *prompt) misuse(name string) error {
	forms := strings.ReplaceAll(commandNamed(name).usage, "\n", ", or ")
	return p.dialect().SyntaxError("it is written " + forms)
}
