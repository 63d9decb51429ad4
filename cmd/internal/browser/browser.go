// Package browser drives headless Chromium for the tests of the window and the playground.
package browser

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

// Tab is a page. Its methods fail the test if they cannot do their work.
type Tab struct {
	testing.TB
	ctx context.Context
}

// Open starts a browser, or skips the test if there is none.
func Open(t testing.TB) *Tab {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(findChromium(t)),
		chromedp.WindowSize(1280, 800),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), // its sandbox refuses to run as root
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("autoplay-policy", "no-user-gesture-required"),
		chromedp.WSURLReadTimeout(time.Minute),
	)
	ctx, stop := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(func() {
		closeTab()
		stop()
	})
	tab := &Tab{t, ctx}
	tab.Do() // the first call starts the browser
	return tab
}

func findChromium(t testing.TB) string {
	t.Helper()
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if _, err := exec.LookPath(name); err == nil {
			return name
		}
	}
	t.Skip("there is no Chromium to drive")
	return ""
}

// Do runs some actions.
func (t *Tab) Do(actions ...chromedp.Action[chromedp.Void]) {
	t.Helper()
	if err := chromedp.Do(t.ctx, actions...); err != nil {
		t.Fatal(err)
	}
}

// Value returns what some JavaScript comes to, as text.
func (t *Tab) Value(expression string) string {
	t.Helper()
	value, err := chromedp.Run(t.ctx, chromedp.Evaluate[string]("String("+expression+")"))
	if err != nil {
		t.Fatal(expression, err)
	}
	return value
}

// Await waits until the value of some JavaScript contains a text.
func (t *Tab) Await(expression, want string) {
	t.Helper()
	deadline := time.Now().Add(time.Minute)
	for !strings.Contains(t.Value(expression), want) {
		if time.Now().After(deadline) {
			t.Fatalf("waited for %q in %s, which is\n%s", want, expression, t.Value(expression))
		}
		time.Sleep(10 * time.Millisecond)
	}
}

// Pixel is JavaScript for a colour on the screen's canvas, as "red,green,blue,255".
func Pixel(x, y int) string {
	return fmt.Sprintf(`document.querySelector("canvas").getContext("2d").getImageData(%d, %d, 1, 1).data`, x, y)
}

// Press holds down a key such as ArrowUp, or lets it go.
func (t *Tab) Press(key string, down bool) {
	t.Helper()
	event := input.DispatchKeyEventParams{Type: input.DispatchKeyEventTypeKeyUp, Key: key, Code: key}
	if down {
		event.Type = input.DispatchKeyEventTypeKeyDown
	}
	if _, err := chromedp.Call(t.ctx, input.DispatchKeyEvent, event); err != nil {
		t.Fatal(err)
	}
}
