package playground

import (
	"cmp"
	"context"
	"encoding/json"
	"io"
	"strings"
	"time"

	"basic/interp"
	"basic/program"
	"basic/repl/internal/host"
	"basic/repl/internal/typing"
	"basic/repl/internal/wire"
)

// A page is the playground's console, keyboard and output. A worker has one thread, so nothing here needs a lock.
type page struct {
	Port
	pageViews
	host     *host.Host
	prompt   Prompt
	shelf    *pageShelf
	requests chan request // that must wait for the prompt
	answers  chan *string // nil is the end of the input
	width    int

	pasted   []string
	sign     string
	last     string  // the command that was read last
	unechoed *string // the last command, which may yet be revised
	output   []byte
	breathed time.Time
	shown    listing
}

const pageMemory = 256 << 20

// Serve runs the prompt for a page, for as long as that is open.
func Serve(port Port, version string, newPrompt func(*host.Host) Prompt) {
	var first request
	_ = json.Unmarshal(<-port.Received, &first) // the page made it
	pg := &page{Port: port, requests: make(chan request, 256), answers: make(chan *string, 1), width: cmp.Or(first.Width, 80)}
	pg.page, pg.shelf = pg, newPageShelf(first.Kept)
	h := host.New(host.Options{Color: "always", Sandbox: true, MaxMemory: pageMemory, Version: version, Stdout: pg, Stderr: pg})
	h.Messages, h.Attended, h.OneScreen, h.Views = h.Out, true, true, &pg.pageViews
	h.FindStore = func() (host.Store, error) { return pg.shelf, nil }
	h.Connect(interp.Config{Store: pg.shelf.disk, Keyboard: pg, Terminal: true, Display: &pg.pageViews, Speaker: pg.sound, Yield: pg.yield})
	p := newPrompt(h)
	pg.prompt, pg.shelf.prompt, pg.host, pg.shelf.host = p, p, h, h
	pg.shelf.restore()
	go pg.listen()
	for p.Meet(pg, map[bool]interp.Dialect{true: p.Buffer().Dialect()}[p.Buffer().Len() > 0]); ; {
		p.Loop()
		h.Notice("to leave, close the tab; the program stays in this browser")
	}
}

func (pg *page) listen() {
	for message := range pg.Received {
		var r request
		switch _ = json.Unmarshal(message, &r); {
		case r.Kept != nil:
			pg.shelf.learn(r.Kept)
		case r.Width > 0:
			pg.width = r.Width
		case r.Input != nil:
			if pg.inputs.Receive(r.Input) {
				pg.host.Interrupt()
			}
		case r.Download != nil:
			r.Download.Text = string(program.Marked(r.Download.Name, []byte(r.Download.Text), r.Download.Dialect))
			pg.send(reply{Download: r.Download})
		case r.Answer != nil || r.Ended:
			if len(pg.answers) == 0 {
				pg.answers <- r.Answer
			}
		case len(pg.requests) < cap(pg.requests):
			pg.requests <- r
		}
	}
}

// send puts what has been printed first.
func (pg *page) send(r reply) {
	r.Print, pg.output = string(pg.output), pg.output[:0]
	message, _ := json.Marshal(r) // its numbers are finite
	pg.Send(message)
}

func (pg *page) echo() {
	if line := pg.unechoed; line != nil {
		pg.unechoed = nil
		pg.host.Out.Print(pg.sign, pg.prompt.Highlight(*line), "\n")
	}
}

// Write holds a flood to what a page can lay out.
func (pg *page) Write(text []byte) (int, error) {
	const mostInAFrame, frame = 8 << 10, 16 * time.Millisecond
	if pg.echo(); len(pg.output) > mostInAFrame {
		pg.send(reply{})
		time.Sleep(frame)
	}
	if pg.output = append(pg.output, text...); len(pg.output) == len(text) {
		time.AfterFunc(frame, func() { pg.send(reply{}) })
	}
	return len(text), nil
}

func (pg *page) yield() {
	if time.Since(pg.breathed) > 12*time.Millisecond {
		pg.echo()
		pg.Breathe()
		pg.breathed = time.Now()
	}
}

// update brings the page's listing and storage up to date. With a question, it gives the visitor a line to type on.
func (pg *page) update(q *question) {
	p := pg.prompt
	pg.echo()
	r := reply{Ask: q, Keep: pg.shelf.changes()}
	if now := (listing{string(p.Buffer().Listing()), p.Buffer().Dialect(), p.SaveState().File, pg.shelf.guest != nil}); now != pg.shown {
		pg.shown, r.Program = now, &now
	}
	pg.send(r)
}

func (pg *page) Read(sign, preset string) (string, error) {
	pg.echo()
	pg.shelf.guardFiles(pg.last)
	for pg.sign, pg.last = sign, ""; len(pg.pasted) == 0; {
		pg.update(&question{sign, preset, true})
		r := <-pg.requests
		for ; r.Complete != nil; r = <-pg.requests {
			pg.complete(*r.Complete)
		}
		pg.pasted = r.Lines
		if pg.send(reply{Busy: true}); r.Cancel {
			return "", typing.ErrCleared
		}
		pg.host.Report(host.CatchPanic(func() error { return pg.obey(r) }))
	}
	if len(pg.pasted) == 1 { // it may run for long
		pg.update(nil)
	}
	line := pg.pasted[0]
	pg.pasted, pg.unechoed, pg.last = pg.pasted[1:], &line, line
	pg.inputs.Take() // keys that were meant for the last run
	return line, nil
}

func (pg *page) complete(before string) {
	completed, choices := pg.prompt.Complete(before)
	if completed == before && len(choices) > 1 {
		pg.prompt.Print(typing.Columns(choices, pg.width))
	}
	pg.send(reply{Completed: completed})
}

func (pg *page) obey(r request) error {
	p, o := pg.prompt, r.Open
	if r.Edit != nil {
		pg.shown.Text = *r.Edit
		err := p.TakeEdited([]byte(*r.Edit))
		pg.send(reply{Edited: err == nil, Keep: pg.shelf.changes()})
		return err
	} else if o == nil {
		return nil
	}
	var format interp.Format
	var err error
	if o.Dialect != "" {
		if format.Dialect, err = interp.ParseDialect(o.Dialect); err != nil {
			return err
		}
	}
	if !o.IsLink && !isProgramName(o.Name) {
		return pg.shelf.keepFile(o.Name, o.Data)
	}
	src, err := interp.Decode(o.Name, o.Data, format)
	if err == nil {
		err = p.Import(src)
	}
	if err != nil {
		return err
	}
	pg.screen = wire.Screen{}
	pg.send(reply{Opened: true})
	if o.IsLink {
		pg.shelf.takeGuest()
	}
	if o.Run {
		pg.pasted = []string{"RUN"}
	}
	return nil
}

func isProgramName(name string) bool {
	_, ending, _ := strings.Cut(strings.ToLower(name[max(strings.LastIndex(name, "."), 0):]), ".")
	_, err := interp.ParseDialect(ending)
	return ending == "" || ending == "bas" || err == nil
}

func (pg *page) IsLive() bool         { return true }
func (pg *page) Revise(text string)   { pg.unechoed = &text }
func (pg *page) Remember(line string) { pg.send(reply{History: line}) }
func (pg *page) Busy() bool           { return len(pg.pasted) > 0 }
func (pg *page) Skip(lines []string)  { pg.pasted = pg.pasted[len(lines):] }
func (pg *page) Width() int           { return pg.width }

func (pg *page) Peek() typing.Paste {
	return typing.Paste{Lines: append([]string(nil), pg.pasted...), Marked: true}
}

// ReadLine implements interp.Keyboard.
func (pg *page) ReadLine(ctx context.Context) (line string, err error) {
	if pg.Busy() {
		line, pg.pasted = pg.pasted[0], pg.pasted[1:]
	} else {
		pg.update(&question{})
		defer pg.send(reply{Busy: true})
		select {
		case answer := <-pg.answers:
			if answer == nil {
				return "", io.EOF
			}
			line = *answer
		case <-ctx.Done():
			return "", ctx.Err()
		}
	}
	_, err = io.WriteString(pg, interp.Printable(line))
	return line, err
}

// ReadKey has none to give: they all come as strokes.
func (pg *page) ReadKey(ctx context.Context, wait bool) (string, error) {
	if pg.echo(); wait {
		time.Sleep(10 * time.Millisecond)
	}
	return "", ctx.Err()
}
