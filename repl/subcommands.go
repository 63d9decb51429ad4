//go:build !js

package repl

import (
	"os"

	"basic/repl/internal/batch"
	"basic/repl/internal/build"
	"basic/repl/internal/check"
	"basic/repl/internal/gradebook"
	"basic/repl/internal/host"
	"basic/repl/internal/reformat"
)

// RunFile runs the program in the named file.
func RunFile(o Options, name string) int { return batch.RunFile(host.Options(o), name) }

// Check reports every error in some files, one on each line, without running them.
func Check(o Options, names []string) (status int) { return check.Files(host.Options(o), names) }

// CheckAsJSON is Check for an editor: it writes one array to standard output.
func CheckAsJSON(o Options, names []string) (status int) { return check.AsJSON(host.Options(o), names) }

// Formatting says what Reformat is to do.
type Formatting struct {
	Files []string
	Keep  bool // the text is not restyled
	Write bool // each file is rewritten, and not printed
}

// Reformat prints some programs tidily, or rewrites their files. It is basic fmt.
func Reformat(o Options, job Formatting) (status int) {
	return reformat.Files(host.Options(o), reformat.Formatting(job))
}

// Marking says what Mark is to do.
type Marking struct {
	Folder   string   // that holds the cases
	Programs []string // the files to mark
	Model    string   // if not empty, a program whose results are first recorded as the expected ones
	CSV      string   // if not empty, a file that also gets the table
	Exact    bool     // prompts and white space count
	Verbose  bool     // each failure is explained after the table
	HTML     string   // if not empty, a file that gets a report as a web page

	// Worker is a command, with its arguments, for a process that calls WorkForMark. If there is one, programs run in
	// such processes, so that one which crashes or stalls spoils only its own row, and Mark catches Ctrl-C to show
	// the rows so far. If there is none, Mark starts no process and catches no signal.
	Worker []string
}

// Mark runs programs on cases, and shows a table of how each did. It is basic test.
func Mark(o Options, task Marking) int {
	return gradebook.Mark(host.Options(o), gradebook.Marking(task))
}

// WorkForMark runs programs for the Mark that started this process; see Marking.Worker. It takes over the process:
// its standard input and output, its signals and its limit on memory. The caller must exit with the status at once.
func WorkForMark() int { return gradebook.Work(os.Stdin, os.Stdout) }

// Build makes an executable of the program in the named file: through C if it can, and otherwise as a Bundle.
// With emitC it writes the C instead. An empty output stands for a name like the source's, and a C file called -
// is standard output.
func Build(o Options, name, output string, emitC bool) int {
	return build.Build(host.Options(o), name, output, emitC)
}

// EmitIR writes a program's intermediate code to the file output, or to standard output if that is "" or "-".
func EmitIR(o Options, name, output string) int { return build.EmitIR(host.Options(o), name, output) }

// A Bundle is a program that Build has put inside a copy of basic.
type Bundle struct{ contents build.Bundle }

// OwnBundle returns the program that is within this executable, or nil if there is none.
func OwnBundle() (*Bundle, error) {
	contents, err := build.OwnBundle()
	if contents == nil {
		return nil, err
	}
	return &Bundle{contents: *contents}, nil
}

// Run runs the program. What it was built with holds, but the options may choose another display, speed or printer.
func (b *Bundle) Run(o Options) int { return b.contents.Run(host.Options(o)) }

// MaxMemory returns the limit that the program was built with, in bytes, or 0 if it has the default.
func (b *Bundle) MaxMemory() int64 { return b.contents.MaxMemory() }
