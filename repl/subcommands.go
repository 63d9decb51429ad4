//go:build !js

package repl

import (
	"basic/repl/internal/batch"
	"basic/repl/internal/build"
	"basic/repl/internal/check"
	"basic/repl/internal/gradebook"
	"basic/repl/internal/host"
	"basic/repl/internal/reformat"
)

// Formatting says what basic fmt is to do.
type Formatting struct {
	Files []string
	Keep  bool // the text is not restyled
	Write bool // each file is rewritten, and not printed
}

// Marking is what basic test is asked to do.
type Marking struct {
	Folder   string // of the cases
	Programs []string
	Model    string // whose results are to be recorded first
	CSV      string
	Exact    bool
	Verbose  bool
}

// RunFile runs a program.
func RunFile(o Options, name string) int { return batch.RunFile(host.Options(o), name) }

// Check reports every error in some files, one on each line, without running them.
func Check(o Options, names []string) (status int) { return check.Files(host.Options(o), names) }

// CheckAsJSON is Check for an editor: it writes one array to standard output.
func CheckAsJSON(o Options, names []string) (status int) { return check.AsJSON(host.Options(o), names) }

// Reformat prints some programs tidily, or rewrites their files.
func Reformat(o Options, job Formatting) (status int) {
	return reformat.Files(host.Options(o), reformat.Formatting(job))
}

// Mark runs programs on cases, and shows a table of how each did.
func Mark(o Options, task Marking) int {
	return gradebook.Mark(host.Options(o), gradebook.Marking(task))
}

// Build makes an executable of a program, through C if it can and else as a Bundle, or with emitC to a C file. Output
// may be empty, for a name like the source's; a C file called - is standard output.
func Build(o Options, name, output string, emitC bool) int {
	return build.Build(host.Options(o), name, output, emitC)
}

// EmitIR writes a program's intermediate code to standard output, or to a file.
func EmitIR(o Options, name, output string) int { return build.EmitIR(host.Options(o), name, output) }

// A Bundle is a program that has been built with the whole engine.
type Bundle struct{ contents build.Bundle }

// OwnBundle returns the program that is within this executable, or nil.
func OwnBundle() (*Bundle, error) {
	contents, err := build.OwnBundle()
	if contents == nil {
		return nil, err
	}
	return &Bundle{contents: *contents}, nil
}

// Run runs the program. What it was built with holds, but the options may choose another display, speed or printer.
func (b *Bundle) Run(o Options) int { return b.contents.Run(host.Options(o)) }
