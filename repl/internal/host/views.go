package host

import (
	"errors"
	"slices"
	"strings"

	"basic/repl/internal/wire"
)

// views are where a person sees the screen.
type Views interface {
	Kind() string
	SetKind(kind string)
	Speed() int
	SetSpeed(speed int)
	IsDrawing() bool // where a message would be lost
	EndRun()
}

func CheckDisplay(kind string) error {
	if !slices.Contains(wire.Displays, kind) {
		return errors.New("a display is one of " + strings.Join(wire.Displays, ", "))
	}
	return nil
}

// afterDrawing puts off a message that the alternate screen would swallow, and tells whether it has.
func (h *Host) afterDrawing(say func()) bool {
	const mostPutOff = 20
	drawing := h.Views != nil && h.Views.IsDrawing()
	if drawing && len(h.putOff) < mostPutOff {
		h.putOff = append(h.putOff, say)
	}
	return drawing
}

func (h *Host) sayWhatWasPutOff() {
	if h.Views != nil {
		h.Views.EndRun()
	}
	putOff := h.putOff
	h.putOff = nil
	for _, say := range putOff {
		say()
	}
}
