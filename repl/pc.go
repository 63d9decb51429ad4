package repl

import (
	"cmp"
	"path/filepath"
	"strings"

	"basic/repl/internal/host"
	"basic/repl/internal/records"
	"basic/repl/internal/wire"
)

func (p *prompt) setDisplay(args string) error {
	kind := strings.ToLower(fileName(args))
	if err := host.CheckDisplay(cmp.Or(kind, "auto")); err != nil {
		return p.dialect().SyntaxError(err.Error())
	}
	switch {
	case p.Views == nil:
		p.Notice(unwatched)
	case kind == "":
		p.print(p.Views.Kind(), "\n")
	default:
		p.Views.SetKind(kind)
	}
	return nil
}

func (p *prompt) setSpeed(args string) error {
	name := strings.ToLower(fileName(args))
	speed, err := wire.ParseSpeed(cmp.Or(name, "auto"))
	if err != nil {
		return p.dialect().SyntaxError(err.Error())
	}
	switch {
	case p.Views == nil:
		p.Notice(unwatched)
	case name == "":
		p.print(wire.SpeedName(p.Views.Speed()), "\n")
	default:
		p.Views.SetSpeed(speed)
	}
	return nil
}

// unwatched answers DISPLAY and SPEED, which mean nothing unless a person is watching.
const unwatched = "nobody is watching a pipe, so nothing is shown or slowed down"

func (p *prompt) screenshot(args string) error {
	name := cmp.Or(fileName(args), "screenshot")
	if filepath.Ext(name) == "" {
		name += ".png"
	}
	if err := records.CheckPictureName(name); err != nil {
		return p.dialect().SyntaxError(err.Error())
	}
	if err := p.Session.WriteFile(name, records.Encode(p.Session.Picture(), name)); err != nil {
		return err
	}
	p.Notice("saved the screen in " + name)
	return nil
}
