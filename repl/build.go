package repl

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"strings"

	"basic/interp"
)

// Build compiles a program to an executable, or with emitC to a C file. Output
// may be empty, for a name like the source's; a C file called - is standard output.
func Build(o Options, name, output string, emitC bool) int {
	h := reporter(o)
	src, err := h.readSource(name)
	if err != nil {
		return h.report(err)
	}
	h.announceGuess(src)
	var code []byte
	translate := func() (errs, warnings []*interp.Error) {
		code, errs, warnings = src.C(o.MaxMemory)
		return errs, warnings
	}
	if !h.examine(translate) {
		return basicError
	}
	if emitC && output == "-" {
		h.out.print(string(code))
		return h.report(h.out.err)
	}
	output = cmp.Or(output, outputName(name, emitC))
	if err := checkOutput(name, output); err != nil {
		return h.report(err)
	}
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, endingSignals()...)
	defer signal.Stop(signals)
	// The result is made beside its place, and moved there only when it is whole.
	folder, err := os.MkdirTemp(filepath.Dir(output), ".basic-build-")
	if err != nil {
		return h.report(fmt.Errorf("%s cannot be written: %w", output, errors.Unwrap(err)))
	}
	defer func() { _ = os.RemoveAll(folder) }()
	made := filepath.Join(folder, "program.c")
	if err = os.WriteFile(made, code, 0o666); err == nil && !emitC {
		made, err = h.compile(made, signals)
	}
	if len(signals) > 0 {
		return statusAfter(<-signals)
	}
	if err == nil {
		err = os.Rename(made, output)
	}
	return min(h.report(err), basicError)
}

func outputName(source string, emitC bool) string {
	name := strings.TrimSuffix(filepath.Base(source), filepath.Ext(source))
	switch {
	case emitC:
		return name + ".c"
	case runtime.GOOS == "windows":
		return name + ".exe"
	}
	return name
}

func checkOutput(source, output string) error {
	existing, err := os.Stat(output)
	if err != nil {
		return nil //nolint:nilerr // There is nothing to overwrite.
	}
	if own, err := os.Stat(source); err == nil && os.SameFile(own, existing) {
		return fmt.Errorf("the output would overwrite the source %s; choose another name with -o", source)
	}
	if !existing.Mode().IsRegular() {
		return fmt.Errorf("%s is not a plain file; choose another name with -o", output)
	}
	return nil
}

// compile runs the C compiler, and returns the executable's path. No shell sees any name.
// A signal is passed on to the compiler, and left in the channel.
func (h *host) compile(source string, signals chan os.Signal) (string, error) {
	words := strings.Fields(cmp.Or(strings.TrimSpace(os.Getenv("CC")), "cc"))
	if _, err := exec.LookPath(words[0]); err != nil {
		return "", fmt.Errorf("there is no C compiler called %s; install one, name one in $CC, or use --emit-c to get the C", words[0])
	}
	source, err := filepath.Abs(source)
	if err != nil {
		return "", err
	}
	executable := strings.TrimSuffix(source, ".c") + ".exe"
	compiler := exec.Command(words[0], append(words[1:], "-std=c99", "-O2", "-o", executable, source, "-lm")...)
	compiler.Stdout, compiler.Stderr = h.Stderr, h.Stderr
	compiler.Env = append(os.Environ(), "TMPDIR="+filepath.Dir(source)) // so that its own files go with ours
	if err := runUntil(compiler, signals); err != nil {
		return "", fmt.Errorf("the C compiler %s failed (%w); --emit-c gives the C that it was given", words[0], err)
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
