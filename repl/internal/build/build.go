//go:build !js

// Package build is basic build: it makes an executable, a file of C or a listing of intermediate code.
//
// An executable is compiled through C where that gives the same behaviour and a compiler works. Otherwise it is a
// Bundle: a copy of basic with the program inside.
package build

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"strings"

	"basic/interp"
	"basic/repl/internal/check"
	"basic/repl/internal/host"
	"basic/repl/internal/process"
)

// A builder is one program on its way to an executable or a file of C.
type builder struct {
	*process.Process
	name  string // of the source file
	data  []byte // its contents
	src   interp.Source
	emitC bool // the C is the result

	code      []byte // the program in C
	whyBundle string // why C cannot be used, or "" while it can
}

// Build makes an executable of the named program, or with emitC a file of C, and returns the exit status.
// An empty output stands for a name like the source's. A C file called - is standard output.
func Build(o host.Options, name, output string, emitC bool) int {
	b := &builder{Process: process.New(o), name: name, emitC: emitC}
	if err := b.read(); err != nil {
		return b.Report(err)
	}
	b.AnnounceGuess(b.src)

	if !check.Examine(b.Process, b.translate) {
		return host.BasicError
	}
	if !emitC && b.whyBundle == "" {
		b.whyBundle = b.obstacleToC()
	}
	if emitC && output == "-" {
		b.Out.Print(string(b.code))
		return b.Report(b.Out.Err)
	}

	if output == "" {
		output = outputName(name, emitC)
	}
	if err := checkOutput(name, output); err != nil {
		return b.Report(err)
	}
	return b.write(output)
}

func (b *builder) read() error {
	var err error
	b.data, err = process.ReadNamed(b.name)
	if err != nil {
		return err
	}
	b.src, err = b.Decode(b.name, b.data)
	if err != nil {
		return err
	}
	// The engine adds each included file to this map as it reads it, and a bundle carries them along.
	b.src.Included = map[string][]byte{}
	return process.CheckPC(b.Options)
}

// translate turns the program into C. If that fails but the program can start, it can still be bundled,
// so its errors are only warnings.
func (b *builder) translate() (errs, warnings []*interp.Error) {
	b.code, errs, warnings = b.src.C(b.MaxMemory)
	if errs == nil || b.emitC || !b.src.Starts() {
		return errs, warnings
	}

	b.whyBundle = "the program needs more than text and files"
	errs, _ = b.src.Check()
	if errs != nil {
		b.whyBundle = "some lines will fail if they are reached"
	}
	return nil, append(errs, warnings...)
}

// obstacleToC returns why a program that has been translated should be bundled even so, or "".
func (b *builder) obstacleToC() string {
	choosesSpeed := b.Speed != "" && b.Speed != "auto"
	choosesDisplay := b.Display != "" && b.Display != "auto"
	if choosesSpeed || choosesDisplay || b.src.Uses(interp.KeyPolling) {
		return "C has neither the old pace nor a display"
	}
	if b.Format.Encoding != "" && b.src.Uses(interp.DataFiles) {
		return "C does not apply --encoding to data files"
	}
	compiler := compilerWords()[0]
	if _, err := exec.LookPath(compiler); err != nil {
		return "there is no C compiler called " + compiler
	}
	return ""
}

// write makes the result in a folder beside its place, and moves it there only when it is whole.
func (b *builder) write(output string) int {
	// Signals are caught so that the folder is removed whatever happens.
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, process.EndingSignals()...)
	defer signal.Stop(signals)

	folder, err := os.MkdirTemp(filepath.Dir(output), ".basic-build-")
	if err != nil {
		return b.Report(fmt.Errorf("%s cannot be written: %w", output, errors.Unwrap(err)))
	}
	defer func() { _ = os.RemoveAll(folder) }()

	var made string
	if b.whyBundle == "" {
		made, err = b.makeThroughC(folder, signals)
	}
	kind := "compiled through C"
	if b.whyBundle != "" && len(signals) == 0 {
		kind = "a copy of basic with the program inside, since " + b.whyBundle
		made = filepath.Join(folder, "copy")
		err = writeBundle(made, b.description())
	}
	if len(signals) > 0 {
		return process.StatusAfter(<-signals)
	}

	if err == nil {
		err = os.Rename(made, output)
	}
	if err != nil {
		// The command line was right, so this is not bad usage.
		return min(b.Report(err), host.BasicError)
	}
	if !b.emitC {
		b.Notice("made " + output + ": " + kind)
	}
	return host.Success
}

// makeThroughC returns the path of the C file or of the executable. If the compiler fails, it sets whyBundle.
func (b *builder) makeThroughC(folder string, signals chan os.Signal) (string, error) {
	source := filepath.Join(folder, "program.c")
	err := os.WriteFile(source, b.code, 0o666)
	if err != nil || b.emitC {
		return source, err
	}
	// A compiler may be there and still be of no use: it may lack its headers, or only offer to install itself.
	executable, failure := compile(source, b.Stderr, signals)
	if failure != nil {
		b.whyBundle = failure.Error()
	}
	return executable, nil
}

func (b *builder) description() bundled {
	format := b.Format
	format.Dialect = b.src.Dialect
	return bundled{
		Name:       b.name,
		Source:     b.data,
		Included:   b.src.Included,
		Format:     format,
		MaxMemory:  b.MaxMemory,
		AllowShell: b.AllowShell,
		Display:    b.Display,
		Speed:      b.Speed,
		Printer:    b.Printer,
	}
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

// checkOutput refuses to replace the source, or anything but a plain file.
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
