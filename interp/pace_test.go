package interp_test

import (
	"strings"
	"testing"
	"time"

	"basic/interp"
)

// An audience watches at some speed.
type audience struct{ speed int }

func (a *audience) Show(interp.Picture)  {}
func (a *audience) Leave(interp.Picture) {}
func (a *audience) Hush()                {}
func (a *audience) Controls() interp.Controls {
	return interp.Controls{Speed: a.speed, WantsPixels: true}
}

// Only the least time is tested, which no slow machine can fail.
func TestPace(t *testing.T) {
	const least = 40 * time.Millisecond
	for _, c := range []struct {
		dialect interp.Dialect
		speed   int
		program string
	}{
		{"gw", 0, "10 LOCATE 1: FOR I = 1 TO 50: NEXT"},
		{"qbasic", 0, "k$ = INKEY$: FOR i% = 5000 TO 1 STEP -2\nNEXT"},
		{"qbasic", 0, "FOR i = 1 TO 50: t = TIMER: NEXT"},
		{"qbasic", 0, "SCREEN 7: FOR i = 1 TO 6: PCOPY 1, 0: NEXT"},
		{"qbasic", 0, "FOR i = 1 TO 6: WAIT &H3DA, 8: NEXT"},
		{"qbasic", 0, `PLAY "L32 C"`},
		{"classic", 1000, "10 FOR i = 1 TO 25: LET n = i: NEXT"},
	} {
		start := time.Now()
		config := interp.Config{Display: &audience{speed: c.speed}}
		got := runWith(decode(t, "p.bas", c.dialect, c.program), config, time.Minute)
		if took := time.Since(start); took < least || got.Status != 0 {
			t.Errorf("%q takes %v: %s", c.program, took, got.Errors)
		}
	}
}

// At the old pace, each of these would take hours.
func TestWhatIsNotPaced(t *testing.T) {
	const delays = "FOR i = 1 TO 10000: FOR j = 1 TO 1000: NEXT j, i"
	for program, display := range map[string]interp.Display{
		"10 " + delays:                            &audience{},
		"10 LOCATE 1: " + delays:                  &audience{speed: -1},
		`10 PLAY "T32 L1 C": LOCATE 1: ` + delays: nil,
	} {
		got := runWith(decode(t, "p.bas", "gw", program), interp.Config{Display: display}, time.Minute)
		if got.Status != 0 {
			t.Errorf("%q: %s", program, got.Errors)
		}
	}
}

// A person's watching must change nothing that a program prints.
func TestWatchedProgramsPrintTheSame(t *testing.T) {
	for _, s := range samples(t) {
		// What cannot be translated to C uses the PC, and may well behave differently when it has a display.
		_, errs, _ := s.source.C(0)
		if errs != nil || strings.Contains(textOf(s.source), "INKEY$") {
			continue
		}
		config := func(display interp.Display) interp.Config {
			return interp.Config{Input: strings.NewReader(s.input()), Display: display, MaxMemory: 1 << 20}
		}
		got := runWith(s.source, config(&audience{speed: 1 << 29}), time.Minute)
		want := runWith(s.source, config(nil), time.Minute)
		if got != want {
			t.Errorf("%s gives %+v, and not %+v", s.title, got, want)
		}
	}
}
