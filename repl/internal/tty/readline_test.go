package tty

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/charmbracelet/x/vt"
)

func (e *Editor) withCursor() string { return e.line.before() + "|" + e.line.after() }

// checkKeys types each case's keys at a new editor, and compares the line, in which | stands for the cursor.
func checkKeys(t *testing.T, usesVi bool, cases map[string]string) {
	t.Helper()
	for keys, want := range cases {
		e := editorOn(vt.NewEmulator(20, 10))
		e.terminal.usesVi = usesVi
		e.types(keys)
		if e.withCursor() != want {
			t.Errorf("%q gives %q, not %q", keys, e.withCursor(), want)
		}
	}
}

func TestReadlinesFaultsAreGuarded(t *testing.T) {
	checkKeys(t, false, map[string]string{
		"one two\x1bb\x02\x17":                       "| two",
		"a żółw\x17\x01\x19":                         "żółw|a ",
		"ab\x15cd\x01\x1b[3~\x19":                    "ab|d",
		"\x1b[3~x":                                   "x|",
		"a" + family + "\x14":                        family + "a|",
		"first\r\x10\x10\x10":                        "first|",
		"abc\r\x12b\rxyz\r\x10\x10":                  "abc|",
		"abc\r\x10\x7f\x03\x10":                      "ab|",
		"a1\ra2\rdraft\x12a\x12\x12\a":               "draft|",
		"1\r2\r3\r4\r5\r6\r\x10\x10\x10\x10\x10\x10": "2|",
	})
}

func TestKeysWithNoMeaningDoNothing(t *testing.T) {
	checkKeys(t, false, map[string]string{
		"a\x1by\x1bu\x1b.\x1bé\x1bO":                  "a|",
		"a\x1b[[A\x1b[1;2P\x1b[15;5~\x1b[99~\x1e\x1c": "a|",
	})
}

func TestUndo(t *testing.T) {
	checkKeys(t, false, map[string]string{
		"\x1f":                "|",
		"one two\x1f":         "one |",
		"one two\x1f\x1f":     "|",
		"one two\x02\x15\x1f": "one tw|o",
		"a\t\x1f":             "a|",
		"old\rnew\x10\x1f":    "new|",
		"old\r\x1f":           "|",
	})
}

func TestViKeys(t *testing.T) {
	checkKeys(t, true, map[string]string{
		"abc\x1b":                   "ab|c",
		"abc\x1bhix":                "ax|bc",
		"abc\x1b0ax":                "ax|bc",
		"abc\x1bIx\x1bAy":           "xabcy|",
		"abc\x1bx":                  "a|b",
		"abc\x1b0xp":                "b|ac",
		"abc\x1b0rx$ry":             "xb|y",
		"one two three\x1b0wdw":     "one |three",
		"one two three\x1b0wcwx":    "one x| three",
		"one two three\x1bdb":       "one two |e",
		"one two three\x1b0de":      "| two three",
		"one two three\x1b0dtw":     "|wo three",
		"one two three\x1b0dfz":     "|one two three",
		"one two three\x1bFwD":      "one |t",
		"one two\x1bddu":            "one tw|o",
		"one\x1bccx":                "x|",
		"a" + family + "\x1bx":      "|a",
		"old\rnew\r\x1bkk":          "|old",
		"old\rnew\r\x1b/ol\x1b":     "ol|d",
		"\x1brxe":                   "|",
		"a\x1bee":                   "|a",
		"ab\x1bd\rx":                "x|",
		"abc\x1b" + "\x1b[D" + "qx": "a|c",
	})
}

// After any of vi's keys, readline is still alive, and Enter gives the line that was shown.
func TestRandomViKeys(t *testing.T) {
	keys := withControlKeys("h l 0 ^ $ w b e E f F t T r d c x X s S D C p P u k j / i a I A . 1 é e\u0301 世 " +
		family + " \x1b \x1b \x1b \x1b[A \x1b[B \x1b[C \x1b[D \x1b[3~ \x1bk \x7f \xff")
	random := rand.New(rand.NewPCG(3, 4))
	screen := vt.NewEmulator(200, 2)
	screen.SetScrollbackSize(1)
	e := editorOn(screen)
	e.terminal.usesVi = true
	for count := range *keyCount {
		e.types(keys[random.IntN(len(keys))])
		if e.vi.commanding && e.line.text != "" && e.line.after() == "" {
			t.Fatalf("after %d keys the cursor is on no character of %q", count, e.line.text)
		}
		if shown := e.line.text; len(shown) > 60 {
			if over, _ := e.press(enter); !over || e.line.text != shown {
				t.Fatalf("after %d keys the line is %q, and Enter gives %q", count, shown, e.line.text)
			}
			e.begin("> ", "", false)
		}
	}
}

func TestEditingMode(t *testing.T) {
	for settings, want := range map[string]string{
		"set editing-mode vi\n":                                   "vi",
		"  Set  Editing-Mode\tVi # mine\r\n":                      "vi",
		"# set editing-mode vi\n":                                 "",
		"set editing-mode vi\nset editing-mode emacs":             "emacs",
		"$if Bash\nset editing-mode vi\n$endif\n":                 "",
		"$if mode=vi\nset keymap vi\n$endif\nset editing-mode vi": "vi",
	} {
		if got := editingMode(settings); got != want {
			t.Errorf("%q gives %q", settings, got)
		}
	}
}

func keysFor(terminal *Terminal) (keys []string) {
	for terminal.Busy() {
		key, _ := terminal.ReadKey(context.Background(), false)
		keys = append(keys, key)
	}
	return keys
}

func TestProgramsGetThePCsCodes(t *testing.T) {
	for sent, code := range map[string]rune{
		"\x1bx": 45, "\x1bX": 45, "\x1bb": 48, "\x1bq": 16, "\x1bO": 24, "\x1b1": 120, "\x1b0": 129,
		"\x1bOP": 59, "\x1b[1;2P": 84, "\x1b[1;5S": 97, "\x1b[15;3~": 108, "\x1b[21;2~": 93, "\x1b[24;5~": 138,
		"\x1b[1;2A": 72, "\x1b[1;5A": 141, "\x1b[1;5D": 115, "\x1b[1;5H": 119, "\x1b[6;5~": 118, "\x1b[1;3C": 157,
		"\x1b[[A": 59, "\x1b[[E": 63,
	} {
		terminal := &Terminal{started: true, queue: newQueue()}
		terminal.receive([]byte(sent), false)
		if got := keysFor(terminal); !slices.Equal(got, []string{"\x00" + string(code)}) {
			t.Errorf("%q gives %q, not code %d", sent, got, code)
		}
	}
}

func TestEscAndALaterLetterStayApart(t *testing.T) {
	terminal := &Terminal{started: true, queue: newQueue()}
	terminal.receive([]byte("\x1b"), false)
	terminal.arrivedAt = terminal.arrivedAt.Add(-2 * escapeDelay)
	terminal.receive([]byte("x"), false)
	if got := keysFor(terminal); !slices.Equal(got, []string{"\x1b", "x"}) {
		t.Errorf("the keys are %q", got)
	}
}

func TestHistory(t *testing.T) {
	const (
		typed  = "a1\rbЖb\ra2\r"
		search = "\x12" // Ctrl-R
		onward = "\x13" // Ctrl-S
		up     = "\x10" // Ctrl-P
		down   = "\x0e" // Ctrl-N
	)
	checkKeys(t, false, map[string]string{
		typed + search + "1\x7f2\x05":                             "a2|",
		typed + search + "ж\x05":                                  "bЖb|",
		typed + search + search + "\x05":                          "a2|",
		typed + search + "a" + search + onward + "\x05":           "a2|",
		typed + search + "a\x1by\x1b[15~1\x05":                    "a1|",
		typed + search + "1x\x05":                                 "a1|",
		typed + up + up + "\x15" + down + up:                      "bЖb|",
		typed + "new" + up + down + "er" + up + down:              "newer|",
		typed + up + up + "\x15" + down + down + search + "b\x05": "bЖb|",
	})
}

func TestViTakesAPasteAsTextAndUndoesAWholeChange(t *testing.T) {
	checkKeys(t, true, map[string]string{
		"a" + loneEscape + pasteStart + "hello" + pasteEnd: "ahello|",
		"aa bb" + loneEscape + "0cwX Y" + loneEscape + "u": "|aa bb",
	})
}
