package repl

import (
	"cmp"
	"strings"

	"basic/interp"
)

func (p *prompt) noteDialect(before interp.Dialect) {
	if p.dialect() != before {
		p.sync()
		p.Notice("the dialect is now " + string(p.dialect()))
	}
}

func (p *prompt) setDialect(args string) error {
	words := strings.Fields(args)
	isDefault := len(words) > 0 && strings.EqualFold(words[len(words)-1], "DEFAULT")
	if isDefault {
		args = cmp.Or(strings.Join(words[:len(words)-1], " "), string(p.dialect()))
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
	p.guessed, p.chosen = "", true
	if p.noteDialect(before); isDefault {
		return p.keepDefault(d)
	}
	return nil
}

func (p *prompt) keepDefault(d interp.Dialect) error {
	if !p.console.IsLive() {
		p.Notice("DEFAULT is ignored here: it is set at a terminal, and only prompts on a terminal start in it")
		return nil
	}
	folder, err := p.FindStore()
	if err == nil {
		err = folder.SetDefaultDialect(d)
	}
	if err == nil {
		p.Notice("later prompts start in " + string(d) + "; files and pipes are read as before")
	}
	return err
}

// startingDialect is for a prompt on a terminal that the command line has given none.
func (p *prompt) startingDialect() interp.Dialect {
	folder, err := p.FindStore()
	if err != nil {
		return ""
	}
	return folder.DefaultDialect()
}
