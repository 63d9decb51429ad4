package host

import (
	"errors"
	"slices"
	"strings"

	"basic/repl/internal/wire"
)

// Views are where a person sees the program's screen: a terminal, a window or the playground's canvas.
type Views interface {
	// Kind and SetKind are what DISPLAY shows and sets.
	Kind() string
	SetKind(kind string)
	// Speed and SetSpeed are what SPEED shows and sets, as wire.ParseSpeed gives it.
	Speed() int
	SetSpeed(speed int)
	// IsDrawing tells whether a message would be lost if it were printed now.
	IsDrawing() bool
	// EndRun is called when a run is over, before any postponed messages.
	EndRun()
}

// CheckDisplay returns an error unless kind is a value that DISPLAY and --display take.
func CheckDisplay(kind string) error {
	if !slices.Contains(wire.Displays, kind) {
		return errors.New("a display is one of " + strings.Join(wire.Displays, ", "))
	}
	return nil
}
