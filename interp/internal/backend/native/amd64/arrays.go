package amd64

import (
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/native"
)

// A subscript is a value and the bounds that it has been tested against.
type subscript struct {
	of     *value
	bounds ir.Range
}

func (g *generator) loadElement() {
	s := g.step
	r := g.allocate(native.ClassOf(s.Dst))
	switch element := g.element(s.Args[0], s.Args[1:]); s.Type {
	case ir.String: // of three words, where the operand has counted one
		g.emit(wide|address, rax, indexed(element.index, element.index, 2, 0))
		g.emit(wide|address, r, indexed(element.base, rax, 8, 0))
		g.give(r, &value{isView: true})
		return
	case ir.Int16:
		g.emit(load16, r, element)
	case ir.Int32:
		g.emit(load32, r, element)
	default:
		g.move(r, element, s.Type)
	}
	g.give(r, anyOf(s.Type))
}

func (g *generator) storeElement() {
	s := g.step
	r := g.registerOf(s.Args[1])
	g.checkAll()
	switch element := g.element(s.Args[0], s.Args[2:]); s.Type {
	case ir.Int16:
		g.emit(halfword|store, r, element)
	case ir.Int32:
		g.emit(store, r, element)
	default:
		g.put(element, r.operand(), s.Type)
	}
	g.settleLive()
}

// element returns the place of one, by way of rax and rdx. Only these tests keep the code within an array, so none rests on a value's range.
func (g *generator) element(array *ir.Var, subscripts []*ir.Var) operand {
	size, fixed := 8, (*native.Fixed)(nil)
	if array.Type != ir.String {
		size, fixed = array.Type.Bits()/8, g.FixedAt(array)
	}
	if fixed != nil && len(fixed.Bounds) == len(subscripts) {
		return g.fixedElement(fixed, subscripts, size)
	} else if len(subscripts) > 2 {
		g.giveUp(always)
		return at(slots, 0)
	}
	description, f := g.registerOf(array), g.ArrayFields
	within := func(r register, v *ir.Var, low, count int32) {
		g.do(wide|load, r, g.operandOf(v))
		g.emit(wide|sub, r, at(description, low))
		g.emit(wide|compare, r, at(description, count))
		g.giveUp(notBelow)
	}
	if len(subscripts) == 1 {
		within(rax, subscripts[0], f.Low, f.Count)
	} else {
		within(rax, subscripts[0], f.RowLow, f.Rows)
		within(rdx, subscripts[1], f.ColumnLow, f.Columns)
		g.emit(wide|times, rax, at(description, f.Columns))
		g.emit(wide|add, rax, rdx.operand())
	}
	g.emit(wide|load, rdx, at(description, f.Data))
	return indexed(rdx, rax, size, 0)
}

func (g *generator) fixedElement(fixed *native.Fixed, subscripts []*ir.Var, size int) operand {
	index, lowest := rax, int64(0)
	for i, bounds := range fixed.Bounds {
		x, count := g.operandOf(subscripts[i]), bounds.High-bounds.Low+1
		if fact := (subscript{g.valueOf(subscripts[i]), bounds}); !g.inRange[fact] {
			g.inRange[fact] = true
			g.testSubscript(x, bounds.Low, count)
		}
		switch lowest = lowest*count + bounds.Low; {
		case i == 0 && x.kind == inRegister:
			index = x.base
		case i == 0:
			g.do(wide|load, rax, x)
		default:
			g.timesConstant(rax, index.operand(), count)
			g.do(wide|add, rax, x)
			index = rax
		}
	}
	g.loadNumber(rdx, int64(fixed.Data)-lowest*int64(size))
	return indexed(rdx, index, size, 0)
}

func (g *generator) testSubscript(x operand, low, count int64) {
	if x.kind == immediate {
		if x.number < low || x.number >= low+count {
			g.giveUp(always)
		}
		return
	}
	if low != 0 && x.kind == inRegister {
		g.emit(wide|address, rdx, at(x.base, int32(-low)))
		x = rdx.operand()
	} else if low != 0 {
		g.do(wide|load, rdx, x)
		g.do(wide|sub, rdx, number(low))
		x = rdx.operand()
	}
	g.withConstant(wide|compare, x, count)
	g.giveUp(notBelow)
}
