package check

import (
	"time"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/syntax"
)

// A short text can stand for a great deal of code: one DIM of a TYPE makes a variable for each of its leaves.
// So the checker keeps an estimate of the memory that its output takes, here and in a back end, and gives up
// when that passes the limit. The same accounting watches the clock.

// What each thing is taken to cost, in bytes.
const (
	instructionCost = 240
	operandCost     = 12
	variableCost    = 200
	argumentCost    = 128 // each is a word of bytecode
	leafCost        = 100
	boundCost       = 16
	nestedTypeCost  = 2048 // the Go stack that reading a TYPE within another takes
	characterCost   = 5    // a string constant is held as codes, and again as its key
)

// What a check may spend, in bytes.
const (
	beyondMaxMemory = 32 << 20 // in addition to Options.MaxMemory

	// With no MaxMemory, the allowance grows with the text, so that length alone never exhausts it.
	defaultAllowance  = 1 << 30
	allowancePerToken = 1024
)

const stepsPerClockCheck = 1024

// A budget is what is left for the lines that are being checked.
type budget struct {
	bytes     int64
	steps     int         // since the clock was last read
	exhausted *diag.Error // the limit that has been reached, or nil
}

// withinBudget runs the check of some lines. If that reaches a limit, it stops there, with a fatal problem.
func (c *Checker) withinBudget(lines []syntax.Placed, work func()) {
	c.budget = budget{bytes: c.allowance(lines)}
	defer func() {
		if c.budget.exhausted == nil {
			return // any panic is a defect, and goes on
		}
		_ = recover()
		c.Problems = append(c.Problems, Problem{Error: c.budget.exhausted})
		c.budget.exhausted = nil
		c.mismatches = nil
		c.only = ir.Condition{}
	}()
	work()
}

func (c *Checker) allowance(lines []syntax.Placed) int64 {
	if c.options.MaxMemory > 0 {
		const ample = 1 << 60 // so that the sum cannot overflow
		return min(c.options.MaxMemory, ample) + beyondMaxMemory
	}
	bytes := int64(defaultAllowance)
	for _, line := range lines {
		bytes += int64(line.Size) * allowancePerToken
	}
	return bytes
}

// spend accounts for memory that the compiled program takes.
func (c *Checker) spend(bytes int) {
	c.budget.bytes -= int64(bytes)
	if c.budget.bytes < 0 {
		hint := "the program is too large to compile; --max-memory changes the limit"
		if c.options.MaxMemory > 0 {
			hint = "the program is too large to compile within --max-memory"
		}
		c.exhaust(&diag.Error{Kind: diag.MemoryLimit, Pos: c.pos(c.span), Hint: hint})
	}
	c.countSteps(1)
}

// countSteps accounts for work, each step of which takes about a microsecond or less.
func (c *Checker) countSteps(steps int) {
	c.budget.steps += steps
	if c.budget.steps < stepsPerClockCheck {
		return
	}
	c.budget.steps = 0
	deadline := c.options.Deadline
	if !deadline.IsZero() && time.Now().After(deadline) {
		c.exhaust(diag.New(diag.TimeLimit, "the time limit was reached before the program could start"))
	}
}

// exhaust abandons the whole check, by a panic that guarded passes on. It does not return.
func (c *Checker) exhaust(limit *diag.Error) {
	c.budget.exhausted = limit
	panic(limit)
}
