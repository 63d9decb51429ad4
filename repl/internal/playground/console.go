//go:build js

package playground

import (
	"context"
	"io"
	"time"

	"basic/interp"
	"basic/repl/internal/host"
	"basic/repl/internal/typing"
)

// These methods make a page a host.Console for the prompt, and an interp.Keyboard for a program.

// Read returns the next command. Until there is one, it serves the page's other requests.
func (pg *page) Read(sign, preset string) (string, error) {
	pg.echo()
	pg.storage.guardFiles(pg.last)
	pg.sign = sign
	pg.last = ""

	for len(pg.pasted) == 0 {
		pg.update(&question{Sign: sign, Preset: preset, IsCommand: true})
		r := pg.nextRequest()
		pg.pasted = r.Lines
		pg.send(reply{Busy: true})
		if r.Cancel {
			return "", typing.ErrCleared
		}
		pg.host.Report(host.CatchPanic(func() error { return pg.obey(r) }))
	}

	// The last line may run for long, so the program is stored first.
	if len(pg.pasted) == 1 {
		pg.update(nil)
	}
	line := pg.takePasted()
	if !pg.plays {
		pg.unechoed = &line
	}
	pg.last = line
	pg.inputs.Take() // drops keys that were meant for the last run
	return line, nil
}

func (pg *page) takePasted() string {
	line := pg.pasted[0]
	pg.pasted = pg.pasted[1:]
	return line
}

// echo shows the last command, if it has not been shown. That is put off for as long as the prompt may revise it.
func (pg *page) echo() {
	if line := pg.unechoed; line != nil {
		pg.unechoed = nil
		pg.host.Out.Print(pg.sign, pg.prompt.Highlight(*line), "\n")
	}
}

func (pg *page) IsLive() bool         { return true }
func (pg *page) Revise(text string)   { pg.unechoed = &text }
func (pg *page) Remember(line string) { pg.send(reply{History: line}) }
func (pg *page) Busy() bool           { return len(pg.pasted) > 0 }
func (pg *page) Skip(lines []string)  { pg.pasted = pg.pasted[len(lines):] }
func (pg *page) Width() int           { return pg.width }

func (pg *page) Peek() typing.Paste {
	// With nothing waiting, Lines must be nil.
	return typing.Paste{Lines: append([]string(nil), pg.pasted...), Marked: true}
}

// ReadLine returns an answer to INPUT: the next pasted line, or else what the visitor types.
func (pg *page) ReadLine(ctx context.Context) (line string, err error) {
	if pg.Busy() {
		line = pg.takePasted()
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

// ReadKey never has a key to give: a page's keys reach the program through Controls.
func (pg *page) ReadKey(ctx context.Context, wait bool) (string, error) {
	pg.echo()
	if wait {
		time.Sleep(10 * time.Millisecond)
	}
	return "", ctx.Err()
}
