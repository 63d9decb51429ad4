package jit

import (
	"fmt"
	"strings"
	"time"

	"basic/interp/internal/backend/jit/ssa"
)

// Counters say what has been compiled, and how often machine code has returned to Go.
type Counters struct {
	Regions      int
	Instructions int // of IR, in all the regions
	Bytes        int
	Time         time.Duration // spent compiling
	Dropped      int           // regions that made a wrong guess
	Faults       int           // in the compiler itself; the VM then runs that part

	Exits [ssa.CauseCount]int64
	// FuelInCode and FuelInVM measure the work that each has done. A turn of a loop takes about one unit.
	FuelInCode, FuelInVM int64
}

// String returns a line for each counter.
func (c *Counters) String() string {
	var text strings.Builder
	row := func(name string, count int64) { fmt.Fprintf(&text, "%-26s %12d\n", name, count) }
	row("regions compiled", int64(c.Regions))
	row("instructions compiled", int64(c.Instructions))
	row("bytes of machine code", int64(c.Bytes))
	row("microseconds compiling", c.Time.Microseconds())
	row("regions dropped", int64(c.Dropped))
	row("faults in the compiler", int64(c.Faults))
	row("work in machine code", c.FuelInCode)
	row("work in the VM", c.FuelInVM)
	for cause, count := range c.Exits {
		row("exits for "+ssa.Cause(cause).String(), count)
	}
	return text.String()
}
