package host

import (
	"strings"
	"testing"

	"github.com/rivo/uniseg"

	"basic/interp"
)

func TestErrorFitsANarrowScreen(t *testing.T) {
	e := fitted(interp.Error{
		Source: `10 PRINT "a rather long line"; totl; "that goes on for a while"`,
		Carets: "                               ^^^^",
		Hint:   "this hint needs more than one short row",
	}, 30)
	const want = "  ...ng line\"; totl; \"that...\n               ^^^^ \n  this hint needs more than\n  one short row\n"
	if got := e.Details(); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestCroppingKeepsCaretsUnderTabsAndWideCharacters(t *testing.T) {
	for room := 13; room < 50; room++ {
		wide := strings.Repeat("日本", 10)
		line := "10\tPRINT \"" + wide + `"; totl; "` + wide + `"`
		carets := "  \t" + strings.Repeat(" ", len(`PRINT ""; `)+40) + "^^^^"

		line, carets = cropped(line, carets, room)
		before, _, found := strings.Cut(line, "to")
		isAligned := found && uniseg.StringWidth(before) == strings.IndexByte(carets, '^')
		if !isAligned || uniseg.StringWidth(line) > room {
			t.Errorf("in %d cells:\n%s\n%s", room, line, carets)
		}
	}
}
