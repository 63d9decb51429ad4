package main

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"net/url"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"basic/cmd/internal/browser"
)

func TestPlayground(t *testing.T) {
	tryVisits(t, map[string]func(visitor){
		"typing":        typing,
		"stopping":      stopping,
		"drawing":       drawing,
		"keeping":       keeping,
		"sharing":       sharing,
		"saving":        saving,
		"guarding":      guarding,
		"buttons":       buttons,
		"bad links":     badLinks,
		"first version": firstVersion,
		"full storage":  fullStorage,
		"manual":        manual,
	})
}

func typing(v visitor) {
	v.visit("")
	v.say("DIALECT classic")
	v.Do(chromedp.KeyEvent("10 input n$\r"))
	v.Await(listed, "10 INPUT n$")
	v.say(`20 PRINT "<b>"; n$`)
	v.click("run")
	v.Await(`document.getElementById("sign").textContent`, "?")
	v.Do(chromedp.KeyEvent("Ada\r"))
	v.Await(printed, "? Ada\n<b>Ada\n")
	v.Do(chromedp.KeyEvent("RENU\t"))
	v.Await("line.value", "RENUM")
	v.edit("10 PRINT 6 * 7")
	v.click("run")
	v.Await(printed, "RUN\n42\n")
}

func stopping(v visitor) {
	v.visit("")
	for _, loop := range []string{"20 IF n = 0 THEN GOTO 20", `20 PRINT "flood": IF n = 0 THEN GOTO 20`} {
		v.say("CLS", `10 n = 0: PRINT "begun"`, loop, `30 PRINT "went "; "on"`)
		v.enter("RUN")
		v.Await(`/^(begun|flood)$/m.test(`+printed+`)`, "true")
		v.click("stop")
		v.say("n = 1", "CONT")
		v.Await(printed, "went on")
	}
}

func drawing(v visitor) {
	const program = "SCREEN 13\nPSET (5, 6), 4\nDO: LOOP UNTIL INKEY$ = CHR$(0) + \"H\"\nPSET (5, 6), 2"
	v.visit("#run&dialect=qbasic&code=" + url.PathEscape(program))
	v.Await(browser.Pixel(5, 6), "170,0,0")
	v.Do(chromedp.Click(chromedp.CSS("canvas")))
	v.Press("ArrowUp", true)
	v.Await(browser.Pixel(5, 6), "0,170,0")
}

func keeping(v visitor) {
	v.visit("")
	v.say("10 PRINT 1", `SAVE "one"`, "DIALECT gw", "10 PRINT 2")
	v.visit("")
	v.Await(listed, "10 PRINT 2")
	v.Await("dialect.value", "gw")
	v.say(`LOAD "one"`)
	v.Await(listed, "10 PRINT 1")
	v.visit("")
	v.say("RECOVER")
	v.Await(listed, "10 PRINT 2")

	// Drop a file of UTF-16 on the page.
	v.Value(`(() => { const data = new DataTransfer();
		data.items.add(new File([new Uint8Array([0xff, 0xfe, 49, 0, 32, 0, 39, 0, 0x7c, 1])], "wide.bas"));
		dispatchEvent(new DragEvent("drop", {dataTransfer: data})) })()`)
	v.Await(listed, "'ż")
}

func saving(v visitor) {
	v.visit("")
	v.say("10 REM first", `SAVE "hw"`)
	v.visit("")
	v.say("10 REM mine", "SAVE")
	v.Await(`"<" + localStorage["basic.1.file.hw.bas.bak"] + ">"`, "<undefined>")

	// A frame's storage is the page's, and it tells of changes as another tab does.
	v.Value(`document.body.appendChild(document.createElement("iframe")).contentWindow
		.localStorage.setItem("basic.1.file.hw.bas", btoa("10 REM theirs\n")),
		addEventListener("storage", () => (window.heard = true)), 0`)
	v.Await("String(window.heard)", "true")
	v.say("SAVE", "NEW", `SAVE "hw"`, "10 REM third", `SAVE "hw"`)
	v.Await(printed, "hw.bas has been changed")
	v.Await(printed, "there is no program to save")
	v.Await(`atob(localStorage["basic.1.file.hw.bas.bak"])`, "theirs")
	v.Await(`atob(localStorage["basic.1.file.hw.bas.2.bak"])`, "mine")
}

func sharing(v visitor) {
	v.visit("")
	v.say("DIALECT gw", `10 PRINT "żółw"; 7 / 2`)
	v.click("share")
	v.Await("link.value", "#v=1")
	_, fragment, _ := strings.Cut(v.Value("link.value"), "#")
	v.say(`10 PRINT "mine"`)
	v.visit("#run&" + fragment)
	v.Await(printed, "żółw 3.5")
	v.visit("")
	v.Await(listed, "mine")
	v.visit("#" + fragment)
	v.Await(listed, "żółw")
	v.say("20 END")
	v.Await(`"[" + location.hash + "]"`, "[]")
	v.say("RECOVER")
	v.Await(listed, "mine")
}

// guarding checks that a link's program cannot change the visitor's files.
func guarding(v visitor) {
	v.visit("")
	v.say("10 PRINT 1", `SAVE "one"`, `SAVE "two"`, "NEW")
	const program = `10 KILL "one.bas": OPEN "O", 1, "two.bas": OPEN "O", 2, "new": CLOSE: INPUT "Done"; a$`
	v.visit("#run&dialect=gw&code=" + url.PathEscape(program))
	v.Await(printed, "Done?")
	v.Await(`Object.keys(localStorage).sort().join() + localStorage["basic.1.file.two.bas"]`,
		"file.new,basic.1.file.one.bas,basic.1.file.two.bas")
	v.enter("yes")
	v.Await(printed, "one.bas is as it was")
	v.say(`SAVE "one"`, `LOAD "two"`)
	v.Await(listed, "10 PRINT 1")
	v.visit("")
	v.say(`LOAD "one"`)
	v.Await(listed, "KILL")
}

func buttons(v visitor) {
	v.visit("#run&dialect=gw&code=" + url.PathEscape("100 PRINT 7 / 2\n200 GOTO 200"))
	v.Await(listed, "200 GOTO 200")
	v.click("stop")

	// The download goes to window.got, and not to a file.
	v.Value(`URL.createObjectURL = (blob) => (blob.text().then((text) => (window.got = text)), "#"),
		HTMLAnchorElement.prototype.click = () => {}, 0`)
	v.click("download")
	v.Await("String(window.got)", "--dialect=gw\n100 PRINT")
	v.say("AUTO 300", "END")
	v.edit(v.Value(listed) + "200 PRINT 6 * 7")
	v.click("run")
	v.Await(printed, "> RUN\n 3.5 \n 42")
	v.Await(listed+` + "."`, "100 PRINT 7 / 2\n200 PRINT 6 * 7\n300 END\n.")
	v.say("DIALECT mb")
	v.enter("input x")
	v.Await("line.placeholder", "Ctrl-D")
	v.Value(`line.dispatchEvent(new KeyboardEvent("keydown", {key: "d", ctrlKey: true}))`)
	v.say("print eof + 70")
	v.Await(printed, "71")
}

func badLinks(v visitor) {
	var bomb bytes.Buffer
	packer := zlib.NewWriter(&bomb)
	_, _ = packer.Write(make([]byte, 20<<20))
	_ = packer.Close()
	tooLarge := "#v=1&z=" + base64.RawURLEncoding.EncodeToString(bomb.Bytes())

	for fragment, want := range map[string]string{
		"#v=1&z=eJwzNFAI": "damaged",
		"#code=%ff":       "damaged",
		"#v=2&z=x":        "later version",
		tooLarge:          "too large",
	} {
		v.visit(fragment)
		v.Await(told, want)
	}
}

// firstVersion must pass for ever, as it is: people have such links and storage.
func firstVersion(v visitor) {
	v.Value(`Object.assign(localStorage, {
		"basic.1.program": '{"dialect":"gw","lines":{"10":"10 PRINT 1"},"unsaved":true}',
		"basic.1.history": "PRINT 5",
		"basic.1.file.a.bas": "MTAgUFJJTlQgMgo=",
		"basic.1.aside.1": '{"dialect":"gw","lines":{"10":"10 PRINT 3"},"changed":1}'})`)
	v.visit("")
	v.Await(listed, "10 PRINT 1")
	v.Press("ArrowUp", true)
	v.Await("line.value", "PRINT 5")
	v.say("RECOVER")
	v.Await(listed, "10 PRINT 3")
	v.say(`LOAD "a"`)
	v.Await(listed, "10 PRINT 2")
	v.visit("#v=1&dialect=gw&z=eJwzNFAICPL0C1Ew4QIAD0ICbQ")
	v.Await(listed, "10 PRINT 4")
}

func fullStorage(v visitor) {
	v.visit("")
	v.Value(`Storage.prototype.setItem = () => { throw new Error("full") }`)
	v.say("10 PRINT 6 * 7", "RUN")
	v.Await(told, "storage is full")
	v.Await(printed, "42")
}

var (
	fenced    = regexp.MustCompile("(?ms)^```\n(> .*?)^```$")
	typedText = regexp.MustCompile(`(?m)^([>|] |\w[\w ]*\? )(.*)$`)
	// The page has an Up key to tell of, and may wrap a hint.
	unsaid = regexp.MustCompile(`the Up key brings.*|\s`)
)

// manual types the transcripts of the first pages into the playground, which must answer as they show.
func manual(v visitor) {
	for _, path := range []string{"../../README.md", "../../docs/tutorial.md"} {
		page, _ := os.ReadFile(path)
		want := ""
		for _, block := range fenced.FindAllStringSubmatch(string(page), -1) {
			want += block[1]
		}
		// The manual is written for a terminal, which starts in classic.
		v.Value(`localStorage.clear(), localStorage["basic.1.dialect"] = "classic"`)
		v.visit("")
		for _, typed := range typedText.FindAllStringSubmatch(want, -1) {
			v.Await(`document.getElementById("row").textContent`, typed[1])
			v.Value(`document.getElementById("mark").replaceChildren()`)
			before := v.Value(printed + ".length")
			v.enter(typed[2])
			v.Await(printed+".length > "+before, "true")
		}
		v.Await(idle, "true")
		_, got, _ := strings.Cut(v.Value(printed), "click Lessons to learn BASIC.\n")
		if want == "" || unsaid.ReplaceAllString(got, "") != unsaid.ReplaceAllString(want+">", "") {
			v.Errorf("the transcripts of %s come out as\n%s", path, got)
		}
	}
}
