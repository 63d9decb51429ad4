package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"strconv"
	"sync"
	"testing"

	"github.com/chromedp/chromedp"

	"basic/cmd/internal/browser"
)

// siteFolder holds the site that all the tests share. Writing it is slow, so it is written only once.
var siteFolder string

var writeSite = sync.OnceValue(func() error { return write(siteFolder) })

func TestMain(m *testing.M) {
	var err error
	siteFolder, err = os.MkdirTemp("", "site")
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer func() { _ = os.RemoveAll(siteFolder) }()
	m.Run()
}

// builtSite returns the folder of the site, which tests must not change.
func builtSite(t testing.TB) string {
	t.Helper()
	if err := writeSite(); err != nil {
		t.Fatal(err)
	}
	return siteFolder
}

// tryVisits runs each visit as a subtest, in a browser whose storage is empty.
func tryVisits(t *testing.T, visits map[string]func(visitor)) {
	tab := browser.Open(t)
	server := httptest.NewServer(http.FileServer(http.Dir(builtSite(t))))
	defer server.Close()

	for name, try := range visits {
		t.Run(name, func(t *testing.T) {
			tab.TB = t
			v := visitor{tab, server.URL}
			v.Do(chromedp.Navigate(server.URL + "/contents.json"))
			v.Value("localStorage.clear()")
			try(v)
		})
	}
}

const (
	printed = `document.getElementById("prompt").textContent`
	listed  = `document.getElementById("listing").value`
	told    = `document.getElementById("message").textContent`
	idle    = `document.getElementById("stop").disabled && !document.getElementById("run").disabled`
)

// A visitor uses the playground in a browser.
type visitor struct {
	*browser.Tab
	site string
}

func (v visitor) visit(fragment string) {
	v.Helper()
	v.Do(chromedp.Navigate("about:blank"), chromedp.Navigate(v.site+"/"+fragment))
	v.Await(printed, "Type HELP")
}

func (v visitor) enter(line string) {
	v.Helper()
	// Stop is enabled here, so that the page does not seem idle before the engine has heard of the line.
	v.Value(`(line.value = ` + strconv.Quote(line) + `,
		document.getElementById("stop").disabled = false,
		line.form.requestSubmit())`)
}

// say enters each command once the one before has ended.
func (v visitor) say(lines ...string) {
	v.Helper()
	for _, line := range lines {
		v.Await(idle, "true")
		v.enter(line)
	}
	v.Await(idle, "true")
}

func (v visitor) click(id string) { v.Do(chromedp.Click(chromedp.CSS("#" + id))) }

// edit replaces the text of the listing, as if by hand.
func (v visitor) edit(text string) {
	v.Helper()
	v.Value(`((text) => {
		const editor = document.querySelector(".cm-content");
		if (!editor) {
			listing.value = text;
			listing.dispatchEvent(new Event("input"));
			return;
		}
		const isMac = navigator.platform.startsWith("Mac");
		editor.dispatchEvent(new KeyboardEvent("keydown", {key: "a", ctrlKey: !isMac, metaKey: isMac}));
		const clipboardData = new DataTransfer();
		clipboardData.setData("text/plain", text);
		editor.dispatchEvent(new ClipboardEvent("paste", {clipboardData}));
	})(` + strconv.Quote(text) + `)`)
}
