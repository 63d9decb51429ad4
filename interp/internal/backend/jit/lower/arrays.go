package lower

import (
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/jit/ssa"
)

// element is a Load or a Store. The VM makes an array that does not exist yet, after a guard here has failed.
func (l *lowerer) element(in *ir.Instr) {
	array := in.Args[0]
	subscripts := in.Args[1:]
	if in.Op == ir.Store {
		subscripts = in.Args[2:]
	}

	var data, index *ssa.Value
	fixed := l.machine.FixedArray(array)
	switch {
	case fixed != nil && len(fixed.Bounds) == len(subscripts):
		data, index = l.inFixedArray(fixed, array.Type, subscripts)
	case len(subscripts) == 1, len(subscripts) == 2:
		data, index = l.inAnyArray(array, subscripts)
	default:
		l.step(in)
		return
	}

	if array.Type == ir.String {
		index = l.Compute(ssa.Mul, index, l.Int(partsOfText))
	}
	size := sizeOf(array.Type)
	address := indexed(at(data, 0, size, ssa.Elements+ssa.Memory(array.Type)), index, size)
	if in.Op == ir.Load {
		l.assign(in.Dst, l.loadParts(array.Type, address)...)
		return
	}
	parts := l.readParts(in.Args[1])
	l.commit()
	l.storeParts(address, parts)
}

// inFixedArray builds the lower bounds into the address. It keeps the constant part of the index apart too,
// so that a(x, y) and a(x + 1, y) share the rest.
func (l *lowerer) inFixedArray(fixed *FixedArray, t ir.Type, subscripts []*ir.Var) (data, index *ssa.Value) {
	index = l.Int(0)
	var constant, lowest int64
	for i, bounds := range fixed.Bounds {
		n := l.read(subscripts[i])
		l.guardRange(n, bounds.Low, bounds.High)

		count := bounds.High - bounds.Low + 1
		lowest = lowest*count + bounds.Low
		constant = constant * count
		if n.Op == ssa.Add && n.Args[1].IsConst() {
			n, constant = n.Args[0], constant+n.Args[1].Bits
		}
		index = l.Compute(ssa.Add, l.Compute(ssa.Mul, index, l.Int(count)), n)
	}
	elementSize := int64(sizeOf(t)) * int64(partsOf(t))
	return l.Int(fixed.Data - lowest*elementSize), l.Plus(index, constant)
}

func (l *lowerer) inAnyArray(array *ir.Var, subscripts []*ir.Var) (data, index *ssa.Value) {
	description := l.Compute(ssa.Add, l.field(l.layout.Arrays, wordSize, ssa.Shapes), l.leadsTo(array))
	field := func(offset int32) *ssa.Value { return l.Load(ssa.Int, at(description, offset, wordSize, ssa.Shapes)) }
	within := func(subscript *ir.Var, low, count int32) *ssa.Value {
		offset := l.Compute(ssa.Sub, l.read(subscript), field(low))
		l.guard(offset, ssa.Below, field(count))
		return offset
	}

	fields := l.layout.Array
	if len(subscripts) == 1 {
		return field(fields.Data), within(subscripts[0], fields.Low, fields.Count)
	}
	row := within(subscripts[0], fields.RowLow, fields.Rows)
	column := within(subscripts[1], fields.ColumnLow, fields.Columns)
	return field(fields.Data), l.Compute(ssa.Add, l.Compute(ssa.Mul, row, field(fields.Columns)), column)
}
