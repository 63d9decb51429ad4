package builtin

import (
	"cmp"
	"context"
	"io"
	"strings"
	"unicode"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/optional"
)

// Shell has the system run a command, or with none talk to the user.
type Shell func(ctx context.Context, command, folder string, environment []string, output io.Writer) error

// A dosCommand is a line for DOS.
type dosCommand struct{ name, argument, output string }

func readCommand(line string) (c dosCommand) {
	line, output, _ := strings.Cut(line, ">")
	line = strings.TrimSpace(line)
	end := strings.IndexFunc(line+" ", func(r rune) bool { return !unicode.IsLetter(r) })
	c.name, c.output = strings.ToUpper(line[:end]), strings.TrimSpace(output)
	for word := range strings.FieldsSeq(line[end:]) {
		if isSwitch := len(word) == 2 && word[0] == '/'; !isSwitch && c.argument == "" {
			c.argument = word
		}
	}
	if strings.ContainsAny(line+output, "|<>;&") || !strings.ContainsAny((line + " ")[end:end+1], " \t./\\") {
		c.name = ""
	}
	return c
}

// dosCommands return what they show.
var dosCommands = map[string]func(r *Runtime, argument string) string{
	"CLS": func(r *Runtime, _ string) string {
		r.PC().ClearScreen(optional.Omitted, false)
		return ""
	},
	"DIR": func(r *Runtime, pattern string) string {
		_, found := r.Files.Match(cmp.Or(pattern, "*"))
		return strings.Join(append(found, ""), "\n")
	},
	"CD": (*Runtime).changeFolder, "CHDIR": (*Runtime).changeFolder,
	"TYPE": func(r *Runtime, name string) string {
		const longest = 16 << 20
		shown := text.DecodeLine(r.Files.Fetch(name, longest))
		return strings.ReplaceAll(strings.TrimRight(shown, "\x1a"), "\r\n", "\n")
	},
}

func (r *Runtime) changeFolder(name string) string {
	if name == "" {
		return r.Files.Folder() + "\n"
	}
	r.Files.ChangeFolder(name)
	return ""
}

func refuseShell() {
	diag.Raise(diag.PermissionDenied, "SHELL does only CLS, DIR, CD and TYPE itself; other commands need --allow-shell, and no --sandbox")
}

func vetShell(a []*value) {
	if a[0] != nil && dosCommands[readCommand(string(a[0].Text)).name] == nil {
		refuseShell()
	}
}

func (r *Runtime) shell(line string) {
	r.Files.FlushAll()
	if command := readCommand(line); dosCommands[command.name] != nil {
		r.obey(command)
		return
	}
	if r.Shell == nil {
		refuseShell()
	}
	r.Console.FinishLine()
	if err := r.Shell(r.Console.Context, line, r.Files.Folder(), r.Environment, r.Console.Output); err != nil {
		diag.Raise(diag.IllegalCall, "the shell could not be run: "+diag.Printable(err.Error()))
	}
}

// obey shows a command's failure and goes on, as DOS did.
func (r *Runtime) obey(command dosCommand) {
	var shown string
	if err := diag.Catch(func() { shown = dosCommands[command.name](r, command.argument) }); err != nil {
		if !err.Kind.Trappable() {
			panic(err)
		}
		r.Console.Warn(command.name + " failed: " + err.Hint)
	}
	switch {
	case strings.EqualFold(command.output, "NUL"):
	case command.output != "":
		r.Files.Replace(command.output, []byte(shown), 0)
	default:
		r.Console.Text(r.encode(shown).Text)
	}
}
