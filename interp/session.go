// Package interp runs BASIC programs, in nine dialects.
//
// A Session holds a program and its variables. It reads and writes only what its
// Config gives it, and never touches the terminal, so it can be embedded.
//
// To run a program, turn its file into a Source with Decode, give that to Session.Load, and call Session.Run.
// Session.Execute runs a single line, as at a prompt. A Source can also be checked, tidied or translated to C
// without a session.
package interp

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/encoding/unicode"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/jit"
	"basic/interp/internal/backend/vm"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/check"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/source"
	"basic/interp/internal/frontend/syntax"
	"basic/interp/internal/machine/console"
)

// DefaultMaxMemory is how many bytes of arrays, strings and calls a program may have unless Config says otherwise.
const DefaultMaxMemory = 1 << 30

// Config gives a session all that its programs can reach, and sets their limits.
// The zero value has no input, output, files or environment.
type Config struct {
	// Dialect is the dialect of the empty program that the session starts with. Load may change it.
	Dialect Dialect
	// Input is what INPUT and its kin read, unless there is a Keyboard.
	Input io.Reader
	// Output receives what programs print.
	Output io.Writer
	// Keyboard, if set, is a person at a terminal, and is read in place of Input.
	Keyboard Keyboard
	// Terminal says that Output obeys escape sequences, and that what is printed should be shown at once.
	Terminal bool
	// Echo copies each line that a program reads from Input to Output, as if it had been typed there.
	Echo bool
	// Files holds the files that programs may use.
	Files FileSystem
	// Store, if set, is used in place of Files.
	Store Store
	// Args are the arguments that COMMAND$ returns.
	Args []string
	// Environment holds the variables for ENVIRON$, each as NAME=value.
	Environment []string
	// MaxMemory limits the bytes of arrays, strings and calls. If it is 0, the limit is DefaultMaxMemory.
	MaxMemory int64
	// MaxOutput limits the bytes that one run may write, to Output and to files together. 0 means no limit.
	MaxOutput int64
	// Prompts, if set, receives the prompts of INPUT and its complaints about bad answers, in place of Output.
	Prompts io.Writer
	// Refused, if set, is told of each line of input that INPUT refuses, with the place of that INPUT.
	Refused func(*Error)
	// MaxIdleKeys is how often INKEY$ may find that the input has ended before the run stops. 0 means ten million.
	MaxIdleKeys int
	// FixedSeed makes runs repeatable, by ignoring a seed for RND that may have come from the clock.
	FixedSeed bool
	// Encoding names the encoding of the text files that programs read and write.
	// If it is empty, it is guessed for reading, and is UTF-8 for writing.
	Encoding string
	// Warn, if set, receives warnings and hints.
	Warn func(*Error)
	// Advise also sends Warn hints on results that are correct but often surprise a person. Terminal implies it.
	Advise bool
	// Yield, if set, is called thousands of times a second while a program runs, on the goroutine that runs it.
	// It may cancel the run's context.
	Yield func()

	// Engine chooses between bytecode and machine code. The zero value suits most uses.
	Engine Engine
	// Inspection shows the stages that a program goes through.
	Inspection Inspection

	// Printer names the file that LPRINT appends to. If it is empty, lpt1.txt is used, with a warning.
	Printer string
	// Display, if set, shows the screen to a person.
	Display Display
	// KeepScreen makes Session.Picture exact even for a program that only prints, which then prints more slowly.
	KeepScreen bool
	// Speaker, if set, receives each tone in order. A rest is a tone of 0 hertz.
	Speaker func(hertz float64, duration time.Duration)
	// BeforeSave, if set, is told what a program's SAVE statement is about to write.
	// If it returns an error, the statement fails and the file is left as it was.
	BeforeSave func(name string, text []byte) error
	// Shell runs the commands of SHELL that are not built in. An empty command asks for an interactive shell.
	// If Shell is nil, such commands are refused.
	Shell func(ctx context.Context, command, folder string, environment []string, output io.Writer) error
}

// Engine says how programs are run:
//
//   - "vm" interprets bytecode.
//   - "native" makes machine code at once.
//   - Any other value starts with bytecode, and makes machine code where a program spends its time.
//
// On a system for which there is no machine code, they all act as "vm".
type Engine string

// Keyboard is a person typing. Its methods return io.EOF when no more can come,
// and give up when their context ends.
type Keyboard interface {
	// ReadLine shows what is typed, except for the final Enter, and returns it.
	ReadLine(ctx context.Context) (string, error)
	// ReadKey returns the next key without showing it, or "" if none is waiting and
	// wait is not set. A key with no character is NUL and then its IBM PC scan code.
	ReadKey(ctx context.Context, wait bool) (string, error)
}

// Session is a program, its variables, and a run that may be paused. Only one goroutine may use it at a time.
//
// The methods that run code return nil, an *Error, a *Break or ErrOutputClosed.
// Cancelling their context pauses the run; a deadline ends it with an error.
type Session struct {
	quota    quota
	counters jit.Counters // of every machine that it has had
	deadline time.Time    // of the run that is being compiled, if it has one
	config   Config
	dialect  *dialect.Dialect
	runtime  *builtin.Runtime

	// The program as it was last loaded.
	source   Source
	includes bool // whether it includes other files, which may change between runs
	lines    []syntax.Placed
	faults   []*diag.Error           // in reading it, such as bad line numbers or missing includes
	trees    map[string]*syntax.Line // a cache of parsed numbered lines, by their text
	edits    map[int]syntax.Placed   // the lines that CheckLine has passed since it was loaded, by number
	survey   *check.Survey
	context  syntax.Context

	// What was last compiled. Statements at the prompt go on using it after an edit, unless they need the program.
	checker *check.Checker
	machine *vm.Machine
	stale   bool // whether they are for something other than lines

	paused   bool     // whether there is a run that Continue can resume
	failed   bool     // whether an error ended the run within a procedure, whose variables can still be seen
	haltedAt diag.Pos // where the run has paused or failed, if it has
	noResume string   // why Continue cannot go on

	// The lines that Execute has collected while it waits for the end of a block.
	block   []syntax.Placed
	nesting syntax.Nesting

	breakpoints map[int]bool
	conditions  map[int]*condition
	tracing     bool
	request     string // a command that the program has left for the prompt
	notices     notices
	beforeRun   func() // is called once, when code is next about to run; it may raise an error
}

// NewSession returns a session with an empty program.
func NewSession(config Config) *Session {
	config.Output = cmp.Or(config.Output, io.Discard)
	config.Store = storeOf(config.Files, config.Store)
	s := &Session{runtime: builtin.NewRuntime(), conditions: map[int]*condition{}}
	s.quota.limitOutput(&config)
	s.config = config

	s.connectConsole()
	s.connectRuntime()
	s.Load(Source{Dialect: config.Dialect})
	return s
}

// connectConsole gives the console the input and output of the configuration.
func (s *Session) connectConsole() {
	config := &s.config
	c := s.runtime.Console
	c.Prompts = config.Prompts
	c.SetOutput(config.Output, config.Terminal)
	c.Echo = config.Echo
	c.Keyboard = config.Keyboard
	c.Interactive = config.Keyboard != nil
	if config.Keyboard == nil {
		c.Keyboard = console.NewStream(cmp.Or[io.Reader](config.Input, strings.NewReader("")))
	}

	c.MaxIdleKeys = cmp.Or(config.MaxIdleKeys, c.MaxIdleKeys)
	if config.Refused != nil {
		c.Refused = s.reportRefusal
	}

	c.Warn = s.warnHere
	if s.advises() {
		c.Advise = func(advice string) { s.warn(s.remark(diag.Pos{}, advice)) }
	}
}

// connectRuntime gives the built-in routines the rest of the configuration.
func (s *Session) connectRuntime() {
	config := &s.config
	runtime := s.runtime
	runtime.Files.FS = config.Store
	runtime.Files.PaperName = config.Printer
	// UTF-8 is what files get anyway, with no conversion.
	encoding, _ := Format{Encoding: config.Encoding}.encoding()
	if encoding != unicode.UTF8BOM {
		runtime.Files.Encoding = encoding
	}

	runtime.Command = strings.Join(config.Args, " ")
	runtime.Environment = slices.Clone(config.Environment)
	runtime.FixedSeed = config.FixedSeed
	runtime.OnYield = config.Yield
	runtime.Speaker = config.Speaker
	runtime.Shell = config.Shell
	runtime.Editor = editor{s}
	runtime.Surprises = surprises{s}
	if config.Display != nil {
		runtime.View = view{config.Display}
	}
}

// Load makes src the program, and ends any paused run. The variables stay, unless the dialect or Source.MBF changes.
// Errors in the program are reported when it is run.
//
// Load is cheap enough to call after every edit: it compiles nothing, and parses only lines that it has not seen.
func (s *Session) Load(src Source) {
	rulesChange := src.Dialect.table() != s.dialect || src.MBF != s.source.MBF
	s.source = src
	if rulesChange {
		s.dialect = src.Dialect.table()
		s.trees = map[string]*syntax.Line{}
		s.lines = nil
		*s.runtime.Style = s.dialect.Style
		s.runtime.SwitchOff()
		s.Reset()
	}

	// If the program's text was normalised, so must its input be, or equal strings would not compare equal.
	s.runtime.Normalise = nil
	if src.normalised || (src.file != nil && src.file.normalised) {
		s.runtime.Normalise = source.Normalised
	}

	// Every edit leaves its old line in the cache, so empty that once it is far larger than the program.
	const spareTrees = 1000
	if len(s.trees) > 2*len(src.Lines)+spareTrees {
		clear(s.trees)
	}
	s.readProgram()
	s.endRun("the program has been changed since it stopped; RUN starts it again")
}

func (s *Session) newReader() *reader {
	return &reader{
		dialect:  s.dialect,
		disk:     &s.runtime.Files.Disk,
		encoding: s.config.Encoding,
		memory:   s.config.MaxMemory,
	}
}

// readProgram parses the source, through the cache of trees.
func (s *Session) readProgram() {
	r := s.newReader()
	r.parsed = func(text string) *syntax.Line {
		tree := s.trees[text]
		if tree == nil {
			tree = syntax.Parse(text, s.dialect)
			s.remember(tree)
		}
		return tree
	}
	s.lines, s.faults = r.read(s.source)
	s.edits = map[int]syntax.Placed{}
	s.context = r.context
	s.includes = r.includes > 0
	s.stale = true
}

// remember adds a line to the survey, and caches its tree if that does not depend on other lines.
func (s *Session) remember(tree *syntax.Line) {
	s.survey.Add(tree)
	if tree.Number != diag.NoNumber && tree.StandsAlone() {
		s.trees[tree.Text] = tree
	}
}

// Reset erases the variables, closes the files and forgets any paused run.
func (s *Session) Reset() {
	s.paused = false
	s.failed = false
	s.haltedAt = diag.Pos{}
	s.noResume = ""
	s.stale = true
	s.notices.forgetProgram()
	s.DropBlock()

	// Compile an empty program, so that lines with no number have a machine to run on.
	s.survey = check.NewSurvey(s.lines, s.dialect, nil)
	s.checker = check.Program(nil, s.dialect, s.survey, s.options(false))
	s.replaceMachine(s.newMachine(s.checker))
	s.closeFiles()
	s.runtime.Rewind()
}

func (s *Session) newMachine(checker *check.Checker) *vm.Machine {
	machine := vm.New(checker.Program, s.runtime, cmp.Or(s.config.MaxMemory, DefaultMaxMemory))
	switch s.config.Engine {
	case "vm":
		machine.Engine = vm.Never
	case "native":
		machine.Engine = vm.AtOnce
	}
	machine.JIT = s.jitOptions()
	machine.Surprises = vm.Surprises{Remainder: s.noteRemainder, LeftOver: s.noteLeftOver}
	return machine
}

func (s *Session) replaceMachine(machine *vm.Machine) {
	if s.machine != nil {
		s.machine.Release()
	}
	s.machine = machine
}

func (s *Session) options(debug bool) check.Options {
	return check.Options{
		Deadline:       s.deadline,
		MaxMemory:      s.config.MaxMemory,
		Debug:          debug || s.tracing || len(s.breakpoints) > 0,
		WatchDivisions: s.advises() || s.source.Guessed,
		MBF:            s.source.MBF,
		Paced:          s.config.Display != nil,
		Listing:        s.config.Inspection.IR,
	}
}

func (s *Session) closeFiles() { s.warnOf(diag.Catch(s.runtime.Files.CloseAll)) }

func (s *Session) warn(warnings ...*Error) {
	for _, warning := range warnings {
		if s.config.Warn != nil {
			s.config.Warn(warning)
		}
	}
}

func (s *Session) warnOf(err *diag.Error) {
	if err != nil {
		s.warn(describe(err, s.dialect))
	}
}

// warnHere warns about the statement that is running, after all that has been printed so far.
func (s *Session) warnHere(hint string) {
	s.runtime.Console.Flush()
	warning := s.remark(s.machine.Pos(), hint)
	warning.Message = "warning"
	s.warn(warning)
}

// attempt runs work, and returns the error that it raises.
func (s *Session) attempt(work func()) error {
	if err := diag.Catch(work); err != nil {
		return s.failure(err)
	}
	return nil
}

// failure turns an error of the engine into the one that a method of Session returns.
func (s *Session) failure(err *diag.Error) error {
	if err.Kind == diag.OutputClosed {
		return ErrOutputClosed
	}
	return describeMistake(err, s.surroundings())
}

// Close frees the session's machine code, and closes the files that programs have left open.
func (s *Session) Close() error {
	inspect(s.config.Inspection.Counters, "counters", s.counters.String)
	s.machine.Release()
	return s.attempt(s.runtime.Files.CloseAll)
}

// ReadLine reads the next line from the session's input, so that a prompt can share that input with its programs.
// It returns io.EOF at the end.
func (s *Session) ReadLine(ctx context.Context) (string, error) {
	line, err := s.runtime.Console.TypedLine(ctx)
	if ctx.Err() != nil {
		return line, ctx.Err()
	}
	if known, ok := err.(*diag.Error); ok {
		return "", s.failure(known)
	}
	return line, err
}

// FinishLine ends the line of output, if a program has left one unfinished.
func (s *Session) FinishLine() error { return s.attempt(s.runtime.Console.FinishLine) }
