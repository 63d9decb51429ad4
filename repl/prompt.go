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
type prompt struct {
	*host.Host
	buffer  program.Buffer
	changed bool // since the session last saw the buffer
	unsaved bool
	file    string         // last loaded or saved
	loaded  interp.Source  // as it was in its file
	guessed interp.Dialect // of that file, if only its text told

	versions     fileVersions
	replacements int               // how often one program has given way to another
	origins      map[string]origin // of the programs that have been replaced, by the checksums of their listings

	console host.Console
	memory  *memory // nil unless a person is typing
	preset  string  // what the next line starts as
	auto    *numbering

	brokenOff []string // lines that were read as part of an earlier one
	current   int      // the line that a dot stands for: the last that was typed, listed or edited

	chosen bool          // the user has asked for this dialect
	block  []interp.Line // what has been typed of one
	judged int           // how many of the lines that are waiting are known to be no program

	breakpoints breakpoints
	told        []string // what is said only once
	status      int      // of the first line that failed
	done        bool
}

func newPrompt(h *host.Host) *prompt {
	p := &prompt{Host: h, breakpoints: breakpoints{}, versions: fileVersions{}, chosen: h.Format.Dialect != ""}
	p.buffer.SetDialect(cmp.Or(h.Format.Dialect, interp.Dialects()[0]))
	p.buffer.Watch = func(change program.Change) {
		p.changed, p.unsaved = true, p.unsaved || len(change.Lines) > 0
		p.memory.record(change, &p.buffer)
	}
	p.buffer.Leaving = func() {
		p.leaveOrigin()
		if p.atRisk() {
			p.memory.setAside(p.buffer.Whole())
		}
	}
	p.origins = map[string]origin{}
	h.OnSave = p.savingByStatement
	p.changed = true
	p.console = pipe(func(string) (line string, err error) {
		err = p.Stoppable(func(ctx context.Context) error {
			line, err = p.Session.ReadLine(ctx)
			return err
		})
		return line, err
	})
	return p
}

// meet sets the prompt up for a person, who may have given it a file in some dialect.
func (p *prompt) meet(at host.Console, ofFile interp.Dialect) {
	if d := p.startingDialect(); d != "" && !p.chosen && ofFile == "" {
		p.buffer.SetDialect(d)
		p.chosen = true
	}
	p.console = at
	d := cmp.Or(ofFile, p.dialect())
	if p.Out.Print(p.Out.Paint(host.Strong, strings.TrimSpace("basic "+p.Version)), ", ", string(d), " dialect\n"); d == interp.Dialects()[0] {
		p.Out.Print(host.Wrap("In classic, 7 / 2 is 3. To get 3.5, type DIALECT school.", p.width(), ""))
	}
	p.Out.Print("Type HELP to begin, or QUIT to leave.\n")
	p.memory = openMemory(p.Host, at)
}

func (p *prompt) hooks() typing.Hooks {
	return typing.Hooks{Paint: func(line string) string { return highlight(p.Out, p.dialect(), line) }, Complete: p.complete}
}

func (p *prompt) dialect() interp.Dialect { return p.buffer.Dialect() }

// atRisk tells whether the program is in no file.
func (p *prompt) atRisk() bool { return p.unsaved && p.buffer.Len() > 0 }

// loop reads until there is no more, and returns the prompt's exit status.
func (p *prompt) loop() int {
	for !p.done && p.SignalStatus() == 0 {
		var line string
		err := host.CatchPanic(func() (err error) {
			line, err = p.nextLine()
			return err
		})
		switch {
		case errors.Is(err, typing.ErrCleared), errors.Is(err, io.EOF) && p.console.IsLive() && p.Session.InBlock():
			if p.Session.InBlock() {
				p.Notice("dropped the unfinished block; Up recalls its lines")
			}
			p.Session.DropBlock()
			p.auto = nil
			continue
		case errors.Is(err, context.Canceled):
			return host.Interrupted
		case errors.Is(err, io.EOF) && p.auto != nil:
			p.auto = nil
			continue
		case errors.Is(err, io.EOF):
			p.done = true
			err = p.Run(p.Session.EndBlock)
		case err == nil:
			err = host.CatchPanic(func() error { return p.enter(line) })
		}
		if request := p.Session.TakeRequest(); request != "" && err == nil {
			err = host.CatchPanic(func() error { return p.enter(request) })
		}
		if status := p.Report(err); p.status == host.Success {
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

func (p *prompt) nextLine() (string, error) {
	sign, preset := "> ", p.preset
	if p.preset = ""; p.Session.InBlock() {
		sign = "| "
	}
	if p.console.IsLive() {
		p.FinishLine()
	}
	if p.auto != nil {
		return p.nextNumbered(sign, preset)
	}
	line, err := p.readLine(sign, preset)
	line = p.mended(interp.Normalised(line))
	p.memory.remember(line)
	return line, err
}

// readLine returns "" for a paste that it has taken as a program.
func (p *prompt) readLine(sign, preset string) (string, error) {
	if len(p.brokenOff) == 0 {
		line, err := p.console.Read(sign, preset)
		if err != nil || p.takePaste(line) {
			return "", err
		}
		p.brokenOff = splitAtSoftBreaks(line)
	}
	line := p.brokenOff[0]
	p.brokenOff = p.brokenOff[1:]
	return line, nil
}

// splitAtSoftBreaks finds the lines in text from a word processor, where a comment would swallow all the rest.
func splitAtSoftBreaks(text string) []string {
	if !strings.ContainsAny(text, "\u2028\u2029\u0085\v\f") {
		return []string{text}
	}
	// This dialect's reader keeps every line as it is, and in its order.
	src, err := interp.Decode("", []byte(text), interp.Format{Dialect: "qbasic"})
	if err != nil || len(src.Lines) < 2 {
		return []string{text}
	}
	var lines []string
	for _, line := range src.Lines {
		lines = append(lines, line.Text)
	}
	return lines
}

func (p *prompt) enter(line string) error {
	if p.auto != nil {
		return p.enterNumbered(line)
	}
	if number := (interp.Line{Text: line}).Number(); number >= 0 {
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
	return p.suggestCommand(line, p.execute(line))
}

// execute runs a line that has no number, or adds it to a block.
func (p *prompt) execute(line string) error {
	if !p.Session.InBlock() {
		p.block = nil
	}
	err := p.Run(func(ctx context.Context) error { return p.Session.Execute(ctx, line) })
	if err != nil && (p.block == nil || p.Session.InBlock()) {
		return err
	}
	if p.block = append(p.block, interp.Line{Text: line}); !p.Session.InBlock() {
		p.keepDefinition(p.block, err == nil)
	}
	return err
}

func (p *prompt) store(number int, line string) error {
	if !strings.ContainsFunc(line, unicode.IsLetter) && len(p.dialect().Tokens(line)) == 1 {
		if p.buffer.Line(number) == "" && p.console.IsLive() {
			p.Notice("there is no line " + strconv.Itoa(number) + " to delete")
		}
		p.buffer.Edit(map[int]string{number: ""})
		return nil
	}
	if err := p.Session.CheckLine(line, p.buffer.Line(number) != ""); err != nil {
		return err
	}
	p.buffer.Edit(map[int]string{number: line})
	p.current = number
	return nil
}

// sync shows the session the buffer, if that has changed.
func (p *prompt) sync() {
	if p.changed {
		p.changed = false
		src := p.buffer.Source()
		if src.Guessed, src.MBF = p.guessed == src.Dialect, p.Format.MBF; p.loaded.Name != "" {
			src = src.LoadedFrom(p.loaded)
		}
		p.Session.Load(src)
	}
}

// print is for a command's output, which starts on a line of its own.
func (p *prompt) print(pieces ...string) {
	_ = p.Session.FinishLine() // the write below fails too, and is reported
	p.Out.Print(pieces...)
}

func (p *prompt) width() int { return p.console.Width() }
