//go:build !js

package gradebook

import (
	"fmt"
	"slices"

	"basic/interp"
	"basic/repl/internal/host"
	"basic/repl/internal/marking"
)

// A job asks for one program to be run on one case.
type job struct {
	Name         string // of the program's file
	Data         []byte // the contents of that file
	Case         string
	WantsListing bool
}

// A reading is what is known of a program before it is compiled. It is empty if the file is not BASIC.
type reading struct {
	Dialect interp.Dialect
	Listing []interp.Line // if the job asked for it
}

// do does a job in this process. It calls decoded before it compiles the program, which may be where it stalls.
func (s setup) do(j job, cases []*marking.Case, decoded func(reading)) marking.Outcome {
	index := slices.IndexFunc(cases, func(c *marking.Case) bool { return c.Name == j.Case })
	if index < 0 {
		return failedWith(fmt.Errorf("the case %s has gone from %s", j.Case, s.Folder))
	}

	var outcome marking.Outcome
	err := host.CatchPanic(func() error {
		src, err := s.decode(j.Name, j.Data)
		if err != nil {
			return err
		}
		read := reading{Dialect: src.Dialect}
		if j.WantsListing {
			read.Listing = src.Lines
		}
		decoded(read)

		outcome = s.Rules.Run(src, cases[index])
		return nil
	})
	if err != nil {
		return failedWith(err)
	}
	return outcome
}

// failedWith returns the outcome of a run that an error prevented or ended.
func failedWith(err error) marking.Outcome {
	result := marking.Failed(err)
	return marking.Outcome{Stopped: &result}
}

// stoppedAs returns the outcome of a run that was ended from outside the engine.
func stoppedAs(verdict marking.Verdict, reason string) marking.Outcome {
	return marking.Outcome{Stopped: &marking.Result{Verdict: verdict, Reason: reason}}
}
