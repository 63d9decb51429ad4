package repl

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"

	"basic/repl/internal/shell"
)

// editOutside is EDIT alone: it has the user edit the whole program in a temporary file.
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
	err = p.runEditor(terminal, file, before)

	// Even an editor that has failed may have written something.
	after, readErr := os.ReadFile(file.Name())
	changed := readErr == nil && !bytes.Equal(before, after)
	if err == nil && changed {
		err = p.takeEdited(after)
	}
	if err == nil && changed {
		p.warnOfErrors()
	}
	if err != nil && changed {
		return fmt.Errorf("%w; what you wrote is in %s", err, file.Name())
	}

	_ = os.Remove(file.Name())
	if err == nil && !changed {
		p.Notice("nothing was changed")
	}
	return err
}

// runEditor writes text to a file, closes it, and lends the terminal to an editor that has it open.
func (p *prompt) runEditor(terminal lender, file *os.File, text []byte) error {
	_, writeErr := file.Write(text)
	closeErr := file.Close()
	if writeErr != nil {
		return writeErr
	}
	if closeErr != nil {
		return closeErr
	}

	command, err := editorCommand(file.Name())
	if err != nil {
		return err
	}
	command.Stdin = p.Stdin
	command.Stdout = p.Stdout
	command.Stderr = p.Stderr
	if err := terminal.Lend(command.Run); err != nil {
		return fmt.Errorf("the editor failed (%w), so the program is as it was", err)
	}
	return nil
}

// editorCommand returns what opens a file in the user's editor.
func editorCommand(path string) (*exec.Cmd, error) {
	line := editorSetting()
	if line == "" {
		return nil, errors.New("EDIT alone needs an editor's name in $VISUAL or $EDITOR; EDIT 20 edits one line here")
	}
	if editor, flags, found := shell.CutProgram(line); found {
		line = shell.Quote(editor) + " " + flags
	}
	// The setting may have flags and quotes, so a shell reads it, as it does for git.
	return shell.Command(context.Background(), line+" "+shell.Quote(path)), nil
}

// editorSetting returns the user's editor with its flags, one that beginners can use, or "".
func editorSetting() string {
	for _, variable := range []string{"VISUAL", "EDITOR"} {
		if setting := strings.TrimSpace(os.Getenv(variable)); setting != "" {
			return setting
		}
	}
	if runtime.GOOS == "windows" {
		return "notepad"
	}
	if _, err := exec.LookPath("nano"); err == nil {
		return "nano"
	}
	return ""
}
