package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"basic/interp"
	"basic/repl"
)

// flags is a command line, parsed.
type flags struct {
	set        *pflag.FlagSet
	options    repl.Options
	marking    repl.Marking
	formatting repl.Formatting
	subcommand string
	words      []string // the arguments that are not flags

	texts       []string // of each -e
	output      string
	interactive bool
	emitC       bool
	emitIR      bool
	json        bool
	help        bool
	version     bool
}

func parseFlags(args []string) (*flags, error) {
	f := &flags{set: pflag.NewFlagSet("basic", pflag.ContinueOnError)}
	f.declare()
	// What follows a program's name is the program's, but flags may follow a subcommand's files.
	f.set.SetInterspersed(false)
	if err := f.set.Parse(args); err != nil {
		return nil, err
	}
	first := f.set.Arg(0)
	followsDashes := f.set.ArgsLenAtDash() == 0 // basic -- check runs a program of that name
	if isSubcommand(first) && !followsDashes {
		f.subcommand = first
		f.set.SetInterspersed(true)
		if err := f.set.Parse(f.set.Args()[1:]); err != nil {
			return nil, err
		}
	}

	f.words = f.set.Args()
	if f.subcommand != "" && runtime.GOOS == "windows" {
		f.words = expandWildcards(f.words)
	}

	if !slices.Contains([]string{"auto", "always", "never"}, f.options.Color) {
		return nil, errors.New("--color is auto, always or never")
	}
	if !slices.Contains([]interp.Engine{"auto", "vm", "native"}, f.options.Engine) {
		return nil, errors.New("--engine is vm, native or auto")
	}
	return f, f.options.Format.Validate()
}

// isSubcommand is false for test and fmt if a file has that name. Earlier releases ran such a file, and still must.
func isSubcommand(word string) bool {
	if word == "test" || word == "fmt" {
		info, err := os.Stat(word)
		return err != nil || info.IsDir()
	}
	return word == "check" || word == "build"
}

// flagOwners gives the subcommand for each flag that goes with only one.
var flagOwners = map[string]string{
	"output":  "build",
	"emit-c":  "build",
	"emit-ir": "build",
	"json":    "check",
	"record":  "test",
	"exact":   "test",
	"csv":     "test",
	"html":    "test",
	"verbose": "test",
	"write":   "fmt",
	"keep":    "fmt",
}

// notForMarking are the flags that basic test refuses.
var notForMarking = []string{"echo", "display", "speed", "screenshot", "record-sound", "printer", "allow-shell"}

// misplaced reports a flag that does not go with the subcommand.
func (f *flags) misplaced() (err error) {
	f.set.Visit(func(flag *pflag.Flag) {
		owner := flagOwners[flag.Name]
		if owner != "" && owner != f.subcommand {
			err = fmt.Errorf("--%s goes with basic %s", flag.Name, owner)
		} else if f.subcommand == "test" && slices.Contains(notForMarking, flag.Name) {
			err = fmt.Errorf("--%s does not go with basic test", flag.Name)
		}
	})
	return err
}

// described lists the flags, without the value that pflag offers for each switch.
func (f *flags) described() string {
	const value = "[=true|false]"
	return strings.ReplaceAll(f.set.FlagUsagesWrapped(80), value, strings.Repeat(" ", len(value)))
}

// builtFlags are those that a built program takes before its own arguments.
var builtFlags = []string{"--echo", "--display", "--speed", "--screenshot", "--record-sound", "--printer"}

// parseBuiltFlags takes those flags off the front. All from the first other argument on is the program's.
func parseBuiltFlags(args []string) (repl.Options, error) {
	own := 0 // how many arguments are flags and their values
	for own < len(args) {
		name, _, hasValue := strings.Cut(args[own], "=")
		if !slices.Contains(builtFlags, name) {
			break
		}
		own++
		valueFollows := name != "--echo" && !hasValue
		if valueFollows {
			own = min(own+1, len(args))
		}
	}
	f, err := parseFlags(args[:own])
	if err != nil {
		return repl.Options{}, err
	}
	f.options.Args = args[own:]
	return f.options, nil
}

// declare lists the flags in the order in which --help shows them.
func (f *flags) declare() {
	f.set.SetOutput(io.Discard)
	f.set.SortFlags = false
	f.declareSource()
	f.declareLimits()
	f.declareRunning()
	f.declareSubcommands()
	f.set.BoolVarP(&f.help, "help", "h", false, "show this help")
	f.set.BoolVar(&f.version, "version", false, "show the version")
}

func (f *flags) declareSource() {
	set, o := f.set, &f.options
	var names []string
	for _, d := range interp.Dialects() {
		names = append(names, string(d))
	}
	set.FuncP("dialect", "d", "the dialect's `NAME`: "+strings.Join(names, ", "), func(name string) (err error) {
		o.Format.Dialect, err = interp.ParseDialect(name)
		return err
	})
	set.StringArrayVarP(&f.texts, "eval", "e", nil, "run `TEXT` as if typed; may be repeated")
	set.BoolVarP(&f.interactive, "interactive", "i", false, "open the prompt with FILE loaded")
	set.BoolVar(&o.Echo, "echo", false, "show each line that a program reads from a pipe")
	set.StringVar(&o.Format.Encoding, "encoding", "", "read the source and text files as `NAME`, such as cp437")
	set.BoolVar(&o.Format.MBF, "mbf", false, "make MKS$, CVS and their kin use Microsoft's binary format")
}

func (f *flags) declareLimits() {
	set, o := f.set, &f.options
	set.Func("timeout", "end a run after a `TIME` such as 5s", func(s string) (err error) {
		o.Timeout, err = parseTime(s)
		return err
	})
	set.Func("max-memory", "the `SIZE` of a program's data, such as 256M (default 1G)", func(s string) (err error) {
		o.MaxMemory, err = parseSize(s)
		return err
	})
	set.Func("max-output", "the `SIZE` of all that a run writes, files too", func(s string) (err error) {
		o.MaxOutput, err = parseSize(s)
		return err
	})
	set.BoolVar(&o.Sandbox, "sandbox", false, "allow only files within the current folder, and hide the environment")
	set.BoolVar(&o.AllowShell, "allow-shell", false, "let SHELL run the system's commands")
}

func (f *flags) declareRunning() {
	set, o := f.set, &f.options
	set.StringVar(&o.Display, "display", "", "show graphics in `VIEW`: auto, window, kitty, sixel, blocks or none")
	set.StringVar(&o.Speed, "speed", "", "the `PACE`: auto, max, xt, at, 386, 486, or statements a second")
	set.StringVar(&o.Screenshot, "screenshot", "", "at the end, write the screen to `FILE`, a .png or a .txt")
	set.StringVar(&o.SoundFile, "record-sound", "", "write the tones and rests to `FILE`, a .wav")
	set.StringVar(&o.Printer, "printer", "", "add what LPRINT prints to `FILE` (default lpt1.txt)")
	set.StringVar((*string)(&o.Engine), "engine", "auto",
		"the `NAME` of the engine: vm, native (machine code at once) or auto")
	set.Func("show", "list `STAGES` on standard error: ir, bytecode, ssa, code, counters", f.show)
	set.StringVar(&o.Color, "color", "auto", "use colour `WHEN`: auto, always or never")
}

// show takes the stages of --show, with commas between them.
func (f *flags) show(stages string) error {
	shown := &f.options.Inspection
	writers := map[string]*io.Writer{
		"ir":       &shown.IR,
		"bytecode": &shown.Bytecode,
		"ssa":      &shown.SSA,
		"code":     &shown.MachineCode,
		"counters": &shown.Counters,
	}
	for stage := range strings.SplitSeq(stages, ",") {
		if writers[stage] == nil {
			return errors.New("the stages are ir, bytecode, ssa, code and counters")
		}
		*writers[stage] = os.Stderr
	}
	return nil
}

func (f *flags) declareSubcommands() {
	set := f.set
	set.StringVarP(&f.output, "output", "o", "", "build: write to `OUT`")
	set.BoolVar(&f.emitC, "emit-c", false, "build: write C and do not compile it")
	set.BoolVar(&f.emitIR, "emit-ir", false, "build: show the intermediate code")
	set.BoolVar(&f.json, "json", false, "check: report in JSON, for an editor")
	set.BoolVarP(&f.formatting.Write, "write", "w", false, "fmt: rewrite the files, and print nothing")
	set.BoolVar(&f.formatting.Keep, "keep", false, "fmt: give the text as it is, with no restyling")
	set.StringVar(&f.marking.Model, "record", "", "test: write the expected results from the program `MODEL`")
	set.BoolVar(&f.marking.Exact, "exact", false, "test: let prompts and white space count")
	set.StringVar(&f.marking.CSV, "csv", "", "test: also write the table to `FILE`")
	set.StringVar(&f.marking.HTML, "html", "", "test: also write a report to `FILE`, as a web page")
	set.BoolVarP(&f.marking.Verbose, "verbose", "v", false, "test: show each first difference or error")
}

// parseTime reads a duration such as 500ms. A bare number is seconds.
func parseTime(s string) (time.Duration, error) {
	if strings.Trim(s, "0123456789.") == "" {
		s += "s"
	}
	duration, err := time.ParseDuration(s)
	if err != nil || duration <= 0 {
		return 0, errors.New("expected a time above zero, such as 5s, 500ms or 2m")
	}
	return duration, nil
}

var sizeUnits = map[string]float64{"K": 1 << 10, "M": 1 << 20, "G": 1 << 30, "T": 1 << 40}

// parseSize reads a number of bytes. 2M, 2MB and 2MiB are all the same.
func parseSize(s string) (int64, error) {
	digits := strings.ToUpper(s)
	digits = strings.TrimSuffix(digits, "B")
	digits = strings.TrimSuffix(digits, "I")
	scale := 1.0
	for unit, bytes := range sizeUnits {
		if bare, found := strings.CutSuffix(digits, unit); found {
			digits = bare
			scale = bytes
			break
		}
	}

	n, err := strconv.ParseFloat(digits, 64)
	size := n * scale
	inRange := size >= 1 && size <= sizeUnits["T"] // and so not NaN
	if err != nil || !inRange {
		return 0, errors.New("expected a size up to 1T, such as 256M or 2G")
	}
	return int64(size), nil
}
