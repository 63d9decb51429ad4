package main

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"basic/cmd/internal/browser"
)

const windowProgram = `
'$INCLUDE: 'QB.BI'
DIM held(127), r AS RegType
SCREEN 13: PSET (10, 20), 4
DO: code = INP(96): held(code AND 127) = code < 128: LOOP UNTIL held(72) AND held(75)
PRINT "both held"
DO: code = INP(96): held(code AND 127) = code < 128: LOOP WHILE held(72) OR held(75)
PRINT "both released"
DO: r.ax = 3: CALL INTERRUPT(&H33, r, r): LOOP UNTIL r.bx = 1
PRINT "clicked"; r.cx \ 100; r.dx \ 30
SOUND 440, 2
DO: LOOP WHILE INKEY$ <> ""
INPUT "Name"; n$: PRINT "<b>"; n$
PSET (300, 190), 14
`

func TestWindow(t *testing.T) {
	const text = `document.getElementById("text").textContent`
	tab, command := runInWindow(t, windowProgram)
	tab.Await(browser.Pixel(10, 20), "170,0,0")
	tab.Do(chromedp.Reload())
	tab.Await(browser.Pixel(10, 20), "170,0,0")

	tab.Press("ArrowUp", true)
	tab.Press("ArrowLeft", true)
	tab.Await(text, "both held")
	tab.Press("ArrowUp", false)
	tab.Press("ArrowLeft", false)
	tab.Await(text, "both released")

	// Note the pitch of each tone that the page starts.
	tab.Value(`OscillatorNode.prototype.start = new Proxy(OscillatorNode.prototype.start, {apply(start, wave, at) {
		window.heard = wave.frequency.value; return start.apply(wave, at) }})`)
	tab.Do(chromedp.Click(chromedp.CSS("canvas")))
	tab.Await(text, "clicked 3  3")
	tab.Await("window.heard", "440")

	tab.Await(text, "Name?")
	tab.Do(chromedp.KeyEvent("Adx\ba\r"))
	if err := command.Wait(); err != nil {
		t.Fatal(err)
	}
	tab.Await(`document.getElementById("status").textContent`, "ended")
	tab.Await(text, "<b>Ada")
	tab.Await(browser.Pixel(300, 190), "255,255,85")
}

// runInWindow starts a program, and opens the address that it gives for its window.
func runInWindow(t testing.TB, text string) (*browser.Tab, *exec.Cmd) {
	tab := browser.Open(t)
	program := filepath.Join(t.TempDir(), "p.bas")
	if err := os.WriteFile(program, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}

	command := exec.CommandContext(t.Context(), "basic", "--display", "window", program)
	command.Env = []string{} // with no PATH, it cannot open a browser of its own
	notices, err := command.StderrPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	notice, _ := bufio.NewReader(notices).ReadString('\n')
	tab.Do(chromedp.Navigate(strings.TrimSpace(strings.TrimPrefix(notice, "the window is at"))))
	return tab, command
}

func BenchmarkWindow(b *testing.B) {
	tab, _ := runInWindow(b, "SCREEN 13: DO: WAIT &H3DA, 8: c = (c + 1) MOD 256: LINE (0, 0)-(319, 199), c, BF: LOOP")
	tab.Value(`window.frames = 0,
		CanvasRenderingContext2D.prototype.putImageData = new Proxy(CanvasRenderingContext2D.prototype.putImageData,
			{apply(put, canvas, image) { window.frames++; return put.apply(canvas, image) }})`)
	for b.Loop() {
		time.Sleep(3 * time.Second)
	}
	frames, _ := strconv.Atoi(tab.Value("window.frames"))
	b.ReportMetric(float64(frames)/b.Elapsed().Seconds(), "frames/s")
}
