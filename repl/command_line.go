package repl

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"basic/interp"
)

func splitCommand(line string) (word, args string) {
	line = strings.TrimLeftFunc(line, func(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' })
	rest := strings.TrimLeftFunc(line, unicode.IsLetter)
	return line[:len(line)-len(rest)], rest
}

// findCommand returns nil for a line that only starts like a command, such as list = 3.
func findCommand(line string, d interp.Dialect) (c *command, args string) {
	word, rest := splitCommand(line)
	if !d.Traits().UpperCase {
		word = strings.ToUpper(word)
	}
	i := slices.IndexFunc(commands, func(c *command) bool { return slices.Contains(c.names, word) })
	if i < 0 {
		return nil, ""
	}
	c, args = commands[i], strings.TrimSpace(rest)
	if args == "" {
		return c, ""
	}
	// LIST10 and SAVE"x" are commands. LIST$, LIST1=2 and LIST(3) are not.
	takesNoSuch := c.bare || c.only != "" && !strings.EqualFold(args, c.only)
	isVariable := strings.ContainsAny(args[:1], "=([:") && word != "HELP"
	continuesName := strings.HasPrefix(rest, args) && (!strings.ContainsAny(args[:1], `0123456789"-|`) || strings.Contains(args, "="))
	if takesNoSuch || isVariable || continuesName {
		return nil, ""
	}
	return c, args
}

// wrongCase answers a command in lower case, where keywords are upper case. A person may use any case.
func (p *prompt) wrongCase(c *command, line string) error {
	word, args := splitCommand(line)
	if p.Attended {
		return c.run(p, strings.TrimSpace(args))
	}
	return p.dialect().SyntaxError("did you mean " + strings.ToUpper(word) + "? Commands are upper case in this dialect")
}

// otherWords are what people type for a command when they do not know its name.
var otherWords = map[string]string{
	"BYE": "QUIT leaves", "EXIT": "QUIT leaves", "QUIT": "QUIT leaves", "Q": "QUIT leaves", "HELP": "HELP alone shows how to begin",
	"CLEAR SCREEN": "CLS clears the screen", "HOME": "CLS clears the screen", "START": "RUN starts the program",
	"DIR": "FILES lists the files", "LS": "FILES lists the files", "CATALOG": "FILES lists the files", "CAT": "FILES lists the files",
}

// suggestCommand improves the hint of a syntax error in a line that is nearly a command.
func (p *prompt) suggestCommand(line string, err error) error {
	var failure *interp.Error
	word, rest := splitCommand(line)
	if !errors.As(err, &failure) || failure.Source != interp.Printable(line) {
		return err
	}
	if meant := otherWords[strings.ToUpper(strings.Trim(line, " ()!.?"))]; meant != "" {
		failure.Hint, failure.Advice = meant, ""
		return err
	}
	isKeyword := slices.Contains(p.dialect().Keywords(), strings.ToUpper(word))
	named, _ := findCommand(strings.ToUpper(word), p.dialect())
	if !strings.Contains(failure.Hint, "statement") || isKeyword && named == nil {
		return err
	}
	var names []string
	for _, c := range commands {
		names = append(names, c.names...)
	}
	if near := interp.Nearest(word, names); near == word && near != "" && rest != "" {
		failure.Hint = word + " takes nothing after it"
	} else if near != "" && !strings.HasPrefix(strings.TrimSpace(rest), "=") {
		failure.Hint = "did you mean " + near + "?"
	} else if rest == "" && p.Attended {
		failure.Hint += "; HELP shows how to begin"
	}
	return err
}

// numbers reads up to len(defaults) whole numbers with commas between. One that is left out keeps its default,
// and a dot is the current line.
func (p *prompt) numbers(args, name string, defaults ...int) ([]int, error) {
	fields := strings.Split(args, ",")
	if len(fields) > len(defaults) {
		return nil, p.misuse(name)
	}
	for i, field := range fields {
		if field = strings.TrimSpace(field); field == "" {
			continue
		}
		if field == "." {
			defaults[i] = p.current
			continue
		}
		number, err := strconv.ParseUint(field, 10, 31)
		if err != nil {
			return nil, p.misuse(name)
		}
		defaults[i] = int(number)
	}
	return defaults, nil
}

func (p *prompt) misuse(name string) error {
	i := slices.IndexFunc(commands, func(c *command) bool { return c.names[0] == name })
	return p.dialect().SyntaxError("it is written " + strings.ReplaceAll(commands[i].usage, "\n", ", or "))
}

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
