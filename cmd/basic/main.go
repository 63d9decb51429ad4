// Basic is a BASIC prompt, interpreter and compiler for nine dialects.
package main

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"strings"

	"basic/interp"
	"basic/repl"
)

const usage = `Usage:
  basic                     open the prompt, or run piped lines as if typed
  basic FILE [ARG...]       run a program; the ARGs are its COMMAND$
  basic -i FILE             load a program and open the prompt
  basic -e TEXT             run the text as if typed, then exit
  basic check FILE...       report every error without running
  basic fmt [-w] [--keep] FILE...
                            print programs tidily, or rewrite them
  basic test DIR FILE...    mark programs on the cases in DIR
  basic test DIR --record MODEL
                            write the cases' results from your own solution
  basic build [-o OUT] [--emit-c] FILE
                            make an executable, or a file of C

Flags:
`

// wrongUsage is the exit status for a command line that makes no sense.
const wrongUsage = 2

// workerFlag is how basic test starts the processes that run the programs. It is not for people to type.
const workerFlag = "--work-for-test"

func main() { os.Exit(run(os.Args[1:])) }

func run(args []string) int {
	// basic build may have made this executable, as a copy of basic with a program attached.
	bundle, err := repl.OwnBundle()
	if err != nil {
		return refuseAsBuilt(err)
	}
	if bundle != nil {
		return runBundle(bundle, args)
	}
	if len(args) == 1 && args[0] == workerFlag {
		tuneCollector("", 0)
		return repl.WorkForMark()
	}

	f, err := parseFlags(args)
	if err != nil {
		return refuse(err)
	}
	o := withStandardStreams(f.options)
	o.Version = version()
	tuneCollector(f.subcommand, o.MaxMemory)

	switch {
	case f.help:
		fmt.Print(usage, f.described(), "\nAt the prompt, HELP explains the rest.\n")
		return 0
	case f.version:
		fmt.Println("basic", o.Version)
		return 0
	}
	if err := f.misplaced(); err != nil {
		return refuse(err)
	}
	if f.subcommand != "" {
		return runSubcommand(f, o)
	}
	return runProgram(f, o)
}

func withStandardStreams(o repl.Options) repl.Options {
	o.Stdin = os.Stdin
	o.Stdout = os.Stdout
	o.Stderr = os.Stderr
	return o
}

func runBundle(bundle *repl.Bundle, args []string) int {
	o, err := parseBuiltFlags(args)
	if err != nil {
		return refuseAsBuilt(err)
	}
	tuneCollector("", bundle.MaxMemory())
	return bundle.Run(withStandardStreams(o))
}

// runProgram runs text or a file, or opens the prompt.
func runProgram(f *flags, o repl.Options) int {
	if f.texts != nil {
		if f.interactive || len(f.words) > 0 {
			return refuse(errors.New("-e does not go with a file or -i"))
		}
		return repl.Evaluate(o, strings.Join(f.texts, "\n"))
	}
	if len(f.words) == 0 {
		return repl.Prompt(o, "")
	}

	file := f.words[0]
	o.Args = f.words[1:]
	if f.interactive {
		return repl.Prompt(o, file)
	}
	tuneCollectorForFile(file)
	return repl.RunFile(o, file)
}

func runSubcommand(f *flags, o repl.Options) int {
	if f.interactive || f.texts != nil {
		return refuse(errors.New("-i and -e do not go with basic " + f.subcommand))
	}
	switch f.subcommand {
	case "build":
		return runBuild(f, o)
	case "test":
		return runTest(f, o)
	}

	if len(f.words) == 0 {
		return refuse(errors.New("basic " + f.subcommand + " needs a file"))
	}
	switch {
	case f.subcommand == "fmt":
		f.formatting.Files = f.words
		return repl.Reformat(o, f.formatting)
	case f.json:
		return repl.CheckAsJSON(o, f.words)
	default:
		return repl.Check(o, f.words)
	}
}

func runBuild(f *flags, o repl.Options) int {
	switch {
	case o.Sandbox || o.Timeout > 0 || o.MaxOutput > 0:
		return refuse(errors.New("a built program has no --sandbox, --timeout or --max-output"))
	case len(f.words) == 0:
		return refuse(errors.New("basic build needs a file"))
	case len(f.words) > 1:
		return refuse(errors.New("basic build takes one file"))
	case f.emitIR:
		return repl.EmitIR(o, f.words[0], f.output)
	default:
		return repl.Build(o, f.words[0], f.output, f.emitC)
	}
}

func runTest(f *flags, o repl.Options) int {
	hasPrograms := len(f.words) > 1
	onlyRecords := len(f.words) == 1 && f.marking.Model != ""
	if !hasPrograms && !onlyRecords {
		return refuse(errors.New("basic test needs a folder of cases, and then programs or --record MODEL"))
	}
	f.marking.Folder = f.words[0]
	f.marking.Programs = f.words[1:]

	// If the system cannot say where this executable is, the programs run in this process.
	self, err := os.Executable()
	if err == nil {
		f.marking.Worker = []string{self, workerFlag}
	}
	return repl.Mark(o, f.marking)
}

// refuseAsBuilt does not speak of basic, which the user of a built program may never have heard of.
func refuseAsBuilt(err error) int {
	fmt.Fprintln(os.Stderr, interp.Printable(err.Error()))
	return wrongUsage
}

func refuse(err error) int {
	fmt.Fprintf(os.Stderr, "basic: %s\nbasic --help shows how it is used.\n", interp.Printable(err.Error()))
	return wrongUsage
}

// version is the tag or the commit that was built, as far as Go has recorded it.
func version() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return "devel"
	}
	name := strings.Trim(info.Main.Version, "()") // a build with no version has "(devel)"
	if name != "" && name != "devel" {
		return name
	}
	for _, setting := range info.Settings {
		if setting.Key == "vcs.revision" {
			return fmt.Sprintf("devel-%.12s", setting.Value)
		}
	}
	return "devel"
}
