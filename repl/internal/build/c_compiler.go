//go:build !js

package build

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"basic/repl/internal/shell"
)

// compilerWords returns the C compiler and its flags, from $CC.
func compilerWords() []string {
	setting := cmp.Or(strings.TrimSpace(os.Getenv("CC")), "cc")
	if program, flags, found := shell.CutProgram(setting); found {
		return append([]string{program}, strings.Fields(flags)...)
	}
	return strings.Fields(setting)
}

// compile runs the C compiler, and returns the executable's path. No shell sees any name.
// A signal kills the compiler, and is left in the channel.
func compile(source string, messages io.Writer, signals chan os.Signal) (string, error) {
	source, err := filepath.Abs(source)
	if err != nil {
		return "", err
	}
	executable := strings.TrimSuffix(source, ".c") + ".exe"

	words := compilerWords()
	program := words[0]
	args := append(words[1:], "-std=c99", "-O2", "-o", executable, source, "-lm")
	compiler := exec.Command(program, args...)
	compiler.Stdout = messages
	compiler.Stderr = messages
	// The compiler's temporary files go in our folder, so that they are removed with it.
	compiler.Env = append(os.Environ(), "TMPDIR="+filepath.Dir(source))

	if err := runUntil(compiler, signals); err != nil {
		return "", fmt.Errorf("the C compiler %s failed (%w)", program, err)
	}
	if _, err := os.Stat(executable); err != nil {
		return "", fmt.Errorf("the C compiler %s made no executable", program)
	}
	return executable, nil
}

// runUntil runs a command to its end, or kills it when a signal comes.
func runUntil(command *exec.Cmd, signals chan os.Signal) error {
	kill := inOwnGroup(command)
	if err := command.Start(); err != nil {
		return err
	}
	done := make(chan error, 1)
	go func() { done <- command.Wait() }()

	select {
	case err := <-done:
		return err
	case received := <-signals:
		kill()
		// Put the signal back for the caller, unless another has taken its place.
		select {
		case signals <- received:
		default:
		}
		return <-done
	}
}
