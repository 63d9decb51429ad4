package main

import (
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"sync/atomic"
	"testing"
	"testing/fstest"

	"github.com/chromedp/chromedp"

	"basic/cmd/internal/browser"
)

const keptOffline = `navigator.serviceWorker.controller?.state === "activated"`

func TestManifestFollowsTheFiles(t *testing.T) {
	site := fstest.MapFS{
		"index.html":      {Data: []byte("one")},
		"lessons/a #1.md": {},
		".git/HEAD":       {},
		offlineWorker:     {},
	}
	before, err := manifestOf(site)
	if want := []string{"index.html", "lessons/a%20%231.md"}; err != nil || !slices.Equal(before.Files, want) {
		t.Fatalf("the files are %q, %v; want %q", before.Files, err, want)
	}
	site["index.html"].Data = []byte("two")
	after, err := manifestOf(site)
	if err != nil || after.Version == before.Version {
		t.Errorf("after a change the version is %q, %v", after.Version, err)
	}
}

// laterSite returns the folder of another version of the site, which has one more file.
func laterSite(t *testing.T) string {
	t.Helper()
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS(builtSite(t))); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(folder, "news.txt"), []byte("the later version"), 0o666); err != nil {
		t.Fatal(err)
	}
	if err := copyFile("../../repl/internal/page", folder, offlineWorker); err != nil {
		t.Fatal(err)
	}
	if err := writeOffline(folder); err != nil {
		t.Fatal(err)
	}
	return folder
}

func TestOfflineAndUpdate(t *testing.T) {
	tab := browser.Open(t)
	var published atomic.Value // the folder that is served, or "" while there is no network
	published.Store(builtSite(t))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		folder, _ := published.Load().(string)
		if folder == "" {
			panic(http.ErrAbortHandler) // drops the connection
		}
		// The browser's own cache must not be what passes the test.
		w.Header().Set("Cache-Control", "no-store")
		http.StripPrefix("/class", http.FileServer(http.Dir(folder))).ServeHTTP(w, r)
	}))
	defer server.Close()
	v := visitor{tab, server.URL + "/class"}

	v.visit("")
	v.Await(keptOffline, "true")
	published.Store("")
	v.visit("")
	v.chooseExample("hanoi.bas")
	v.Await(listed, "Hanoi")
	v.play("play&code=PRINT 6 * 7")
	v.Await(printed, "42")

	published.Store(laterSite(t))
	v.visit("")
	v.say("10 PRINT 1", `SAVE "one"`)
	v.edit("10 PRINT 2")
	v.Await(told, "new version")
	published.Store("")
	v.visit("")
	v.Await(listed, "10 PRINT 2")
	v.say(`LOAD "one"`)
	v.Await(listed, "10 PRINT 1")
	v.Value(`fetch("news.txt").then((file) => file.text()).then((text) => (window.news = text))`)
	v.Await("window.news", "the later version")
	v.Value(`caches.keys().then((names) => (window.versions = names.length))`)
	v.Await("window.versions", "1")
}

// play follows a link that leads to the player.
func (v visitor) play(fragment string) {
	v.Helper()
	v.Do(chromedp.Navigate("about:blank"), chromedp.Navigate(v.site+"/contents.json"))
	v.Value(`setTimeout(() => location.assign(` + strconv.Quote(v.site+"/#"+fragment) + `))`)
	v.Do(chromedp.WaitReady(chromedp.CSS("#again")))
}

func TestPlayer(t *testing.T) {
	tryVisits(t, map[string]func(visitor){
		"only the program": onlyTheProgram,
		"in a frame":       inFrame,
		"bad links":        badPlayLinks,
		"one file":         oneFileGame,
	})
}

const (
	allStored = `JSON.stringify(Object.entries(localStorage).sort())`
	seen      = `"[" + document.body.innerText.trim() + "]"`
)

func onlyTheProgram(v visitor) {
	v.visit("")
	v.say("10 PRINT 1", `SAVE "one"`)
	before := v.Value(allStored)

	const program = `10 INPUT "Name"; n$: PRINT "<b>"; n$: OPEN "O", 1, "new": CLOSE`
	v.play("play&dialect=gw&code=" + url.PathEscape(program))
	v.Await(seen, "[Name?]")
	v.Do(chromedp.KeyEvent("Ada\r"))
	v.Await(seen, "[Name? Ada\n<b>Ada\n")
	v.Await(seen, "Run again]")
	v.click("again")
	v.Await(seen, "[Name?]")
	if after := v.Value(allStored); after != before {
		v.Errorf("the storage was\n%s\nand is\n%s", before, after)
	}
}

func inFrame(v visitor) {
	link := v.site + "/#play&dialect=qbasic&code=" + url.PathEscape("SCREEN 13\nPSET (5, 6), 4\nSLEEP")
	v.Value(`document.body.appendChild(Object.assign(document.createElement("iframe"), {src: "` + link + `"}))`)
	const canvas = `frames[0].document.querySelector("#frame:not([hidden]) canvas")`
	v.Await(canvas+`?.getContext("2d").getImageData(5, 6, 1, 1).data`, "170,0,0")
	v.Await(`"[" + frames[0].document.querySelector("header") + localStorage.length + "]"`, "[null0]")
}

func badPlayLinks(v visitor) {
	for fragment, want := range map[string]string{
		"play":                          "no program",
		"play&v=1&z=eJwzNFAI":           "damaged",
		"play&dialect=<b>&code=PRINT 1": "<b>",
		"play&code=10 PRINT (1":         "^",
	} {
		v.play(fragment)
		v.Await(seen, want)
	}
}

func oneFileGame(v visitor) {
	v.Value(`Object.assign(localStorage, {"basic.1.file.level": btoa("4\n"), "basic.1.file.diary": btoa("private")})`)
	const program = `' </script><script>window.escaped = true</script> $& <!--
OPEN "level" FOR INPUT AS 1: INPUT #1, c
SCREEN 13: PSET (5, 6), c
DO: LOOP UNTIL INKEY$ = CHR$(0) + "H"
PSET (5, 6), 2`
	v.visit("#dialect=qbasic&code=" + url.PathEscape(program))
	v.Await(listed, "SCREEN 13")

	// The download goes to window.got, and not to a file.
	v.Value(`URL.createObjectURL = (blob) => (blob.text().then((text) => (window.got = text)), "#"),
		HTMLAnchorElement.prototype.click = () => {}, 0`)
	v.click("download-game")
	v.Await(`typeof window.got`, "string")
	v.Await(`window.got.includes("file.diary")`, "false")
	path := filepath.Join(v.TempDir(), "game.html")
	if err := os.WriteFile(path, []byte(v.Value("window.got")), 0o666); err != nil {
		v.Fatal(err)
	}

	v.Do(chromedp.Navigate("file://" + filepath.ToSlash(path)))
	v.Await(browser.Pixel(5, 6), "170,0,0")
	v.Await(`document.getElementById("frame").hidden`, "false")
	v.Do(chromedp.Click(chromedp.CSS("canvas")))
	v.Press("ArrowUp", true)
	v.Await(browser.Pixel(5, 6), "0,170,0")
	v.Await(`performance.getEntriesByType("resource").some(({name}) => name.startsWith("http"))`, "false")
	v.Await(`typeof window.escaped`, "undefined")
}
