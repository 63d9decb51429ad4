package repl

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"

	"basic/interp"
	"basic/program"
)

// editorCommand returns what opens a file in the user's editor.
func editorCommand(path string) (*exec.Cmd, error) {
	name := cmp.Or(strings.TrimSpace(os.Getenv("VISUAL")), strings.TrimSpace(os.Getenv("EDITOR")))
	if runtime.GOOS == "windows" {
		words := strings.Fields(cmp.Or(name, "notepad"))
		return exec.Command(words[0], append(words[1:], path)...), nil
	}
	if _, err := exec.LookPath("nano"); name == "" && err != nil {
		return nil, errors.New("EDIT alone needs an editor's name in $VISUAL or $EDITOR; EDIT 20 edits one line here")
	}
	// The setting may have flags and quotes, so a shell reads it, as it does for git.
	return exec.Command("/bin/sh", "-c", cmp.Or(name, "nano")+` "$1"`, "sh", path), nil
}

// editOutside is EDIT alone.
func (p *prompt) editOutside() error {
	terminal, lends := p.console.(lender)
	if !lends || p.Sandbox {
		return p.dialect().SyntaxError("it is written EDIT line; EDIT alone needs a terminal, and no --sandbox")
	}
	file, err := os.CreateTemp("", "basic-*.bas")
	if err != nil {
		return err
	}
	before := p.buffer.Listing()
	_, err = file.Write(before)
	command, unknown := editorCommand(file.Name())
	if err = cmp.Or(err, file.Close(), unknown); err == nil {
		command.Stdin, command.Stdout, command.Stderr = p.Stdin, p.Stdout, p.Stderr
		if err = terminal.Lend(command.Run); err != nil {
			err = fmt.Errorf("the editor failed (%w), so the program is as it was", err)
		}
	}
	after, unread := os.ReadFile(file.Name())
	changed := unread == nil && !bytes.Equal(before, after)
	if err == nil && changed {
		err = p.takeEdited(after)
	}
	if err != nil && changed {
		return fmt.Errorf("%w; what you wrote is in %s", err, file.Name())
	}
	if _ = os.Remove(file.Name()); err == nil && !changed {
		p.notice("nothing was changed")
	}
	return err
}

// takeEdited keeps every line, good or bad: none may be lost on the way back from the editor.
func (p *prompt) takeEdited(text []byte) error {
	src, err := interp.Decode("", text, interp.Format{Dialect: p.dialect()})
	if err != nil {
		return err
	}
	recase := p.recaser(p.dialect())
	for i := range src.Lines {
		src.Lines[i].Text = recase(src.Lines[i].Text)
	}
	if p.dialect().Traits().Numbered {
		src.Lines = slices.DeleteFunc(src.Lines, func(l interp.Line) bool { return isBlank(l.Text) })
		if !slices.ContainsFunc(src.Lines, func(l interp.Line) bool { return l.Number() < 0 }) {
			slices.SortStableFunc(src.Lines, func(a, b interp.Line) int { return a.Number() - b.Number() })
			src.Lines = p.withoutReplaced(src.Lines)
		}
	}
	if whole := (program.Change{Lines: program.AddNumbers(src, 0)}); len(whole.Lines) == 0 {
		p.buffer.Replace(whole)
	} else {
		p.buffer.Rewrite(whole)
	}
	p.notice("the program now has " + countOfLines(p.buffer.Len()) + "; UNDO takes the edit back")
	errs, _ := p.buffer.Source().Check()
	for _, e := range errs[:min(len(errs), 5)] {
		p.warn(e)
	}
	return nil
}

// withoutReplaced drops a line that is as it was, if another has been written with its number.
func (p *prompt) withoutReplaced(lines []interp.Line) []interp.Line {
	isOld := func(l interp.Line) bool {
		return strings.TrimSpace(l.Text) == strings.TrimSpace(p.buffer.Line(l.Number()))
	}
	rewritten := map[int]bool{}
	for _, line := range lines {
		rewritten[line.Number()] = rewritten[line.Number()] || !isOld(line)
	}
	return slices.DeleteFunc(lines, func(l interp.Line) bool { return rewritten[l.Number()] && isOld(l) })
}
