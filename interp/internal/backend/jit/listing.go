package jit

import (
	"cmp"
	"fmt"
	"io"
	"strconv"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/jit/asm"
	"basic/interp/internal/backend/jit/regalloc"
	"basic/interp/internal/backend/jit/ssa"
)

// titleOf names a region by where it starts.
func titleOf(proc *ir.Proc, index int) string {
	pos := proc.Code[index].Pos
	for _, in := range proc.Code[index:] { // a label has the position of the line before it
		if in.Op != ir.Mark {
			pos = in.Pos
			break
		}
	}
	where := pos.Location()
	if pos.Line != nil && where == "" {
		where = "line " + strconv.Itoa(pos.Number())
	}
	return cmp.Or(proc.Name, "main") + ", from " + where
}

// listerOfSSA returns what Optimise is to call after each pass, or nil.
func (c *Compiler) listerOfSSA(f *ssa.Func, title string) func(pass string) {
	if c.SSA == nil {
		return nil
	}
	first := "build"
	last := ssa.Passes[len(ssa.Passes)-1].Name
	return func(pass string) {
		switch pass {
		case first:
			_, _ = fmt.Fprintf(c.SSA, "; SSA of %s as built\n%s\n", title, f.Listing())
		case last:
			_, _ = fmt.Fprintf(c.SSA, "; SSA of %s optimised\n%s\n", title, f.Listing())
		}
	}
}

// A listedLine is a heading, the start of a block, or an operation. Its bytes run up to those of the next.
type listedLine struct {
	offset  int
	heading string
	block   *regalloc.Block
	instr   *regalloc.Instr
}

func (e *emitter) list(line listedLine) {
	if e.isListed {
		line.offset = e.Here()
		e.lines = append(e.lines, line)
	}
}

// writeListing shows each operation with its registers, and the bytes that it became.
func (e *emitter) writeListing(w io.Writer, title string, target *asm.Target, code []byte) {
	_, _ = fmt.Fprintf(w, "; machine code of %s\n", title)
	for i, line := range e.lines {
		switch {
		case line.block != nil:
			_, _ = fmt.Fprintf(w, "b%d:\n", line.block.ID)
		case line.instr != nil:
			bytes := code[line.offset:e.lines[i+1].offset]
			if len(bytes) > 0 {
				_, _ = fmt.Fprintf(w, "  %04x  %-48s %x\n", line.offset, e.describe(line.instr, target), bytes)
			}
		default:
			_, _ = fmt.Fprintf(w, "; %d more bytes for %s\n\n", len(code)-line.offset, line.heading)
		}
	}
}

func (e *emitter) describe(in *regalloc.Instr, target *asm.Target) string {
	var args []string
	for _, x := range in.Args {
		args = append(args, target.Describe(x))
	}
	if in.Value == nil {
		return target.Describe(in.Result) + " = " + args[0]
	}
	text := in.Value.Describe(args)
	if in.Result.Kind != asm.Nowhere {
		text = target.Describe(in.Result) + " = " + text
	}
	if in.Value.Op >= ssa.Jump {
		for _, next := range in.Value.Block.Succs {
			text += " b" + strconv.Itoa(e.destination(next).ID)
		}
	}
	return text
}
