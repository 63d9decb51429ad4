//go:build !js

package build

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
	"basic/repl/internal/check"
	"basic/repl/internal/host"
	"basic/repl/internal/process"
)

// Build makes an executable of a program, through C if it can and else as a Bundle, or with emitC to a C file. Output
// may be empty, for a name like the source's; a C file called - is standard output.
func Build(o host.Options, name, output string, emitC bool) int {
	h := process.New(o)
	data, err := process.ReadNamed(name)
	var src interp.Source
	if err == nil {
		src, err = h.Decode(name, data)
	}
	if err = cmp.Or(err, process.CheckPC(o)); err != nil {
		return h.Report(err)
	}
	h.AnnounceGuess(src)
	src.Included = map[string][]byte{}
	var code []byte
	var whyNot string // it is to be made with C
	translate := func() (errs, warnings []*interp.Error) {
		if code, errs, warnings = src.C(o.MaxMemory); errs == nil || emitC || !src.Starts() {
			return errs, warnings
		}
		whyNot = "the program needs more than text and files"
		if errs, _ = src.Check(); errs != nil {
			whyNot = "some lines will fail if they are reached"
		}
		return nil, append(errs, warnings...)
	}
	if !check.Examine(h, translate) {
		return host.BasicError
	}
	if !emitC && (cmp.Or(o.Speed, "auto") != "auto" || cmp.Or(o.Display, "auto") != "auto" || src.Uses(interp.KeyPolling)) {
		whyNot = cmp.Or(whyNot, "C has neither the old pace nor a display")
	}
	if !emitC && o.Format.Encoding != "" && src.Uses(interp.DataFiles) {
		whyNot = cmp.Or(whyNot, "C does not apply --encoding to data files")
	}
	if _, err := exec.LookPath(compilerWords()[0]); err != nil && !emitC {
		whyNot = cmp.Or(whyNot, "there is no C compiler called "+compilerWords()[0])
	}
	if emitC && output == "-" {
		h.Out.Print(string(code))
		return h.Report(h.Out.Err)
	}
	output = cmp.Or(output, outputName(name, emitC))
	if err := checkOutput(name, output); err != nil {
		return h.Report(err)
	}
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, process.EndingSignals()...)
	defer signal.Stop(signals)
	// The result is made beside its place, and moved there only when it is whole.
	folder, err := os.MkdirTemp(filepath.Dir(output), ".basic-build-")
	if err != nil {
		return h.Report(fmt.Errorf("%s cannot be written: %w", output, errors.Unwrap(err)))
	}
	defer func() { _ = os.RemoveAll(folder) }()
	made := filepath.Join(folder, "program.c")
	if whyNot == "" {
		err = os.WriteFile(made, code, 0o666)
	}
	if whyNot == "" && err == nil && !emitC {
		// A compiler may be there and still be of no use: it may lack its headers, or only offer to install itself.
		executable, failure := compile(h, made, signals)
		if failure == nil {
			made = executable
		} else {
			whyNot = failure.Error()
		}
	}
	kind := "compiled through C"
	if whyNot != "" && len(signals) == 0 {
		kind = "a copy of basic with the program inside, since " + whyNot
		o.Format.Dialect = src.Dialect
		made = filepath.Join(folder, "copy")
		err = writeBundle(made, bundled{
			name, data, src.Included, o.Format, o.MaxMemory, o.AllowShell, o.Display, o.Speed, o.Printer,
		})
	}
	if len(signals) > 0 {
		return process.StatusAfter(<-signals)
	}
	if err == nil {
		err = os.Rename(made, output)
	}
	if err == nil && !emitC {
		h.Notice("made " + output + ": " + kind)
	}
	return min(h.Report(err), host.BasicError)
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

// EmitIR writes a program's intermediate code to standard output, or to a file.
func EmitIR(o host.Options, name, output string) int {
	h := process.New(o)
	src, err := h.ReadSource(name)
	if err = cmp.Or(err, checkOutput(name, output)); err != nil {
		return h.Report(err)
	}
	var listing []byte
	if !check.Examine(h, func() (errs, warnings []*interp.Error) {
		listing, errs, warnings = src.IR()
		return errs, warnings
	}) {
		return host.BasicError
	}
	if output != "" && output != "-" {
		return h.Report(os.WriteFile(output, listing, 0o666))
	}
	h.Out.Print(string(listing))
	return h.Report(h.Out.Err)
}
