package repl

import (
	"context"
	"io"
	"strings"
	"time"

	"basic/interp"
	"basic/repl/internal/host"
	"basic/repl/internal/ramdisk"
)

// demonstrate runs a topic's example in an empty folder, so that what HELP shows is what happens.
func demonstrate(topic interp.Topic, coloured bool) string {
	if topic.Names[0] == "RECOVER" || topic.Names[0] == "HELP" { // one needs a past, and the other is this
		return "> " + topic.Example
	}
	return strings.TrimSuffix(transcript(topic.Dialect, topic.Example, coloured, false), "> \n")
}

// transcript returns what the screen would show if some lines were typed at a new prompt.
// Unless it is attended, that prompt behaves as it does for a pipe.
func transcript(d interp.Dialect, typed string, coloured, attended bool) string {
	var screen strings.Builder
	h := host.New(host.Options{
		Format: interp.Format{Dialect: d}, Echo: true, Sandbox: true, Timeout: time.Minute,
		Stdin: strings.NewReader(typed + "\n"), Stdout: &screen, Stderr: &screen,
	})
	h.Out.Coloured, h.Log.Coloured, h.Messages, h.OneScreen = coloured, coloured, h.Out, true
	h.Attended = attended
	h.Connect(interp.Config{Store: ramdisk.New(1 << 20)})
	p := newPrompt(h)
	p.console = pipe(func(sign string) (string, error) {
		line, err := p.Session.ReadLine(context.Background())
		if h.FinishLine(); err != io.EOF {
			p.print(sign, highlight(p.Out, p.dialect(), line), "\n")
		}
		return line, err
	})
	p.loop()
	h.Report(h.Session.Close())
	return screen.String()
}
