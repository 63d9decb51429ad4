package tty

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/chzyer/readline"
)

// ErrCleared is returned for a line that was abandoned with Ctrl-C.
var ErrCleared = errors.New("line cleared")

// Hooks are what the editor asks of the prompt.
type Hooks struct {
	Paint func(line string) string
	// Complete takes the text before the cursor, and returns what that should become and the choices that remain.
	Complete func(before string) (completed string, choices []string)
}

// Editor reads commands with readline, and works round that library's faults.
type Editor struct {
	terminal      *Terminal
	readline      *readline.Instance
	hooks         Hooks
	resize        func()
	width, margin int // of the screen, and of the prompt

	unread  []byte // of a key that is being fed to readline
	pressed rune   // a key that we act on in its place
}

// Stand-ins for keys that readline would misread.
const (
	forwardDelete = '\uf8ff' // on an empty line, for the end of input
	pastedTab     = '\uf8fe' // for a request to complete
)

// NewEditor opens the terminal.
func NewEditor(t *Terminal, hooks Hooks, historyLength int) (*Editor, error) {
	t.Open()
	e := &Editor{terminal: t, hooks: hooks}
	nothing := func() error { return nil }
	var err error
	e.readline, err = readline.NewEx(&readline.Config{
		Stdin: io.NopCloser(feeder{e}), Stdout: screen{t.out}, Stderr: t.out,
		HistoryLimit: historyLength, DisableAutoSaveHistory: true, HistorySearchFold: true,
		InterruptPrompt: "^C", EOFPrompt: "\n",
		Painter: painter{e}, Listener: readline.FuncListener(e.afterKey), FuncFilterInputRune: e.beforeKey,
		FuncIsTerminal: func() bool { return true }, FuncMakeRaw: nothing, FuncExitRaw: nothing,
		FuncGetWidth: e.measure, FuncOnWidthChanged: func(resize func()) { e.resize = resize },
	})
	return e, err
}

// Read returns a line, which starts out as preset.
func (e *Editor) Read(prompt, preset string) (string, error) {
	// readline would draw a pasted line again for each of its characters.
	if line, pasted := e.terminal.takeLine(); pasted {
		line = preset + line
		_, err := io.WriteString(e.terminal.out, prompt+e.hooks.Paint(line)+"\n")
		return line, err
	}
	e.resize()
	e.margin = cells(readline.Runes{}.ColorFilter([]rune(prompt)))
	e.readline.SetPrompt(prompt)
	line, err := e.readline.ReadlineWithDefault(preset)
	if errors.Is(err, readline.ErrInterrupt) {
		return "", ErrCleared
	}
	return line, err
}

func (e *Editor) measure() int {
	e.width = e.terminal.Width()
	return e.width
}

// Remember makes a line the one that Up recalls.
func (e *Editor) Remember(line string) { _ = e.readline.SaveHistory(line) }

// A feeder gives readline one byte at a time, so that it never reads past a line.
type feeder struct{ *Editor }

var readlineKeys = map[key]string{
	up: "\x10", down: "\x0e", left: "\x02", right: "\x06", home: "\x01", end: "\x05",
	wordLeft: "\x1bb", wordRight: "\x1bf", deleteKey: string(forwardDelete),
	escape: "\a", ctrlC: "\a\x03", // the bell leaves a search
}

func (f feeder) Read(p []byte) (int, error) {
	for len(f.unread) == 0 {
		k, err := f.terminal.next(context.Background(), true)
		switch spelled, special := readlineKeys[k]; {
		case err != nil:
			return 0, err
		case special:
			f.unread = []byte(spelled)
		case k == '\t' && f.terminal.Busy():
			f.unread = []byte(string(pastedTab))
		case k >= withAlt:
			f.unread = []byte{byte(escape), byte(k - withAlt)}
		case k < scanned && (!unicode.IsControl(rune(k)) || k < ' ' && strings.ContainsRune(boundControls, rune(k))):
			f.unread = []byte(string(rune(k)))
		}
	}
	p[0], f.unread = f.unread[0], f.unread[1:]
	return 1, nil
}

// boundControls are the control keys that readline acts on. It would insert any other into the line.
const boundControls = "\x01\x02\x04\x05\x06\a\b\t\v\f\r\x0e\x10\x12\x13\x14\x15\x17\x19"

func (e *Editor) beforeKey(r rune) (rune, bool) {
	e.resize()
	if e.pressed = r; r == '\t' || r == forwardDelete || r == pastedTab {
		return readline.CharBell, true
	}
	return r, true
}

func (e *Editor) afterKey(line []rune, cursor int, r rune) ([]rune, int, bool) {
	switch {
	case r != readline.CharBell:
	case e.pressed == forwardDelete && cursor < len(line):
		return slices.Delete(line, cursor, cursor+1), cursor, true
	case e.pressed == pastedTab:
		return slices.Insert(line, cursor, '\t'), cursor + 1, true
	case e.pressed == '\t':
		completed, choices := e.hooks.Complete(string(line[:cursor]))
		if len(choices) > 1 && completed == string(line[:cursor]) {
			_, _ = e.readline.Write([]byte(Columns(choices, e.terminal.Width())))
		}
		before := []rune(completed)
		return append(before, line[cursor:]...), len(before), true
	}
	return nil, 0, false
}

// Columns lays words out in rows that fit a width.
func Columns(words []string, width int) string {
	widest := 0
	for _, word := range words {
		widest = max(widest, cells([]rune(word))+2)
	}
	var out strings.Builder
	for row := range slices.Chunk(words, max(width/max(widest, 1), 1)) {
		line := ""
		for _, word := range row {
			line += word + strings.Repeat(" ", widest-cells([]rune(word)))
		}
		out.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return out.String()
}
