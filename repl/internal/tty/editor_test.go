package tty

import (
	"flag"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/charmbracelet/x/vt"

	"basic/repl/internal/typing"
)

var keyCount = flag.Int("keys", 5000, "how many random keys to type at the editor")

// cooked adds the carriage returns that a terminal's driver would.
type cooked struct{ io.Writer }

func (c cooked) Write(data []byte) (int, error) {
	_, err := io.WriteString(c.Writer, strings.ReplaceAll(string(data), "\n", "\r\n"))
	return len(data), err
}

func editorOn(screen *vt.Emulator) *Editor {
	terminal := &Terminal{
		out:     cooked{screen},
		measure: func() Size { return Size{Columns: screen.Width()} },
		started: true,
		queue:   newQueue(),
	}
	e := NewEditor(terminal, typing.Hooks{
		Paint: func(line string) string { return "\x1b[1m" + line + "\x1b[0m" },
		Complete: func(before string) (string, []string) {
			if strings.HasSuffix(before, "a") {
				return before + "bc", nil
			}
			return before, []string{"one", "two"}
		},
	}, 5)
	e.begin("> ", "", false)
	return e
}

// types presses keys one at a time, and starts a new line whenever one is over.
func (e *Editor) types(keys string) {
	e.terminal.receive([]byte(keys), false)
	for e.terminal.Busy() {
		k, _ := e.terminal.take(true)
		if over, _ := e.press(k); over {
			e.Revise(e.line.text)
			e.Remember(e.line.text)
			e.begin("> ", "", false)
		}
		e.draw()
	}
}

const family = "👨‍👩‍👧"

func TestKeysEditTheLine(t *testing.T) {
	checkKeys(t, false, map[string]string{
		"\x12\x1b":                       "|",
		"\x13\x03x":                      "x|",
		"a\x14b":                         "ab|",
		"ab\x14":                         "ba|",
		"a" + family + "\x1b[D":          "a|" + family,
		"a" + family + "e\u0301\x7f\x7f": "a|",
		"one two\x17\x01\x19":            "two|one ",
		"one two\x1bb\x0b\x1bb\x1bd":     "| ",
		"Old\rnew\rx\x12OL\x05":          "Old|",
		"old\rnew\rx\x12ol\a":            "x|",
		"old\rdraft\x1b[A\x1b[A\x1b[B":   "draft|",
		"a\x1b[\r\x10":                   "a[|",
		"\x1b[200~a\t\x1b[201~":          "a\t|",
		"a\t":                            "abc|",
	})
}

// After any keys, the screen shows the line and nothing below it, with the cursor in its place.
func TestRandomKeys(t *testing.T) {
	typeAtRandom(t, 13, 40, "a b 1")
	typeAtRandom(t, 200, 2, "世 😀 "+family) // the emulator does not wrap after a wide character
}

// withControlKeys adds every control character, and the space, to a list of keys with spaces between.
func withControlKeys(list string) []string {
	keys := strings.Fields(list)
	for control := range byte(' ' + 1) {
		keys = append(keys, string(control))
	}
	return keys
}

func typeAtRandom(t *testing.T, width, height int, characters string) {
	keys := withControlKeys(characters + " a b \" é" +
		" \x1b[A \x1b[B \x1b[C \x1b[D \x1b[H \x1b[F \x1b[3~ \x1b[1;5C \x1b[1;5D \x1bb \x1bd \x1b[ \x7f \xff")
	random := rand.New(rand.NewPCG(1, 2))
	screen := vt.NewEmulator(width, height)
	screen.SetScrollbackSize(1)
	e := editorOn(screen)
	squeezed := strings.NewReplacer(" ", "", "\t", "").Replace

	for count := range *keyCount {
		e.types(keys[random.IntN(len(keys))])
		if len(e.line.text) > width*height/6 {
			e.types("\x03\x0c") // Ctrl-C and Ctrl-L, before the line outgrows the screen
		}
		if e.recall.searching {
			continue
		}
		seen, beforeCursor := readScreen(screen, screen.CursorPosition().Y-e.drawing.cursor.row)
		if seen != ">"+squeezed(e.line.text) || beforeCursor != ">"+squeezed(e.line.before()) {
			t.Fatalf("after %d keys the line is %+v, and the screen shows %q, with %q left of the cursor",
				count, e.line, seen, beforeCursor)
		}
	}
}

// readScreen returns what is shown from a row downward, without spaces, and the part of that before the cursor.
func readScreen(screen *vt.Emulator, top int) (seen, beforeCursor string) {
	cursor := screen.CursorPosition()
	for y := top; y < screen.Height(); y++ {
		for x := range screen.Width() {
			if x == cursor.X && y == cursor.Y {
				beforeCursor = seen
			}
			seen += strings.TrimSpace(screen.CellAt(x, y).Content)
		}
	}
	return seen, beforeCursor
}
