package repl

import (
	"cmp"
	"path/filepath"
	"strings"

	"basic/repl/internal/host"
	"basic/repl/internal/records"
	"basic/repl/internal/wire"
)

// setting is DISPLAY or SPEED, which mean nothing unless a person is watching.
func (p *prompt) setting(args string, show func() string, check func(string) error, set func(string)) error {
	name := strings.ToLower(fileName(args))
	if err := check(cmp.Or(name, "auto")); err != nil {
		return p.dialect().SyntaxError(err.Error())
	}
	switch {
	case p.Views == nil:
		p.Notice("nobody is watching a pipe, so nothing is shown or slowed down")
	case name == "":
		p.print(show(), "\n")
	default:
		set(name)
	}
	return nil
}

func (p *prompt) setDisplay(args string) error {
	return p.setting(args, func() string { return p.Views.Kind() }, host.CheckDisplay, func(kind string) { p.Views.SetKind(kind) })
}

func (p *prompt) setSpeed(args string) error {
	var speed int
	return p.setting(args, func() string { return wire.SpeedName(p.Views.Speed()) }, func(name string) (err error) {
		speed, err = wire.ParseSpeed(name)
		return err
	}, func(string) { p.Views.SetSpeed(speed) })
}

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
