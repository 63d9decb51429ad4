package main

import (
	"strconv"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const sharingSweets = `sweets = 12
share sweets, 4
share sweets, 0
SUB share (total, children)
each = total \ children
PRINT each
END SUB`

// dots is JavaScript for the gutter, with a character for each row.
const dots = `"<" + [...document.querySelectorAll(".breakpoints .cm-gutterElement")]
	.map((row) => row.textContent || "-").join("") + ">"`

func (v visitor) clickGutter(row int) {
	v.Helper()
	v.Do(chromedp.Click(chromedp.CSS(".breakpoints .cm-gutterElement:nth-child(" + strconv.Itoa(row) + ")")))
}

func TestDebugger(t *testing.T) {
	needNpm(t)
	tryVisits(t, map[string]func(visitor){
		"buttons":        debuggerButtons,
		"commands":       debuggerCommands,
		"edits":          debuggerFollowsEdits,
		"during run":     debuggerDuringRun,
		"keyboard alone": debuggerByKeyboard,
	})
}

func debuggerButtons(v visitor) {
	v.open("qbasic", sharingSweets)
	v.clickGutter(5)
	v.Await(printed, "> BREAK 50\n")
	v.Await(dots, "<----●--->")
	v.click("run")
	v.Await(texts(".cm-line.paused"), `<each = total \ children>`)
	v.Await(texts("#calls li"), "<in share, called from line 20>")
	v.Await(texts("#variables li"), "children = 4")

	v.click("step")
	v.Await(texts(".cm-line.paused"), "<PRINT each>")
	v.Await(texts("#variables li"), "each = 3")
	v.clickGutter(5)
	v.Await(dots, "<-------->")
	v.click("continue")
	v.Await(texts(".cm-line.failed"), `<each = total \ children>`)
	v.Await(texts("#place, #calls li"), "<Failed at line 50|in share, called from line 30>")
	v.Await(`document.getElementById("continue").disabled`, "true")
	v.Await(printed, "> UNBREAK 50\n> CONT\n")
}

// debuggerCommands checks that the page follows what is typed at the prompt.
func debuggerCommands(v visitor) {
	v.open("gw", "5 A$ = \"<i>\"\n7 GOSUB 9\n8 END\n9 PRINT A$: RETURN")
	v.say("BREAK 9", "RUN")
	v.Await(dots, "<---●->")
	v.Await(texts("#variables li"), `<A$ = "<i>">`)
	v.Await(texts("#calls li"), "<in a GOSUB, called from line 7>")
	v.say(`A$ = "new"`)
	v.Await(texts("#variables li"), `<A$ = "new">`)
	v.say("CONT")
	v.Await(`document.getElementById("halt").hidden`, "true")
	v.Await(texts(".cm-line.paused"), "<>")

	v.edit("5 PRINT 1\n7 PRINT (\n")
	v.say("RUN")
	v.Await(texts(".cm-line.failed"), "<7 PRINT (>")
}

func debuggerFollowsEdits(v visitor) {
	v.open("qbasic", "PRINT 1\nPRINT 2")
	v.say("BREAK 20")
	v.edit("PRINT 0\nPRINT 1\nPRINT 2\nprint 3\n")
	v.clickGutter(4)
	v.Await(dots, "<--●●->")
	v.click("run")
	v.Await(texts(".cm-line.paused"), "<PRINT 2>")
	v.edit("PRINT 4")
	v.Await(`document.getElementById("halt").hidden`, "true")
}

func debuggerDuringRun(v visitor) {
	v.open("qbasic", "PRINT 6 * 7\nDO\nn = n + 1\nm = m + 1\nLOOP")
	v.enter("RUN")
	v.Await(printed, " 42")
	v.clickGutter(4)
	v.Await(printed, "> BREAK 40\n> CONT\nBreak in 40")
	v.Await(texts(".cm-line.paused"), "<m = m + 1>")
}

func debuggerByKeyboard(v visitor) {
	v.visit("")
	v.Await(idle, "true")
	v.keys("DIALECT qbasic\r")
	v.Await("dialect.value + "+"("+idle+")", "qbasictrue")
	for presses := 0; v.Value(inEditor) != "true"; presses++ {
		if presses > 20 {
			v.Fatal("Tab does not reach the editor")
		}
		v.keys("\t")
	}

	v.keys("a = 1\rb = 2" + kb.F9 + "\rPRINT a + b + 70")
	v.Await(printed, "BREAK 20")
	v.Do(chromedp.KeyEvent("\t", chromedp.KeyModifiers(kb.ModifierShift)))
	v.Await(inEditor, "false")
	v.control("\r")
	v.Await(texts(".cm-line.paused"), "<b = 2>")
	v.keys(kb.F8)
	v.Await(texts("#variables li"), "<a = 1|b = 2>")
	v.keys(kb.F5)
	v.Await(printed, " 73")
}
