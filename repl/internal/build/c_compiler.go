//go:build !js

package build

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"basic/repl/internal/process"
	"basic/repl/internal/shell"
)

func compilerWords() []string {
	setting := cmp.Or(strings.TrimSpace(os.Getenv("CC")), "cc")
	if program, flags, found := shell.CutProgram(setting); found {
		return append([]string{program}, strings.Fields(flags)...)
	}
	return strings.Fields(setting)
}

// compile runs the C compiler, and returns the executable's path. No shell sees any name.
// A signal is passed on to the compiler, and left in the channel.
func compile(h *process.Process, source string, signals chan os.Signal) (string, error) {
	words := compilerWords()
	source, err := filepath.Abs(source)
	if err != nil {
		return "", err
	}
	executable := strings.TrimSuffix(source, ".c") + ".exe"
	compiler := exec.Command(words[0], append(words[1:], "-std=c99", "-O2", "-o", executable, source, "-lm")...)
	compiler.Stdout, compiler.Stderr = h.Stderr, h.Stderr
	compiler.Env = append(os.Environ(), "TMPDIR="+filepath.Dir(source)) // so that its own files go with ours
	if err := runUntil(compiler, signals); err != nil {
		return "", fmt.Errorf("the C compiler %s failed (%w)", words[0], err)
	}
	if _, err := os.Stat(executable); err != nil {
		return "", fmt.Errorf("the C compiler %s made no executable", words[0])
	}
	return executable, nil
}

func runUntil(command *exec.Cmd, signals chan os.Signal) error {
	stop := inOwnGroup(command)
	if err := command.Start(); err != nil {
		return err
	}
	done := make(chan error, 1)
	go func() { done <- command.Wait() }()
	select {
	case err := <-done:
		return err
	case received := <-signals:
		stop()
		select {
		case signals <- received:
		default: // another has taken its place
		}
		return <-done
	}
}
