package host

import (
	"testing"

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
