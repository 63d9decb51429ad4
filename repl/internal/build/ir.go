//go:build !js

package build

import (
	"os"

	"basic/interp"
	"basic/repl/internal/check"
	"basic/repl/internal/host"
	"basic/repl/internal/process"
)

// EmitIR writes a program's intermediate code to the file output, or to standard output if that is "" or "-".
func EmitIR(o host.Options, name, output string) int {
	p := process.New(o)
	src, err := p.ReadSource(name)
	if err != nil {
		return p.Report(err)
	}
	if err := checkOutput(name, output); err != nil {
		return p.Report(err)
	}

	var listing []byte
	translate := func() (errs, warnings []*interp.Error) {
		listing, errs, warnings = src.IR()
		return errs, warnings
	}
	if !check.Examine(p, translate) {
		return host.BasicError
	}

	if output != "" && output != "-" {
		return p.Report(os.WriteFile(output, listing, 0o666))
	}
	p.Out.Print(string(listing))
	return p.Report(p.Out.Err)
}
