package repl

import (
	"errors"
	"slices"
	"strings"

	"basic/interp"
)

// otherWords are what people type for a command when they do not know its name, each with its hint.
var otherWords = map[string]string{
	"BYE":          "QUIT leaves",
	"EXIT":         "QUIT leaves",
	"QUIT":         "QUIT leaves",
	"Q":            "QUIT leaves",
	"HELP":         "HELP alone shows how to begin",
	"CLEAR SCREEN": "CLS clears the screen",
	"HOME":         "CLS clears the screen",
	"START":        "RUN starts the program",
	"DIR":          "FILES lists the files",
	"LS":           "FILES lists the files",
	"CATALOG":      "FILES lists the files",
	"CAT":          "FILES lists the files",
}

// suggestCommand returns err, with a better hint if it is a syntax error in a line that is nearly a command.
func (p *prompt) suggestCommand(line string, err error) error {
	var failure *interp.Error
	if !errors.As(err, &failure) || failure.Source != interp.Printable(line) {
		return err
	}
	if hint, known := otherWords[strings.ToUpper(strings.Trim(line, " ()!.?"))]; known {
		failure.Hint = hint
		failure.Advice = ""
		return err
	}

	// The engine's own hint stands unless it is about an unknown statement.
	word, rest := splitCommand(line)
	upper := strings.ToUpper(word)
	isStatementWord := slices.Contains(p.dialect().Keywords(), upper) && commandNamed(upper) == nil
	if !strings.Contains(failure.Hint, "statement") || isStatementWord {
		return err
	}

	near := interp.Nearest(word, commandNames())
	isAssignment := strings.HasPrefix(strings.TrimSpace(rest), "=")
	switch {
	case near != "" && near == word && rest != "":
		failure.Hint = word + " takes nothing after it"
	case near != "" && !isAssignment:
		failure.Hint = "did you mean " + near + "?"
	case rest == "" && p.Attended:
		failure.Hint += "; HELP shows how to begin"
	}
	return err
}
