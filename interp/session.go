// Package interp runs BASIC programs, in nine dialects.
//
// A Session holds a program and its variables. It reads and writes only what its
// Config gives it, and never touches the terminal, so it can be embedded.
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

// Config is the world as a session sees it. The zero value has no input, output, files or environment.
type Config struct {
	Dialect     Dialect
	Input       io.Reader
	Output      io.Writer
	Keyboard    Keyboard // a person at a terminal, in place of Input
	Terminal    bool     // Output shows escape sequences, and wants everything at once
	Echo        bool     // copy each line that a program reads from Input to Output
	Files       FileSystem
	Store       Store    // in place of Files
	Args        []string // for COMMAND$
	Environment []string // as NAME=value
	MaxMemory   int64
	MaxOutput   int64        // bytes that one run may write, to Output and to files; 0 for no limit
	Prompts     io.Writer    // if it is not nil, it gets the prompts and refusals of INPUT in place of Output
	FixedSeed   bool         // a seed that may have come from the clock is ignored
	Encoding    string       // of the text files that programs read and write; if empty, it is guessed and UTF-8
	Warn        func(*Error) // receives warnings and hints
	Advise      bool         // Warn also hears of results that often surprise a person, as it does with Terminal
	Yield       func()       // is called thousands of times a second while a program runs, on its goroutine; it may cancel the run

	Engine Engine

	Printer    string  // the file that LPRINT adds to; if empty, it is lpt1.txt, with a warning
	Display    Display // nil unless a person is watching
	KeepScreen bool    // Picture is exact even for a program that only prints, which then prints more slowly
	// Speaker hears each tone in order, and each rest as 0 hertz.
	Speaker func(hertz float64, duration time.Duration)
	// BeforeSave, if set, is told what a program's SAVE statement is about to write. If it fails, so does the statement.
	BeforeSave func(name string, text []byte) error
	// Shell runs what SHELL cannot do itself. With no command, it talks to the user. If it is nil, SHELL refuses.
	Shell func(ctx context.Context, command, folder string, environment []string, output io.Writer) error
}

// Engine says how programs are run: "vm", "native" for machine code made at once, or anything else
// for machine code where a program spends its time. Where there can be no machine code, all are "vm".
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
	deadline time.Time // of the run that is being compiled, if it has one
	config   Config
	d        *dialect.Dialect
	runtime  *builtin.Runtime

	source   Source
	includes bool // other files, which may change between runs

	lines   []syntax.Placed
	faults  []*diag.Error           // in the numbering of lines
	trees   map[string]*syntax.Line // of numbered lines, by their text
	edits   map[int]syntax.Placed   // that CheckLine has passed since lines was read, by number
	survey  *check.Survey
	context syntax.Context

	// What was last compiled. Statements at the prompt go on using it after an edit, unless they need the program.
	checker *check.Checker
	machine *vm.Machine
	stale   bool

	paused   bool
	failed   bool   // an error ended the run within a procedure, whose variables can still be seen
	noResume string // why Continue cannot go on
	block    []syntax.Placed
	nesting  syntax.Nesting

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
	c := s.runtime.Console
	c.Prompts, s.runtime.FixedSeed = config.Prompts, config.FixedSeed
	c.SetOutput(config.Output, config.Terminal)
	c.Keyboard, c.Interactive, c.Echo = config.Keyboard, config.Keyboard != nil, config.Echo
	if config.Keyboard == nil {
		c.Keyboard = console.NewStream(cmp.Or[io.Reader](config.Input, strings.NewReader("")))
	}
	if s.advises() {
		c.Advise = func(advice string) { s.warn(s.remark(diag.Pos{}, advice)) }
	}
	s.runtime.Files.FS = config.Store
	if enc, _ := (Format{Encoding: config.Encoding}).encoding(); enc != unicode.UTF8BOM {
		s.runtime.Files.Encoding = enc
	}
	c.Warn, s.runtime.OnYield = s.warnHere, config.Yield
	s.runtime.Files.PaperName, s.runtime.Speaker, s.runtime.Shell, s.runtime.Editor = config.Printer, config.Speaker, config.Shell, editor{s}
	s.runtime.Surprises = surprises{s}
	if config.Display != nil {
		s.runtime.View = view{config.Display}
	}
	s.runtime.Command, s.runtime.Environment = strings.Join(config.Args, " "), slices.Clone(config.Environment)
	s.Load(Source{Dialect: config.Dialect})
	return s
}

// Load makes src the program. The variables stay, unless the dialect changes.
// It compiles nothing, and parses only lines that it has not seen.
func (s *Session) Load(src Source) {
	before := s.source
	if s.source = src; src.Dialect.table() != s.d || src.MBF != before.MBF {
		s.d, s.trees, s.lines = src.Dialect.table(), map[string]*syntax.Line{}, nil
		*s.runtime.Style = s.d.Style
		s.runtime.SwitchOff()
		s.Reset()
	}
	if s.runtime.Normalise = nil; src.normalised || src.file != nil && src.file.normalised {
		s.runtime.Normalise = source.Normalised
	}
	if len(s.trees) > 2*len(src.Lines)+1000 {
		clear(s.trees)
	}
	s.readProgram()
	s.endRun("the program has been changed since it stopped; RUN starts it again")
}

func (s *Session) newReader() *reader {
	return &reader{d: s.d, disk: &s.runtime.Files.Disk, encoding: s.config.Encoding, memory: s.config.MaxMemory}
}

func (s *Session) readProgram() {
	r := s.newReader()
	r.parsed = func(text string) *syntax.Line {
		tree := s.trees[text]
		if tree == nil {
			tree = syntax.Parse(text, s.d)
			s.remember(tree)
		}
		return tree
	}
	s.lines, s.faults = r.read(s.source)
	s.edits = map[int]syntax.Placed{}
	s.context, s.includes, s.stale = r.context, r.includes > 0, true
}

func (s *Session) remember(tree *syntax.Line) {
	if s.survey.Add(tree); tree.Number != diag.NoNumber && tree.StandsAlone() {
		s.trees[tree.Text] = tree
	}
}

// Reset erases the variables, closes the files and forgets any paused run.
func (s *Session) Reset() {
	s.paused, s.failed, s.noResume, s.stale = false, false, "", true
	s.notices.forgetProgram()
	s.DropBlock()
	s.survey = check.NewSurvey(s.lines, s.d, nil)
	s.checker = check.Program(nil, s.d, s.survey, s.options(false))
	s.replaceMachine(s.newMachine(s.checker))
	s.closeFiles()
	s.runtime.Rewind()
}

func (s *Session) newMachine(checker *check.Checker) *vm.Machine {
	machine := vm.New(checker.Program, s.runtime, cmp.Or(s.config.MaxMemory, DefaultMaxMemory))
	machine.Engine = map[Engine]vm.Engine{"vm": vm.Never, "native": vm.AtOnce}[s.config.Engine]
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
	return check.Options{Deadline: s.deadline, Debug: debug || s.tracing || len(s.breakpoints) > 0, WatchDivisions: s.advises() || s.source.Guessed, MBF: s.source.MBF, Paced: s.config.Display != nil}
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
		s.warn(describe(err, s.d))
	}
}

// warnHere is for the statement that is running.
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

func (s *Session) failure(err *diag.Error) error {
	if err.Kind == diag.OutputClosed {
		return ErrOutputClosed
	}
	return describeMistake(err, s.surroundings())
}

// Close closes the files that are still open.
func (s *Session) Close() error {
	s.machine.Release()
	return s.attempt(s.runtime.Files.CloseAll)
}

// ReadLine takes the next line of the input that programs read too. It returns io.EOF at the end.
func (s *Session) ReadLine(ctx context.Context) (string, error) {
	line, err := s.runtime.Console.TypedLine(ctx)
	if known, ok := err.(*diag.Error); ok && ctx.Err() == nil {
		return "", s.failure(known)
	}
	return line, cmp.Or(ctx.Err(), err)
}

// FinishLine ends the line of output, if a program has left one unfinished.
func (s *Session) FinishLine() error { return s.attempt(s.runtime.Console.FinishLine) }
