package main

import (
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

const shownDialect = `"<" + document.getElementById("dialect").value + ">"`

// reload loads the page again at the address that it now has.
func (v visitor) reload() {
	v.Helper()
	v.visit(v.Value("location.hash"))
}

func (v visitor) chooseExample(name string) {
	v.Helper()
	v.Value(`(examples.value = "` + name + `", examples.dispatchEvent(new Event("change")))`)
}

func TestWorkIsKept(t *testing.T) {
	tryVisits(t, map[string]func(visitor){
		"an edit of a link":       editOfLink,
		"UNDO of a link's edit":   undoOfLinkEdit,
		"an edit and another tab": editAndAnotherTab,
		"an outdated link":        outdatedLink,
		"a copy of lines":         copyOfLines,
		"one syntax error":        oneSyntaxError,
		"carets on a phone":       caretsOnPhone,
		"an example's dialect":    exampleDialect,
		"sound after a touch":     soundAfterTouch,
		"starting dialects":       startingDialects,
		"a first version's draft": firstVersionDraft,
		"markup stays text":       markupStaysText,
		"damaged storage":         damagedStorage,
	})
}

func editOfLink(v visitor) {
	v.visit("")
	v.say("DIALECT classic", "10 PRINT 9 / 2")
	v.visit("#dialect=gw&code=" + url.PathEscape("10 PRINT 1"))
	v.Await(listed, "10 PRINT 1")
	v.edit("10 PRINT 7 / 2")
	v.reload()
	v.Await(listed, "10 PRINT 7 / 2")
	v.say("RUN")
	v.Await(printed, "RUN\n 3.5")
	v.say("RECOVER", "RUN")
	v.Await(printed, "RUN\n4\n")
}

// undoOfLinkEdit checks that one UNDO brings back the program that an unfinished edit has replaced.
func undoOfLinkEdit(v visitor) {
	v.visit("")
	v.say(`10 PRINT "mine"`)
	v.visit("#dialect=classic&code=" + url.PathEscape("10 PRINT 1"))
	v.Await(listed, "10 PRINT 1")
	v.edit("10 PRINT 1\n20 PRINT 2")
	v.reload()
	v.Await(printed, "UNDO or RECOVER brings that back")
	v.Await(listed, "20 PRINT 2")
	v.say("UNDO")
	v.Await(listed, `10 PRINT "mine"`)
	v.Await(shownDialect, "<school>")
}

// editAndAnotherTab checks that an unfinished edit does not overwrite a program that it is no version of.
func editAndAnotherTab(v visitor) {
	v.visit("")
	v.say("10 PRINT 1")
	v.edit("10 PRINT 2")
	// Leaving the page must not look like leaving the listing, so the other tab writes from another address.
	draft := v.Value(`localStorage["basic.1.edit"]`)
	v.Do(chromedp.Navigate(v.site + "/contents.json"))
	v.Value(`localStorage["basic.1.edit"] = JSON.stringify(` + draft + `)`)
	v.Value(`localStorage["basic.1.program"] = '{"dialect":"gw","lines":{"10":"10 PRINT 3"},"unsaved":true}'`)
	v.visit("")
	v.Await(listed, "10 PRINT 2")
	v.Await(shownDialect, "<school>")
	v.say("RECOVER")
	v.Await(listed, "10 PRINT 3")
}

func outdatedLink(v visitor) {
	const isClosed = `document.getElementById("notice").hidden`
	v.visit("")
	v.say("10 PRINT 1")
	v.click("share")
	v.Await(told, "It holds the whole program")
	v.say("NEW")
	v.Await(isClosed, "true")

	v.click("share")
	v.Await(told, "It holds the whole program")
	v.chooseExample("mean.mb")
	v.Await(isClosed, "true")
	v.Await(printed, "press Ctrl-D on an empty line")
}

func copyOfLines(v visitor) {
	v.visit("")
	v.say("10 PRINT 1", "20 PRINT 2", "30 PRINT 3")
	v.edit("10 PRINT 1\n20 PRINT 2\n30 PRINT 3\n20 PRINT 2\n30 PRINT 3\n5 PRINT 0\n")
	v.click("run")
	v.Await(printed, "RUN\n0\n1\n2\n3\n\n")
	v.Await(printed, "dropped the copy of lines 20 and 30")
	v.Await(printed, "moved line 5")
}

func oneSyntaxError(v visitor) {
	v.visit("")
	v.edit("10 PRINT (1")
	v.click("run")
	v.Await(printed+`.split("> RUN")[1]`, "^")
	if got := v.Value(printed); strings.Count(got, "10 PRINT (1") != 1 {
		v.Errorf("the error is not shown just once:\n%s", got)
	}
}

// caretsOnPhone measures where the browser has put the first caret, and the name that it is meant for.
func caretsOnPhone(v visitor) {
	v.Do(chromedp.EmulateViewport(360, 740))
	defer v.Do(chromedp.EmulateViewport(1280, 800))
	v.visit("")
	v.say(`10 PRINT "a line that is much wider than a phone"; missing; "and goes on and on"`, "CLS", "RUN")
	v.Await(printed, "^^^^^^^")
	v.Value(`window.boxOf = (text) => {
		const nodes = document.createTreeWalker(document.getElementById("output"), NodeFilter.SHOW_TEXT);
		while (nodes.nextNode()) {
			const at = nodes.currentNode.data.indexOf(text);
			if (at < 0) continue;
			const range = new Range();
			range.setStart(nodes.currentNode, at);
			range.setEnd(nodes.currentNode, at + 1);
			return range.getBoundingClientRect();
		}
	}`)
	const columns = `Math.round((boxOf("^").x - boxOf("missing;").x) / boxOf("^").width)`
	const rows = `Math.round((boxOf("^").y - boxOf("missing;").y) / parseFloat(getComputedStyle(output).lineHeight))`
	if got := v.Value(`[` + columns + `, ` + rows + `]`); got != "0,1" {
		v.Errorf("the caret is %s columns and rows from its name:\n%s", got, v.Value(printed))
	}
}

func exampleDialect(v visitor) {
	v.visit("")
	v.say("10 PRINT 7 / 2")
	v.chooseExample("hanoi.bas")
	v.Await(shownDialect, "<qbasic>")
	v.reload()
	v.Await(listed, "7 / 2")
	v.Await(shownDialect, "<school>")

	// Once it is changed the example is stored, and NEW still goes back.
	v.chooseExample("hanoi.bas")
	v.Await(printed, "> RUN")
	v.say("1 REM mine")
	v.reload()
	v.Await(shownDialect, "<qbasic>")
	v.say("NEW")
	v.Await(shownDialect, "<school>")
	v.say("UNDO")
	v.Await(shownDialect, "<qbasic>")
	v.say("DIALECT gw", "NEW")
	v.Await(shownDialect, "<gw>")
}

// soundAfterTouch stands in for iOS, whose sound starts only while the end of a touch is being handled.
func soundAfterTouch(v visitor) {
	v.visit("")
	v.Value(`window.AudioContext = class {
		state = "suspended";
		async resume() { window.resumedAt = window.event?.type }
	}`)
	v.Value(`["pointerdown", "pointerup"].forEach((type) => dispatchEvent(new PointerEvent(type)))`)
	v.Await("window.resumedAt", "pointerup")
}

func startingDialects(v visitor) {
	cases := []struct{ stored, want string }{
		{`{}`, "school"},
		{`{"basic.1.lesson": "print"}`, "school"},
		{`{"basic.1.program": '{"dialect":"classic","lines":{"10":"10 PRINT 7 / 2"}}'}`, "classic"},
		{`{"basic.1.program": '{"dialect":"classic","lines":{}}', "basic.1.history": "PRINT 1"}`, "classic"},
		{`{"basic.1.program": '{"dialect":"gw","lines":{}}'}`, "gw"},
		{`{"basic.1.program": '{"dialect":"gw","lines":{}}', "basic.1.dialect": "qbasic"}`, "qbasic"},
		{`{"basic.1.file.a.bas": "MTAgUFJJTlQgMgo="}`, "classic"},
	}
	for _, test := range cases {
		v.Do(chromedp.Navigate(v.site + "/contents.json"))
		v.Value(`localStorage.clear(), Object.assign(localStorage, ` + test.stored + `)`)
		// The second visit finds what the first has stored.
		for range 2 {
			v.visit("")
			v.Await(printed, ", "+test.want+" dialect")
			v.Await(idle, "true")
		}
	}
}

// firstVersionDraft must pass for ever, as it is: people have such storage.
func firstVersionDraft(v visitor) {
	for _, lines := range []string{`{}`, `{"10":"10 PRINT 1"}`} {
		v.Do(chromedp.Navigate(v.site + "/contents.json"))
		v.Value(`localStorage.clear(), Object.assign(localStorage, {
			"basic.1.program": '{"dialect":"gw","lines":` + lines + `,"unsaved":true}',
			"basic.1.draft": "10 PRINT 7 / 2\n20 PRINT 5\n"})`)
		v.visit("")
		v.Await(listed, "10 PRINT 7 / 2\n20 PRINT 5\n")
		v.say("RUN")
		v.Await(printed, "RUN\n 3.5 \n 5")
		v.Await(`"basic.1.draft" in localStorage`, "false")
	}
}

func damagedStorage(v visitor) {
	for _, edit := range []string{`{`, `null`, `{"text":5}`, `{"text":"10 PRINT 6","dialect":"<b>"}`} {
		v.Do(chromedp.Navigate(v.site + "/contents.json"))
		v.Value(`localStorage.clear(), localStorage["basic.1.edit"] = '` + edit + `'`)
		v.visit("")
		v.say("PRINT 6 * 7")
		v.Await(printed, "42")
	}
	v.Await(listed, "10 PRINT 6")
}

// markupStaysText puts a picture from another server wherever a link can have text shown.
func markupStaysText(v visitor) {
	other := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		v.Errorf("the page asked another host for %s", r.URL)
	}))
	defer other.Close()
	markup := "<img id=planted src=" + other.URL + ">"
	const isPlanted = `document.getElementById("planted") !== null`

	program := `10 a$ = "` + markup + `": PRINT a$; "!": STOP` + "\n20 " + markup
	v.visit("#run&dialect=gw&code=" + url.PathEscape(program))
	v.Await(printed, markup+"!")
	v.Await(listed, markup)
	v.say("CONT")
	v.Await(isPlanted, "false")

	v.visit("#dialect=" + url.QueryEscape(markup) + "&code=END")
	v.Await(printed, "<img")
	v.Await(isPlanted, "false")
}
