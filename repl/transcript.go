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
	// RECOVER's example needs an earlier prompt, and HELP's would show a second page within the first.
	if topic.Names[0] == "RECOVER" || topic.Names[0] == "HELP" {
		return "> " + topic.Example
	}
	return strings.TrimSuffix(transcript(topic.Dialect, topic.Example, coloured, false), "> \n")
}

// transcript returns what the screen would show if some lines were typed at a new prompt.
// Unless it is attended, that prompt behaves as it does for a pipe.
func transcript(d interp.Dialect, typed string, coloured, attended bool) string {
	const roomForFiles = 1 << 20
	var screen strings.Builder
	h := host.New(host.Options{
		Format:  interp.Format{Dialect: d},
		Echo:    true,
		Sandbox: true,
		Timeout: time.Minute,
		Stdin:   strings.NewReader(typed + "\n"),
		Stdout:  &screen,
		Stderr:  &screen,
	})
	h.Out.Coloured = coloured
	h.Log.Coloured = coloured
	h.Messages = h.Out
	h.OneScreen = true
	h.Attended = attended
	h.Connect(interp.Config{Store: ramdisk.New(roomForFiles)})

	p := newPrompt(h)
	p.console = pipe(func(sign string) (string, error) {
		line, err := p.Session.ReadLine(context.Background())
		h.FinishLine()
		// Nothing else shows the sign and the line, as a terminal would.
		if err != io.EOF {
			p.print(sign, p.highlighted(line), "\n")
		}
		return line, err
	})
	p.loop()
	h.Report(h.Session.Close())
	return screen.String()
}
