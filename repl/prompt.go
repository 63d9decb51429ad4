package repl

import (
	"cmp"
	"context"
	"errors"
	"io"
	"strconv"
	"strings"
	"unicode"

	"basic/interp"
	"basic/program"
	"basic/repl/internal/host"
	"basic/repl/internal/typing"
)

// A prompt takes lines, and stores, obeys or runs each.
//
// The program lives in the buffer. The session has only a copy, which sync brings up to date before anything runs.
type prompt struct {
	*host.Host

	// The program, and where it came from.
	buffer        program.Buffer
	changed       bool // since the session last saw the buffer
	unsaved       bool
	file          string         // last loaded or saved
	loaded        interp.Source  // as it was in its file
	guessed       interp.Dialect // of that file, if only its text told
	dialectChosen bool           // the user has asked for the current dialect
	ownDialect    interp.Dialect // what NEW goes back to, after a playground's example or link has brought another

	// What SAVE needs, so that it loses nothing.
	versions     fileVersions
	replacements int               // how often one program has given way to another
	origins      map[string]origin // of the programs that have been replaced, by the checksums of their listings

	// The lines that come in.
	console   host.Console
	memory    *memory       // nil unless a person is typing
	preset    string        // what the next line starts as
	auto      *numbering    // nil unless AUTO is on
	brokenOff []string      // lines that were read as part of an earlier one
	block     []interp.Line // what has been typed so far of a block with no line numbers
	judged    int           // how many of the lines that are waiting are known to be no program

	current     int // the line that a dot stands for: the last that was typed, listed or edited
	breakpoints breakpoints
	told        []string // the notices that are given only once, and have been
	status      int      // of the first line that failed
	done        bool
}

func newPrompt(h *host.Host) *prompt {
	p := &prompt{
		Host:          h,
		changed:       true,
		dialectChosen: h.Format.Dialect != "",
		versions:      fileVersions{},
		origins:       map[string]origin{},
		breakpoints:   breakpoints{},
	}
	p.console = pipe(p.readInput)
	p.buffer.SetDialect(cmp.Or(h.Format.Dialect, defaultDialect()))
	p.buffer.Watch = p.noteChange
	p.buffer.Leaving = p.leaveProgram
	h.OnSave = p.savingByStatement
	return p
}

func defaultDialect() interp.Dialect { return interp.Dialects()[0] }

// readInput reads a line through the session, since INPUT shares the same stream.
func (p *prompt) readInput(string) (line string, err error) {
	err = p.Stoppable(func(ctx context.Context) error {
		line, err = p.Session.ReadLine(ctx)
		return err
	})
	return line, err
}

// noteChange is called after each change to the buffer.
func (p *prompt) noteChange(change program.Change) {
	p.changed = true
	if len(change.Lines) > 0 {
		p.unsaved = true
	}
	p.memory.record(change, &p.buffer)
}

// leaveProgram is called just before the buffer's program gives way to another.
func (p *prompt) leaveProgram() {
	p.leaveOrigin()
	if p.atRisk() {
		p.memory.setAside(p.buffer.Whole())
	}
}

// meet sets the prompt up for a person, and greets them. If they have brought a program, ofFile is its dialect.
// The advice is the last line of the greeting.
func (p *prompt) meet(at host.Console, ofFile interp.Dialect, advice string) {
	if d := p.startingDialect(); d != "" && !p.dialectChosen && ofFile == "" {
		p.buffer.SetDialect(d)
		p.dialectChosen = true
	}
	p.console = at

	d := cmp.Or(ofFile, p.dialect())
	banner := strings.TrimSpace("basic " + p.Version)
	p.Out.Print(p.Out.Paint(host.Strong, banner), ", ", string(d), " dialect\n")
	if d == defaultDialect() {
		p.Out.Print(p.paragraph("In classic, 7 / 2 is 3. To get 3.5, type DIALECT school."))
	}
	p.Out.Print(advice, "\n")
	p.memory = openMemory(p.Host, at)
}

// hooks are what a line editor needs of the prompt.
func (p *prompt) hooks() typing.Hooks {
	return typing.Hooks{Paint: p.highlighted, Complete: p.complete}
}

func (p *prompt) dialect() interp.Dialect { return p.buffer.Dialect() }

// atRisk tells whether the program has changes that are in no file.
func (p *prompt) atRisk() bool { return p.unsaved && p.buffer.Len() > 0 }

// loop takes lines until there are no more, and returns the prompt's exit status.
// A line that fails does not affect that; the first such failure is noted in p.status.
func (p *prompt) loop() int {
	for !p.done && p.SignalStatus() == 0 {
		var line string
		err := host.CatchPanic(func() (err error) {
			line, err = p.nextLine()
			return err
		})

		ended := errors.Is(err, io.EOF)
		// Within a block, a person's Ctrl-D does what Ctrl-C does, and does not leave.
		leavesBlock := ended && p.console.IsLive() && p.Session.InBlock()
		switch {
		case errors.Is(err, typing.ErrCleared) || leavesBlock:
			p.dropUnfinished()
			continue
		case errors.Is(err, context.Canceled):
			return host.Interrupted
		case ended && p.auto != nil:
			p.auto = nil
			continue
		case ended:
			p.done = true
			err = p.Run(p.Session.EndBlock)
		case err == nil:
			err = host.CatchPanic(func() error { return p.enter(line) })
		}

		// A program may have ended by asking the prompt for one of its commands.
		request := p.Session.TakeRequest()
		if request != "" && err == nil {
			err = host.CatchPanic(func() error { return p.enter(request) })
		}

		status := p.Report(err)
		if p.status == host.Success {
			p.status = status
		}
		p.offerRecall(line, err)

		if interp.IsOutputClosed(err) || interp.IsOutputClosed(p.Out.Err) {
			return host.Success
		}
		if p.Out.Err != nil {
			p.Log.Print("basic: the output cannot be written: ", p.Out.Err.Error(), "\n")
			p.status = host.BasicError
			return host.BasicError
		}
	}
	return host.Success
}

// dropUnfinished gives up a block that waits for its end, and AUTO.
func (p *prompt) dropUnfinished() {
	if p.Session.InBlock() {
		p.Notice("dropped the unfinished block; Up recalls its lines")
	}
	p.Session.DropBlock()
	p.auto = nil
}

// enter stores a line that has a number, obeys a command, and runs anything else.
func (p *prompt) enter(line string) error {
	if p.auto != nil {
		return p.enterNumbered(line)
	}
	if number := numberOf(line); number >= 0 {
		return p.store(number, line)
	}
	if c, args := p.command(line); c != nil && (!p.Session.InBlock() || c.inBlocks) {
		return c.run(p, args)
	}
	if c := p.commandInAnyCase(line); c != nil && !p.Session.InBlock() {
		return p.wrongCase(c, line)
	}
	if len(p.dialect().Tokens(line)) == 0 {
		return nil
	}

	p.sync()
	err := p.execute(line)
	return p.suggestCommand(line, err)
}

// execute runs a line that has no number, or adds it to a block.
func (p *prompt) execute(line string) error {
	if !p.Session.InBlock() {
		p.block = nil
	}
	err := p.Run(func(ctx context.Context) error { return p.Session.Execute(ctx, line) })

	// A line that is refused is no part of the block. But one that ends the block is, even if the whole then fails.
	endsBlock := p.block != nil && !p.Session.InBlock()
	if err != nil && !endsBlock {
		return err
	}
	p.block = append(p.block, interp.Line{Text: line})
	if !p.Session.InBlock() {
		p.keepDefinition(p.block, err == nil)
	}
	return err
}

// store puts a numbered line in the program. A number alone deletes its line.
func (p *prompt) store(number int, line string) error {
	exists := p.buffer.Line(number) != ""
	isNumberAlone := !strings.ContainsFunc(line, unicode.IsLetter) && len(p.dialect().Tokens(line)) == 1
	if isNumberAlone {
		if !exists && p.console.IsLive() {
			p.Notice("there is no line " + strconv.Itoa(number) + " to delete")
		}
		p.buffer.Edit(map[int]string{number: ""})
		return nil
	}

	if err := p.Session.CheckLine(line, exists); err != nil {
		return err
	}
	p.buffer.Edit(map[int]string{number: line})
	p.current = number
	return nil
}

// sync loads the buffer's program into the session, if it has changed.
func (p *prompt) sync() {
	if !p.changed {
		return
	}
	p.changed = false

	src := p.buffer.Source()
	src.Guessed = p.guessed == src.Dialect
	src.MBF = p.Format.MBF
	if p.loaded.Name != "" {
		src = src.LoadedFrom(p.loaded)
	}
	p.Session.Load(src)
}

// print is for a command's output, which starts on a line of its own.
func (p *prompt) print(pieces ...string) {
	_ = p.Session.FinishLine() // the write below fails too, and is reported
	p.Out.Print(pieces...)
}

func (p *prompt) width() int { return p.console.Width() }

// paragraph wraps text to the console's width.
func (p *prompt) paragraph(text string) string { return host.Wrap(text, p.width(), "") }
