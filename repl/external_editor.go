package repl

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"

	"basic/repl/internal/shell"
)

// editorCommand returns what opens a file in the user's editor.
func editorCommand(path string) (*exec.Cmd, error) {
	name := cmp.Or(strings.TrimSpace(os.Getenv("VISUAL")), strings.TrimSpace(os.Getenv("EDITOR")))
	if runtime.GOOS == "windows" {
		name = cmp.Or(name, "notepad")
	}
	if _, err := exec.LookPath("nano"); name == "" && err != nil {
		return nil, errors.New("EDIT alone needs an editor's name in $VISUAL or $EDITOR; EDIT 20 edits one line here")
	}
	line := cmp.Or(name, "nano")
	if program, flags, found := shell.CutProgram(line); found {
		line = shell.Quote(program) + " " + flags
	}
	// The setting may have flags and quotes, so a shell reads it, as it does for git.
	return shell.Command(context.Background(), line+" "+shell.Quote(path)), nil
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
		p.Notice("nothing was changed")
	}
	return err
}
