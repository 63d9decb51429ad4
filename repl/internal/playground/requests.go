//go:build js

package playground

import (
	"encoding/json"
	"strings"

	"basic/interp"
	"basic/program"
	"basic/repl/internal/typing"
	"basic/repl/internal/wire"
)

// listen deals at once with the messages that matter during a run, and queues the rest for the prompt.
func (pg *page) listen() {
	for message := range pg.Received {
		var r request
		_ = json.Unmarshal(message, &r) // the page made it

		switch {
		case r.Kept != nil:
			pg.storage.learn(r.Kept)
		case r.Width > 0:
			pg.width = r.Width
		case r.Input != nil:
			wantsStop := pg.inputs.Receive(r.Input)
			if wantsStop {
				pg.host.Interrupt()
			}
		case r.Assist != nil:
			pg.answerQuery(r.Assist)
		case r.Gutter != nil:
			pg.queueClick(r)
		case r.Download != nil:
			file := r.Download
			file.Text = string(program.Marked(file.Name, []byte(file.Text), file.Dialect))
			pg.send(reply{Download: file})
		// This goroutine must never block, so an answer or a request that finds no room is dropped.
		case r.Answer != nil || r.Ended:
			if len(pg.answers) == 0 {
				pg.answers <- r.Answer
			}
		case len(pg.requests) < cap(pg.requests):
			pg.requests <- r
		}
	}
}

// nextRequest waits for a request that ends the visitor's typing. It answers Tab meanwhile.
func (pg *page) nextRequest() request {
	for {
		r := <-pg.requests
		if r.Complete == nil {
			return r
		}
		pg.complete(*r.Complete)
	}
}

func (pg *page) complete(before string) {
	completed, choices := pg.prompt.Complete(before)
	if completed == before && len(choices) > 1 {
		pg.prompt.Print(typing.Columns(choices, pg.width))
	}
	pg.send(reply{Completed: completed})
}

// obey carries out what a request asks for beside its lines.
func (pg *page) obey(r request) error {
	switch {
	case r.Edit != nil:
		return pg.takeEdited(*r.Edit)
	case r.Draft != nil:
		return pg.takeDraft(r.Draft)
	case r.Gutter != nil:
		pg.toggleBreakpoint(r.Gutter)
	case r.Open != nil:
		return pg.open(r.Open)
	}
	return nil
}

func (pg *page) takeEdited(text string) error {
	pg.shown.Text = text
	err := pg.prompt.TakeEdited([]byte(text))
	pg.send(reply{Edited: err == nil, Keep: pg.storage.changes()})
	return err
}

// open makes a file, an example or a link the current program. A file of data goes on the disk instead.
func (pg *page) open(o *opening) error {
	var format interp.Format
	if o.Dialect != "" {
		d, err := interp.ParseDialect(o.Dialect)
		if err != nil {
			return err
		}
		format.Dialect = d
	}
	if !o.IsLink && !isProgramName(o.Name) {
		return pg.storage.keepFile(o.Name, o.Data)
	}

	src, err := interp.Decode(o.Name, o.Data, format)
	if err != nil {
		return err
	}
	own := pg.ownDialect()
	if err := pg.prompt.Import(src); err != nil {
		return err
	}
	pg.screen = wire.Screen{}
	pg.send(reply{Opened: true})

	if o.IsLink || o.IsExample {
		pg.storage.takeGuest()
		pg.prompt.SetOwnDialect(own)
	}
	if o.Run {
		pg.pasted = []string{"RUN"}
	}
	return nil
}

// isProgramName tells whether a name has no ending, .bas, or one that names a dialect.
func isProgramName(name string) bool {
	dot := strings.LastIndexByte(name, '.')
	if dot < 0 {
		return true
	}
	ending := strings.ToLower(name[dot+1:])
	_, err := interp.ParseDialect(ending)
	return ending == "" || ending == "bas" || err == nil
}
