package repl

import (
	"cmp"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"basic/repl/internal/records"
	"basic/repl/internal/wire"
)

// views are where a person sees the screen.
type views interface {
	Kind() string
	SetKind(kind string)
	Speed() int
	SetSpeed(speed int)
	IsDrawing() bool // where a message would be lost
	EndRun()
}

func checkDisplay(kind string) error {
	if !slices.Contains(wire.Displays, kind) {
		return errors.New("a display is one of " + strings.Join(wire.Displays, ", "))
	}
	return nil
}

// afterDrawing puts off a message that the alternate screen would swallow, and tells whether it has.
func (h *host) afterDrawing(say func()) bool {
	const mostPutOff = 20
	drawing := h.views != nil && h.views.IsDrawing()
	if drawing && len(h.putOff) < mostPutOff {
		h.putOff = append(h.putOff, say)
	}
	return drawing
}

func (h *host) sayWhatWasPutOff() {
	if h.views != nil {
		h.views.EndRun()
	}
	putOff := h.putOff
	h.putOff = nil
	for _, say := range putOff {
		say()
	}
}

// setting is DISPLAY or SPEED, which mean nothing unless a person is watching.
func (p *prompt) setting(args string, show func() string, check func(string) error, set func(string)) error {
	name := strings.ToLower(fileName(args))
	if err := check(cmp.Or(name, "auto")); err != nil {
		return p.dialect().SyntaxError(err.Error())
	}
	switch {
	case p.views == nil:
		p.notice("nobody is watching a pipe, so nothing is shown or slowed down")
	case name == "":
		p.print(show(), "\n")
	default:
		set(name)
	}
	return nil
}

func (p *prompt) setDisplay(args string) error {
	return p.setting(args, func() string { return p.views.Kind() }, checkDisplay, func(kind string) { p.views.SetKind(kind) })
}

func (p *prompt) setSpeed(args string) error {
	var speed int
	return p.setting(args, func() string { return wire.SpeedName(p.views.Speed()) }, func(name string) (err error) {
		speed, err = wire.ParseSpeed(name)
		return err
	}, func(string) { p.views.SetSpeed(speed) })
}

func (p *prompt) screenshot(args string) error {
	name := cmp.Or(fileName(args), "screenshot")
	if filepath.Ext(name) == "" {
		name += ".png"
	}
	if err := records.CheckPictureName(name); err != nil {
		return p.dialect().SyntaxError(err.Error())
	}
	if err := p.session.WriteFile(name, records.Encode(p.session.Picture(), name)); err != nil {
		return err
	}
	p.notice("saved the screen in " + name)
	return nil
}
