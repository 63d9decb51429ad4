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

// Shell has the system run a command in a folder. Given no command, it starts a shell for the user to type at.
type Shell func(ctx context.Context, command, folder string, environment []string, output io.Writer) error

// shell does a few of DOS's commands itself, and passes any other to r.Shell.
var shell = &Routine{
	Name:   "shell",
	Params: []Param{OptionalText},
	Traits: NoC | Shells,
	Cost:   yieldCost,
	Vet:    vetShell,
	Run:    action(runShell),
}

func runShell(r *Runtime, args []value) {
	line := r.decode(args[0].Text)
	// The command may read a file that the program is writing.
	r.Files.FlushAll()

	if command, ok := readDOSCommand(line); ok {
		r.obey(command)
		return
	}

	if r.Shell == nil {
		refuseShell()
	}
	r.Console.FinishLine()
	err := r.Shell(r.Console.Context, line, r.Files.Folder(), r.Environment, r.Console.Output)
	if err != nil {
		diag.Raise(diag.IllegalCall, "the shell could not be run: "+diag.Printable(err.Error()))
	}
}

// vetShell is called only where other programs may not be run.
func vetShell(constants []*value) {
	line := constants[0]
	if line == nil {
		return
	}
	if _, ok := readDOSCommand(string(line.Text)); !ok {
		refuseShell()
	}
}

func refuseShell() {
	diag.Raise(diag.PermissionDenied,
		"SHELL does only CLS, DIR, CD and TYPE itself; other commands need --allow-shell, and no --sandbox")
}

// A dosCommand is a line such as DIR *.BAS /W > LIST.TXT.
type dosCommand struct {
	name     string // in upper case
	argument string // the first word after the name that is not a switch
	output   string // the file after >, if any
}

// readDOSCommand takes a line apart, and tells whether it is a command that SHELL does itself.
func readDOSCommand(line string) (command dosCommand, ok bool) {
	line, output, _ := strings.Cut(line, ">")
	// Pipes, other redirections and lists of commands need a real shell.
	if strings.ContainsAny(line+output, "|<>;&") {
		return dosCommand{}, false
	}

	line = strings.TrimSpace(line)
	rest := strings.TrimLeftFunc(line, unicode.IsLetter)
	// DOS needs no space in CD.. or DIR/W, but DIR2 is some other program.
	if rest != "" && !strings.ContainsAny(rest[:1], " \t./\\") {
		return dosCommand{}, false
	}

	command.name = strings.ToUpper(strings.TrimSuffix(line, rest))
	command.output = strings.TrimSpace(output)
	for word := range strings.FieldsSeq(rest) {
		isSwitch := len(word) == 2 && word[0] == '/'
		if !isSwitch {
			command.argument = word
			break
		}
	}
	return command, dosCommands[command.name] != nil
}

// obey runs a command, and sends what it shows to the right place.
func (r *Runtime) obey(command dosCommand) {
	var shown string
	err := diag.Catch(func() { shown = dosCommands[command.name](r, command.argument) })
	if err != nil {
		if !err.Kind.Trappable() {
			panic(err)
		}
		// DOS reported a command's failure, and the program went on.
		r.Console.Warn(command.name + " failed: " + err.Hint)
	}

	switch {
	case command.output == "":
		r.Console.Text(r.encode(shown))
	case strings.EqualFold(command.output, "NUL"):
		// This is DOS's name for nowhere.
	default:
		r.Files.Replace(command.output, []byte(shown), 0)
	}
}

// dosCommands are the commands that SHELL does itself. Each returns the text that it shows.
var dosCommands = map[string]func(r *Runtime, argument string) string{
	"CLS":   dosClearScreen,
	"DIR":   dosDirectory,
	"CD":    dosChangeFolder,
	"CHDIR": dosChangeFolder,
	"TYPE":  dosType,
}

func dosClearScreen(r *Runtime, _ string) string {
	r.PC().ClearScreen(optional.Omitted, false)
	return ""
}

func dosDirectory(r *Runtime, pattern string) string {
	_, names := r.Files.Match(cmp.Or(pattern, "*"))
	return joinLines(names, "\n")
}

func dosChangeFolder(r *Runtime, folder string) string {
	if folder == "" {
		return r.Files.Folder() + "\n"
	}
	r.Files.ChangeFolder(folder)
	return ""
}

func dosType(r *Runtime, name string) string {
	const (
		largestFile = 16 << 20
		endOfFile   = "\x1a" // Ctrl-Z, with which DOS's editors end a file
	)
	shown := text.DecodeLine(r.Files.Fetch(name, largestFile))
	shown = strings.TrimRight(shown, endOfFile)
	return strings.ReplaceAll(shown, "\r\n", "\n")
}

// joinLines puts an ending after each line, the last included.
func joinLines(lines []string, ending string) string {
	var joined strings.Builder
	for _, line := range lines {
		joined.WriteString(line + ending)
	}
	return joined.String()
}
