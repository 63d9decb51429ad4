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
	terminal := &Terminal{out: cooked{screen}, measure: func() Size { return Size{Columns: screen.Width()} }, started: true, queue: newQueue()}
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
	for e.terminal.receive([]byte(keys), false); e.terminal.Busy(); {
		k, _, _, _ := e.terminal.take(true)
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
	for keys, want := range map[string]string{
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
	} {
		e := editorOn(vt.NewEmulator(20, 10))
		if e.types(keys); e.line.text[:e.line.cursor]+"|"+e.line.text[e.line.cursor:] != want {
			t.Errorf("%q gives %+v, not %q", keys, e.line, want)
		}
	}
}

// After any keys, the screen shows the line and nothing below it, with the cursor in its place.
func TestRandomKeys(t *testing.T) {
	typeAtRandom(t, 13, 40, "a b 1")
	typeAtRandom(t, 200, 2, "世 😀 "+family) // the emulator does not wrap after a wide character
}

func typeAtRandom(t *testing.T, width, height int, characters string) {
	keys := strings.Fields(characters + " a b \" é \x1b[A \x1b[B \x1b[C \x1b[D \x1b[H \x1b[F \x1b[3~ \x1b[1;5C \x1b[1;5D \x1bb \x1bd \x1b[ \x7f \xff")
	for control := range byte(' ' + 1) {
		keys = append(keys, string(control))
	}
	random, screen := rand.New(rand.NewPCG(1, 2)), vt.NewEmulator(width, height)
	screen.SetScrollbackSize(1)
	e := editorOn(screen)
	for count := range *keyCount {
		if e.types(keys[random.IntN(len(keys))]); len(e.line.text) > width*height/6 {
			e.types("\x03\x0c")
		}
		if e.recall.searching {
			continue
		}
		cursor, seen, leftOf := screen.CursorPosition(), "", ""
		for y := cursor.Y - e.drawing.cursor.row; y < height; y++ {
			for x := range width {
				if x == cursor.X && y == cursor.Y {
					leftOf = seen
				}
				seen += strings.TrimSpace(screen.CellAt(x, y).Content)
			}
		}
		squeezed := strings.NewReplacer(" ", "", "\t", "").Replace
		if seen != ">"+squeezed(e.line.text) || leftOf != ">"+squeezed(e.line.text[:e.line.cursor]) {
			t.Fatalf("after %d keys the line is %+v, and the screen shows %q, with %q left of the cursor", count, e.line, seen, leftOf)
		}
	}
}
