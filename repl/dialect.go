package repl

import (
	"cmp"
	"strings"

	"basic/interp"
)

// noteDialect tells the user if the dialect is not what it was before.
func (p *prompt) noteDialect(before interp.Dialect) {
	if p.dialect() != before {
		p.sync()
		p.Notice("the dialect is now " + string(p.dialect()))
	}
}

func (p *prompt) setDialect(args string) error {
	words := strings.Fields(args)
	last := len(words) - 1
	isDefault := last >= 0 && strings.EqualFold(words[last], "DEFAULT")
	if isDefault {
		// DIALECT DEFAULT, with no name, is about the current one.
		args = cmp.Or(strings.Join(words[:last], " "), string(p.dialect()))
	}
	if args == "" {
		p.print(string(p.dialect()), "\n")
		return nil
	}
	d, err := interp.ParseDialect(strings.Trim(args, `"`))
	if err != nil {
		return p.dialect().SyntaxError(err.Error())
	}

	before := p.dialect()
	p.buffer.SetDialect(d)
	p.guessed = ""
	p.dialectChosen = true
	p.ownDialect = ""
	p.noteDialect(before)
	if isDefault {
		return p.keepDefault(d)
	}
	return nil
}

func (p *prompt) keepDefault(d interp.Dialect) error {
	if !p.console.IsLive() {
		p.Notice("DEFAULT is ignored here: it is set at a terminal, and only prompts on a terminal start in it")
		return nil
	}
	store, err := p.FindStore()
	if err != nil {
		return err
	}
	if err := store.SetDefaultDialect(d); err != nil {
		return err
	}
	p.Notice("later prompts start in " + string(d) + "; files and pipes are read as before")
	return nil
}

// startingDialect returns what DIALECT DEFAULT has set, or "".
func (p *prompt) startingDialect() interp.Dialect {
	store, err := p.FindStore()
	if err != nil {
		return ""
	}
	return store.DefaultDialect()
}
