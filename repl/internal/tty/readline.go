package tty

import (
	"io"
	"math"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/chzyer/readline"
)

// A lineReader is an instance of chzyer/readline that has no terminal of its own.
//
// readline holds the line, its cursor, what was cut, and the history. It draws by counting code points and cannot
// follow a resize, so its drawing is thrown away, and it is fed from our queue so that keys typed ahead stay there.
//
// It works in goroutines of its own, where a panic cannot be caught. So it is sent only keys that are known to be
// safe, and each method waits until it has dealt with them.
type lineReader struct {
	instance *readline.Instance
	keys     *io.PipeWriter
	reading  bool        // a call of Readline is waiting for Enter
	entered  chan string // what that call returns
	painted  chan line

	// These pass between readline's goroutines and ours, which is waiting whenever they are at work.
	wantsPaint  bool
	replacement *line
	searchFails bool
}

// receipt follows every batch of keys. When readline reaches it, it has finished with them.
// It is a control character that has no meaning, so nobody can type it.
const receipt = '\x1e'

func newLineReader(historyLength int) *lineReader {
	input, keys := io.Pipe()
	r := &lineReader{
		keys:    keys,
		entered: make(chan string, 1),
		painted: make(chan line, 1),
	}
	// NewEx can fail only in opening a history file, and we keep that file ourselves.
	r.instance, _ = readline.NewEx(&readline.Config{
		Stdin:  input,
		Stdout: r,
		Stderr: io.Discard,

		ForceUseInteractive: true,
		FuncGetWidth:        func() int { return math.MaxInt32 },
		FuncMakeRaw:         func() error { return nil },
		FuncExitRaw:         func() error { return nil },
		FuncOnWidthChanged:  func(func()) {},

		FuncFilterInputRune: r.filter,
		Painter:             r,
		Listener:            r,

		HistoryLimit:           historyLength + 1, // the line that is being typed is an entry too
		HistorySearchFold:      true,
		DisableAutoSaveHistory: true,

		// This changes nothing until Esc is sent, which only viCommand does.
		VimMode: true,
	})
	// The first key makes the history's entry for the new line. Without that entry, a search panics.
	r.set(line{})
	return r
}

// start begins a line with some text in it, at the newest end of the history.
func (r *lineReader) start(preset string) line {
	if !r.reading {
		r.reading = true
		r.wantsPaint = true
		go func() {
			text, _ := r.instance.Readline() // only Ctrl-C and Ctrl-D make it fail, and they are never sent
			r.entered <- text
		}()
		<-r.painted // Readline paints once as it starts
	}
	r.rewindHistory()
	return r.set(atEnd(preset))
}

// finish presses Enter, and returns the line.
func (r *lineReader) finish() string {
	r.send(string(rune(readline.CharEnter)))
	r.reading = false
	return <-r.entered
}

// send types some keys, and returns the line as they leave it.
func (r *lineReader) send(keys string) line {
	r.instance.Terminal.KickRead() // it stops reading after each Enter
	_, _ = io.WriteString(r.keys, keys+string(receipt))
	return <-r.painted
}

// press sends one key, so many times.
func (r *lineReader) press(code rune, times int) line {
	return r.send(strings.Repeat(string(code), times))
}

// set replaces the line and its cursor, and ends any search.
func (r *lineReader) set(l line) line {
	r.replacement = &l
	return r.press(readline.CharBackward, 1) // any key would do: it only makes readline call OnChange
}

// viCommand runs one of readline's vi commands, which must not be one that starts inserting. Between commands,
// readline stays in its insert mode, since it ignores every control key in the other.
func (r *lineReader) viCommand(command string) line {
	return r.send(string(rune(readline.CharEsc)) + command + "i")
}

// remember adds a line to the history.
func (r *lineReader) remember(text string) {
	r.rewindHistory() // after a recall, readline would save the recalled line instead
	_ = r.instance.SaveHistory(text)
}

// rewindHistory goes to the newest end, and forgets any edits of older entries.
func (r *lineReader) rewindHistory() {
	_ = r.instance.SaveHistory("") // it can fail only in writing a file
}

// filter sees each key before readline does. After a key is refused, readline paints the line.
func (r *lineReader) filter(code rune) (_ rune, accepted bool) {
	if code == receipt {
		r.wantsPaint = true
	}
	return code, code != receipt
}

// Paint implements readline.Painter.
func (r *lineReader) Paint(text []rune, cursor int) []rune {
	if r.wantsPaint {
		r.wantsPaint = false
		r.painted <- line{text: string(text), cursor: len(string(text[:cursor]))}
	}
	return nil
}

// OnChange implements readline.Listener, which is the only way to place the cursor.
func (r *lineReader) OnChange([]rune, int, rune) (text []rune, cursor int, replaces bool) {
	l := r.replacement
	if l == nil {
		return nil, 0, false
	}
	r.replacement = nil
	return []rune(l.text), utf8.RuneCountInString(l.before()), true
}

var searchRow = regexp.MustCompile(`\x1b\[J(failing )?(?:bck|fwd)-i-search: `)

// Write takes readline's drawing. It notes only whether a search fails, which readline tells in no other way.
func (r *lineReader) Write(drawing []byte) (int, error) {
	if row := searchRow.FindSubmatch(drawing); row != nil {
		r.searchFails = row[1] != nil
	}
	return len(drawing), nil
}
