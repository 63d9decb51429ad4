//go:build js

// Package playground is the prompt's host in a browser's worker. It turns the page's messages into lines, keys and
// files, and the prompt's output into messages.
//
// One goroutine runs the prompt. Another, listen, takes each message as it comes, and queues those that must wait for
// the prompt. A worker has one thread, so neither needs a lock. All that this package knows of the prompt is the
// interface Prompt.
package playground

import (
	"cmp"
	"encoding/json"
	"time"

	"basic/interp"
	"basic/repl/internal/host"
)

const (
	maxMemory    = 256 << 20
	defaultWidth = 80
	mostQueued   = 256 // requests
)

// A page is the playground's console, keyboard and output.
type page struct {
	Port
	pageViews
	host    *host.Host
	prompt  Prompt
	storage *storage

	requests chan request // that must wait for the prompt
	answers  chan *string // to INPUT; nil is the end of the input
	width    int
	plays    bool // the page shows only a running program

	pasted   []string // lines that have come, and have not been read yet
	sign     string   // that the last command was typed after
	last     string   // the command that was read last
	unechoed *string  // the last command, which may yet be revised

	output   []byte    // printed, but not sent yet
	breathed time.Time // when the worker last had its messages
	shown    listing   // what the page's editor has
}

// Serve runs the prompt for a page, for as long as that is open.
func Serve(port Port, version string, newPrompt func(*host.Host) Prompt) {
	// A worker that is started to check lessons stays in this loop, and never has a prompt.
	message := <-port.Received
	for answerCheck(port, message) {
		message = <-port.Received
	}

	var first request
	_ = json.Unmarshal(message, &first) // the page made it

	pg := &page{
		Port:     port,
		storage:  newStorage(first.Kept),
		requests: make(chan request, mostQueued),
		answers:  make(chan *string, 1),
		width:    cmp.Or(first.Width, defaultWidth),
	}
	pg.plays = first.Plays
	pg.page = pg // the views send through the page that embeds them
	pg.host = pg.newHost(version)
	pg.prompt = newPrompt(pg.host)
	pg.storage.restore(pg.host, pg.prompt)
	go pg.listen()

	var restored interp.Dialect
	if buffer := pg.prompt.Buffer(); buffer.Len() > 0 {
		restored = buffer.Dialect()
	}
	pg.prompt.Meet(pg, restored)
	for {
		pg.prompt.Loop()
		pg.host.Notice("to leave, close the tab; the program stays in this browser")
	}
}

func (pg *page) newHost(version string) *host.Host {
	h := host.New(host.Options{
		Color:     "always",
		Sandbox:   true,
		MaxMemory: maxMemory,
		Version:   version,
		Stdout:    pg,
		Stderr:    pg,
	})
	h.Messages = h.Out
	h.Attended = true
	h.OneScreen = true
	h.Views = &pg.pageViews
	h.FindStore = func() (host.Store, error) { return pg.storage, nil }
	h.Connect(interp.Config{
		Store:    pg.storage.disk,
		Keyboard: pg,
		Terminal: true,
		Display:  &pg.pageViews,
		Speaker:  pg.sound,
		Yield:    pg.yield,
	})
	return h
}

// send sends a reply, with all that has been printed since the last one.
func (pg *page) send(r reply) {
	r.Print = string(pg.output)
	pg.output = pg.output[:0]
	message, _ := json.Marshal(r) // its numbers are finite
	pg.Send(message)
}

// Write gathers output, and sends it once in a frame. It holds a flood to what a page can lay out.
func (pg *page) Write(text []byte) (int, error) {
	const mostInAFrame = 8 << 10
	const frame = 16 * time.Millisecond

	pg.echo()
	if len(pg.output) > mostInAFrame {
		pg.send(reply{})
		time.Sleep(frame)
	}
	if len(pg.output) == 0 {
		time.AfterFunc(frame, func() { pg.send(reply{}) })
	}
	pg.output = append(pg.output, text...)
	return len(text), nil
}

// yield is called often during a run. Unless the worker pauses, it never hears of a key or of Stop.
func (pg *page) yield() {
	const longestSilence = 12 * time.Millisecond
	if time.Since(pg.breathed) > longestSilence {
		pg.echo()
		pg.Breathe()
		pg.breathed = time.Now()
	}
}

// update brings the page's listing and storage up to date. With a question, it gives the visitor a line to type on.
func (pg *page) update(q *question) {
	pg.echo()
	r := reply{Ask: q, Keep: pg.storage.changes()}

	buffer := pg.prompt.Buffer()
	now := listing{
		Text:    string(buffer.Listing()),
		Dialect: buffer.Dialect(),
		Name:    pg.prompt.SaveState().File,
		IsGuest: pg.storage.guest != nil,
	}
	if now != pg.shown {
		pg.shown = now
		r.Program = &now
	}
	if q != nil && q.IsCommand {
		r.Debug = pg.debugState()
	}
	pg.send(r)
}
