// Basic is a BASIC prompt, interpreter and compiler for nine dialects.
package main

import (
	"cmp"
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

const wrongUsage = 2

func main() { os.Exit(run(os.Args[1:])) }

func run(args []string) int {
	if bundle, err := repl.OwnBundle(); bundle != nil || err != nil {
		o, wrong := parseBuiltFlags(args)
		if err = cmp.Or(err, wrong); err != nil {
			fmt.Fprintln(os.Stderr, interp.Printable(err.Error()))
			return wrongUsage
		}
		o.Stdin, o.Stdout, o.Stderr = os.Stdin, os.Stdout, os.Stderr
		return bundle.Run(o)
	}
	f, err := parseFlags(args)
	if err != nil {
		return refuse(err)
	}
	o := f.options
	o.Stdin, o.Stdout, o.Stderr, o.Version = os.Stdin, os.Stdout, os.Stderr, version()
	tuneCollector(f.subcommand, o.MaxMemory)
	switch {
	case f.help:
		fmt.Print(usage, f.described(), "\nAt the prompt, HELP explains the rest.\n")
		return 0
	case f.version:
		fmt.Println("basic", o.Version)
		return 0
	case f.misplaced() != nil:
		return refuse(f.misplaced())
	case f.subcommand != "" && (f.interactive || f.texts != nil):
		return refuse(errors.New("-i and -e do not go with basic " + f.subcommand))
	case f.subcommand == "build" && (o.Sandbox || o.Timeout > 0 || o.MaxOutput > 0):
		return refuse(errors.New("a built program has no --sandbox, --timeout or --max-output"))
	case f.subcommand == "test" && (len(f.words) > 1 || len(f.words) == 1 && f.marking.Model != ""):
		f.marking.Folder, f.marking.Programs = f.words[0], f.words[1:]
		return repl.Mark(o, f.marking)
	case f.subcommand == "test":
		return refuse(errors.New("basic test needs a folder of cases, and then programs or --record MODEL"))
	case f.subcommand == "fmt" && len(f.words) > 0:
		f.formatting.Files = f.words
		return repl.Reformat(o, f.formatting)
	case f.json && len(f.words) > 0:
		return repl.CheckAsJSON(o, f.words)
	case f.subcommand == "check" && len(f.words) > 0:
		return repl.Check(o, f.words)
	case f.emitIR && len(f.words) == 1:
		return repl.EmitIR(o, f.words[0], f.output)
	case f.subcommand == "build" && len(f.words) == 1:
		return repl.Build(o, f.words[0], f.output, f.emitC)
	case f.subcommand == "build" && len(f.words) > 1:
		return refuse(errors.New("basic build takes one file"))
	case f.subcommand != "":
		return refuse(errors.New("basic " + f.subcommand + " needs a file"))
	case f.texts != nil && (f.interactive || len(f.words) > 0):
		return refuse(errors.New("-e does not go with a file or -i"))
	case f.texts != nil:
		return repl.Evaluate(o, strings.Join(f.texts, "\n"))
	case len(f.words) == 0:
		return repl.Prompt(o, "")
	}
	if o.Args = f.words[1:]; f.interactive {
		return repl.Prompt(o, f.words[0])
	}
	tuneCollectorForFile(f.words[0])
	return repl.RunFile(o, f.words[0])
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
	name := cmp.Or(strings.Trim(info.Main.Version, "()"), "devel")
	for _, setting := range info.Settings {
		if setting.Key == "vcs.revision" && name == "devel" {
			name += fmt.Sprintf("-%.12s", setting.Value)
		}
	}
	return name
}
