package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"basic/cmd/internal/browser"
)

// texts is JavaScript for the text of each element that a selector finds, as <one|two>.
func texts(selector string) string {
	all := `[...document.querySelectorAll(` + strconv.Quote(selector) + `)]`
	return `"<" + ` + all + `.map((found) => found.textContent).filter(Boolean).join("|") + ">"`
}

// open follows a link to a program.
func (v visitor) open(dialect, program string) {
	v.Helper()
	v.visit("#dialect=" + dialect + "&code=" + url.PathEscape(program))
	firstLine, _, _ := strings.Cut(program, "\n")
	v.Await(listed, firstLine)
	v.Await(idle, "true")
}

const inEditor = `document.activeElement.matches(".cm-content")`

// keys types at whatever has the keyboard.
func (v visitor) keys(keys string) {
	v.Helper()
	for _, key := range keys {
		// Chromedp sends Enter's character even if the page has taken the key, which a real keyboard does not.
		if key == '\r' && v.Value(inEditor) == "true" {
			v.Press("Enter", true)
		} else {
			v.Do(chromedp.KeyEvent(string(key)))
		}
	}
}

func (v visitor) control(key string) {
	v.Do(chromedp.KeyEvent(key, chromedp.KeyModifiers(kb.ModifierCtrl)))
}

// goToEnd puts the keyboard in the editor, after the last line.
func (v visitor) goToEnd() {
	v.Value(`document.querySelector(".cm-content").focus()`)
	v.control(kb.End)
}

func needNpm(t testing.TB) {
	t.Helper()
	if _, err := exec.LookPath("npm"); err != nil {
		t.Skip("there is no npm to fetch CodeMirror with")
	}
}

func TestEditor(t *testing.T) {
	needNpm(t)
	tryVisits(t, map[string]func(visitor){
		"colours":    editorColours,
		"completion": editorCompletion,
		"help":       editorHelp,
		"problems":   editorProblems,
		"find":       editorFind,
		"undo":       editorUndo,
		"during run": editorDuringRun,
	})
}

func editorColours(v visitor) {
	v.open("qbasic", `PRINT "<b>ż😀"; 12 ' note`+"\nSELECT CASE x")
	v.Await(texts(".cm-line .green"), `<"<b>ż😀">`)
	v.Await(texts(".cm-line .orange"), "<12>")
	v.Await(texts(".cm-line .grey"), "<' note>")
	v.Await(texts(".cm-line .blue"), "<PRINT|SELECT|CASE>")
	v.Await(texts(".numbers .cm-gutterElement"), "<10|20>")
	v.say("DIALECT gw")
	v.Await(texts(".cm-line .blue"), "<PRINT>")
	v.Await(texts(".numbers .cm-gutterElement"), "<>")
}

func editorCompletion(v visitor) {
	v.open("qbasic", "highscore = 1")
	v.goToEnd()
	v.keys("PRINT high")
	v.Await(texts(".cm-completionLabel"), "<highscore")
	v.keys("\rloca")
	v.Await(texts(".cm-completionLabel"), "LOCATE")
	v.Await(listed, "PRINT high\nloca")

	// The list ignores keys for a moment after it opens.
	v.keys("t")
	v.Await(texts(".cm-completionLabel"), "<LOCATE")
	v.Value("window.opened = Date.now()")
	v.Await("Date.now() - window.opened > 200", "true")
	v.keys("\t")
	v.Await(listed, "\nLOCATE")
}

func editorHelp(v visitor) {
	v.open("qbasic", "BEEP\nPRINT LEN(a$)")
	v.Await(texts(".cm-line .blue"), "BEEP")
	v.Value(`(() => { const word = document.querySelector(".cm-line .blue"), box = word.getBoundingClientRect();
		word.dispatchEvent(new MouseEvent("mousemove", {bubbles: true, clientX: box.x + 9, clientY: box.y + 9})) })()`)
	v.Await(texts(".help pre"), "<BEEP")

	v.goToEnd()
	v.keys(strings.Repeat(kb.ArrowLeft, 6) + kb.F1)
	v.Await(texts(".help pre"), "LEN(")
	v.keys(kb.Escape)
	v.Await(texts(".help pre"), "<>")
}

func editorProblems(v visitor) {
	v.open("qbasic", "PRINT 1")
	v.goToEnd()
	v.keys("GOTO nowhere")
	v.Await(texts(".cm-lintRange-error"), "<nowhere>")
	v.Await(texts(".numbers .cm-gutterElement"), "<10|20>")
	v.keys(kb.F2)
	v.Await(texts(".cm-diagnosticText"), "not defined")
	v.goToEnd()
	v.keys("\rnowhere:")
	v.Await(texts(".cm-lintRange-error"), "<>")
}

func editorFind(v visitor) {
	v.open("qbasic", "apples = 1\npears = apples")
	v.click("find")
	v.keys("apples\r")
	v.Await(texts(".cm-searchMatch"), "<apples|apples>")
}

func editorUndo(v visitor) {
	v.open("qbasic", "FOR n = 1 TO 2\nPRINT n\nNEXT")
	v.goToEnd()
	v.keys("PRINT 6 * 7")
	v.control("\r")
	v.Await(printed, " 42")
	v.Await(idle, "true")
	v.click("tidy")
	v.Await(listed, " PRINT n")

	v.goToEnd()
	v.control("z")
	v.Await(listed, "\nPRINT n\nNEXT\nPRINT 6 * 7")
	v.control("z")
	v.Await(listed+`.includes("6 * 7")`, "false")
	v.Await(listed, "NEXT")
}

func editorDuringRun(v visitor) {
	v.open("qbasic", "DO\nLOOP")
	v.enter("RUN")
	v.goToEnd()
	v.keys("GOTO nowhere")
	v.Await(texts(".cm-line .blue"), "GOTO")
	v.Await(texts(".cm-lintRange-error"), "<nowhere>")
	v.Await(idle, "false")
}

func TestWithoutNpm(t *testing.T) {
	site := t.TempDir()
	t.Run("building", func(t *testing.T) {
		t.Setenv("PATH", t.TempDir())
		written, err := writeEditor("../../repl/internal/page/editor", site)
		if written || err != nil {
			t.Errorf("got %v, %v", written, err)
		}
	})

	// Such a site is the usual one, with no editor.js and no mention of it in its contents.
	tab := browser.Open(t)
	if err := os.CopyFS(site, os.DirFS(builtSite(t))); err != nil {
		t.Fatal(err)
	}
	index := filepath.Join(site, "contents.json")
	text, err := os.ReadFile(index)
	if err != nil {
		t.Fatal(err)
	}
	changed := strings.Replace(string(text), `"editor":true`, `"editor":false`, 1)
	if err := os.WriteFile(index, []byte(changed), 0o666); err != nil {
		t.Fatal(err)
	}
	server := httptest.NewServer(http.FileServer(http.Dir(site)))
	defer server.Close()

	v := visitor{tab, server.URL}
	v.open("qbasic", "PRINT 1")
	v.Await("listing.tagName", "TEXTAREA")
	v.Await(`document.getElementById("plain").hidden`, "false")
	v.edit("n = 6 * 7\nPRINT n")
	v.click("step")
	v.Await(texts("#variables li"), "<n = 42>")
}

// BenchmarkTyping reports how long the page takes from a key to the next frame, in a program of 2,000 lines.
func BenchmarkTyping(b *testing.B) {
	needNpm(b)
	tab := browser.Open(b)
	server := httptest.NewServer(http.FileServer(http.Dir(builtSite(b))))
	defer server.Close()
	var rest strings.Builder
	for i := range 1999 {
		fmt.Fprintf(&rest, "\nIF n > %d THEN total = total + LEN(a$) * 2: PRINT \"row\"; n", i)
	}

	for name, loop := range map[string]string{
		"idle":     "END",
		"drawing":  "SCREEN 13: DO: PSET (RND * 320, RND * 200), RND * 256: LOOP",
		"printing": "DO: PRINT RND: LOOP",
	} {
		b.Run(name, func(b *testing.B) {
			tab.TB = b
			v := visitor{tab, server.URL}
			v.Do(chromedp.Navigate(server.URL + "/contents.json"))
			v.Value("localStorage.clear()")
			v.open("qbasic", loop+rest.String())
			v.enter("RUN")
			v.Await(texts(".cm-line .blue"), "THEN")
			v.goToEnd()
			v.Value(`window.delays = [], addEventListener("keydown", ({timeStamp}) =>
				requestAnimationFrame(() => setTimeout(() => delays.push(performance.now() - timeStamp))), true)`)
			const line = "PRINT total + 1\r"
			for typed := 0; b.Loop(); typed++ {
				v.keys(string(line[typed%len(line)]))
				v.Await("delays.length > "+strconv.Itoa(typed), "true")
			}
			for unit, share := range map[string]string{"median-ms": "0.5", "p95-ms": "0.95"} {
				delay := v.Value(`delays.sort((a, b) => a - b)[Math.floor(delays.length * ` + share + `)]`)
				milliseconds, _ := strconv.ParseFloat(delay, 64)
				b.ReportMetric(milliseconds, unit)
			}
		})
	}
}
