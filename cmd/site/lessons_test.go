package main

import (
	"fmt"
	"strconv"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const (
	lessonText     = `document.getElementById("lesson-text").textContent`
	lessonScore    = `document.getElementById("lesson-score").textContent`
	lessonFeedback = `document.getElementById("lesson-feedback").textContent`
	lessonAnswer   = `document.querySelector("#lesson-text details code.language-basic").textContent`
	focusedID      = `"#" + document.activeElement.id + "."`
)

func TestLessons(t *testing.T) {
	tryVisits(t, map[string]func(visitor){
		"all ten":  doingAllLessons,
		"failing":  failingALesson,
		"starting": loadingALessonsProgram,
		"keyboard": doingALessonByKeyboard,
		"phone":    doingALessonOnAPhone,
	})
}

// openLesson visits the playground, and turns to a lesson by its number.
func (v visitor) openLesson(number int) {
	v.Helper()
	v.visit("")
	v.say("DIALECT school")
	v.click("learn")
	v.Await(lessonText, "Your task")
	for range number - 1 {
		v.click("lesson-next")
	}
}

func doingAllLessons(v visitor) {
	v.openLesson(1)
	for number := 1; number <= 10; number++ {
		v.edit(v.Value(lessonAnswer))
		v.click("lesson-check")
		v.Await(lessonScore, fmt.Sprint(number, " of 10"))
		if number < 10 {
			v.click("lesson-next")
		}
	}
	v.Await(lessonFeedback, "You have done every lesson")

	v.visit("")
	v.Await(lessonScore, "10 of 10")
	v.Await(lessonText, "guessing game")
	// Visitors have stored their progress under these names, which come from the titles. They must not change.
	v.Await(`Object.keys(localStorage).flatMap((key) => key.split("basic.1.passed.").slice(1)).sort().join(" ")`,
		"a-game arithmetic asking choosing counting going-back looking-inside mistakes printing words")
}

func failingALesson(v visitor) {
	v.openLesson(2)
	v.say(`10 INPUT "<i>Age"; a`, `20 PRINT "<img src=x>"; a + 7`, `SAVE "mine"`, "kept = 1234")
	v.click("lesson-check")
	v.Await(lessonFeedback, `printed "10" where "21" was expected.The test typed: 3`)
	v.Await(lessonFeedback, "<i>Age? 3\n<img src=x>")
	if v.Value(`document.querySelector("#lesson-feedback :is(i, img)")`) != "null" {
		v.Error("what the program printed has become markup")
	}

	v.say(`5 OPEN "mine.bas" FOR OUTPUT AS #1: kept = 0`, "6 GOTO 6")
	v.click("lesson-check")
	v.Await(lessonFeedback, "still running after 2 seconds")
	v.Await(lessonScore, "0 of 10")

	v.Await(listed, "6 GOTO 6")
	v.say("PRINT kept + 1", `LOAD "mine"`, "LIST")
	v.Await(printed, "1235")
	v.Await(printed, "LIST\n10 INPUT")
}

func loadingALessonsProgram(v visitor) {
	const isWarned = `!document.getElementById("lesson-dialect").hidden`
	v.openLesson(4)
	v.say("DIALECT gw", "10 REM mine")
	v.Await(isWarned, "true")
	v.Do(chromedp.Click(chromedp.CSS("#lesson-text button")))
	v.Await(listed, "fense")
	v.Await(isWarned, "false")
	v.click("lesson-check")
	v.Await(lessonFeedback, "did you mean fence?")

	v.say("RECOVER")
	v.Await(listed, "REM mine")
	v.click("lesson-school")
	v.Await("dialect.value", "school")
}

// tabTo presses Shift-Tab until a control has the keyboard.
func (v visitor) tabTo(id string) {
	v.Helper()
	const mostControls = 60
	for range mostControls {
		if v.Value(focusedID) == "#"+id+"." {
			return
		}
		v.Do(chromedp.KeyEvent(kb.Tab, chromedp.KeyModifiers(kb.ModifierShift)))
	}
	v.Fatal("the keyboard cannot reach", id)
}

func doingALessonByKeyboard(v visitor) {
	v.visit("")
	v.Await(idle, "true")
	v.Do(chromedp.KeyEvent("10 PRINT 604800\r"))
	v.Await(listed, "604800")
	v.tabTo("learn")
	v.Do(chromedp.KeyEvent(kb.Enter))
	v.Await(focusedID, "#lesson-page.")
	v.Do(chromedp.KeyEvent(kb.Enter, chromedp.KeyModifiers(kb.ModifierAlt)))
	v.Await(lessonFeedback, "Right!")
	v.tabTo("lesson-next")
	v.Do(chromedp.KeyEvent(kb.Enter))
	v.Await(lessonText, "dog's age")
}

func doingALessonOnAPhone(v visitor) {
	const width = 360
	v.Do(chromedp.EmulateViewport(width, 700))
	defer v.Do(chromedp.ResetViewport())

	v.openLesson(5)
	v.say("10 INPUT age", "20 PRINT age")
	v.click("lesson-check")
	v.Await(lessonFeedback, "Not yet")
	v.Await("document.documentElement.scrollWidth <= "+strconv.Itoa(width), "true")
	v.Await(`((page) => page.scrollWidth <= page.clientWidth)(document.getElementById("lesson-page"))`, "true")
}
