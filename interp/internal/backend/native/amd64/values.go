package amd64

import (
	"math"
	"slices"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/native"
)

// A value is the result of some computation. Two variables that are known to be equal share one.
type value struct {
	low, high int64 // of an integer
	unchecked bool  // a float that may have overflowed; what is made from it will show that too
	isView    bool  // the address of a string, not its one character
	whole     bool  // a float with no fraction
}

// A computation is what makes a value.
type computation struct {
	op   ir.Op
	kind ir.Type
	x, y *value
}

// values is what is known since the last place that can be jumped to.
type values struct {
	of       map[*ir.Var]*value
	computed map[computation]*value
	inRange  map[subscript]bool
	held     [registerCount]*value
	usedAt   [registerCount]int
	clock    int
	locked   uint32    // registers that the step in hand is using
	dirty    []*ir.Var // temporaries that are live, and only in a register
}

func (v *values) forget() {
	*v = values{of: map[*ir.Var]*value{}, computed: map[computation]*value{}, inRange: map[subscript]bool{}}
}

func anyOf(t ir.Type) *value {
	if !t.IsInt() {
		t = ir.Int64
	}
	lowest := int64(-1) << (t.Bits() - 1)
	return &value{low: lowest, high: ^lowest}
}

func (v *value) within(t ir.Type) bool { return v.low >= anyOf(t).low && v.high <= anyOf(t).high }

func (g *generator) valueOf(v *ir.Var) *value {
	if g.of[v] == nil {
		if g.of[v] = anyOf(v.Type); v.Class == ir.Const {
			g.of[v] = &value{low: v.Value.Int, high: v.Value.Int, whole: v.Value.Float == math.Floor(v.Value.Float)}
		}
	}
	return g.of[v]
}

func precision(t ir.Type) opcode { return map[bool]opcode{true: single, false: double}[t == ir.Single] }

func (g *generator) slot(v *ir.Var) operand { return at(slots, g.SlotOf(v)) }

// move loads a register of either class.
func (g *generator) move(r register, x operand, t ir.Type) {
	switch {
	case r < xmm0:
		g.do(wide|load, r, x)
	case x.kind != inRegister:
		g.emit(precision(t)|loadFloat, r, x)
	case x.base != r:
		g.emit(copyFloat, r, x)
	}
}

// calculate is combine for a first float that may be in memory.
func (g *generator) calculate(op opcode, r register, x, y operand, t ir.Type) {
	if x.kind != inRegister {
		g.move(r, x, t)
		x = r.operand()
	}
	g.combine(op, r, x.base, y)
}

// put stores a register of either class, or a number, in a slot.
func (g *generator) put(to, x operand, t ir.Type) {
	switch {
	case x.kind == immediate:
		g.storeNumber(wide, to, int32(x.number))
	case x.base < xmm0:
		g.emit(wide|store, x.base, to)
	default:
		g.emit(precision(t)|storeFloat, x.base, to)
	}
}

// fetch loads what a register holds for a variable.
func (g *generator) fetch(r register, v *ir.Var) {
	if g.move(r, g.slot(v), v.Type); v.Array != nil {
		g.emit(wide|add, r, field(g.Fields.Arrays))
	}
}

func (g *generator) pinned(v *ir.Var) register {
	if n, pinned := g.block.Pins.Of(v); pinned {
		return registers[native.ClassOf(v)][n]
	}
	return none
}

func (g *generator) isPin(r register) bool {
	return r == top && g.recursive != nil || slices.ContainsFunc(g.block.Pins, func(pin native.Pin) bool { return registers[native.ClassOf(pin.Var)][pin.Register] == r })
}

func (g *generator) lock(r register) register {
	g.clock++
	g.locked, g.usedAt[r] = g.locked|1<<r, g.clock
	return r
}

func (g *generator) holder(v *value) register { return register(slices.Index(g.held[:], v)) }

// operandOf returns where a variable is to be had most cheaply.
func (g *generator) operandOf(v *ir.Var) operand {
	if r := g.pinned(v); r != none {
		return r.operand()
	}
	if r := g.holder(g.valueOf(v)); r != none {
		return g.lock(r).operand()
	}
	if v.Class == ir.Const && v.Type.IsInt() && fits32(v.Value.Int) {
		return number(v.Value.Int)
	}
	return g.slot(v)
}

// registerOf returns one that holds a variable, and must not be changed.
func (g *generator) registerOf(v *ir.Var) register {
	x := g.operandOf(v)
	if x.kind == inRegister {
		return x.base
	}
	r := g.allocate(native.ClassOf(v))
	if g.held[r] = g.valueOf(v); x.kind == immediate {
		g.loadNumber(r, x.number)
	} else {
		g.fetch(r, v)
	}
	return r
}

// allocate frees the register that is least likely to be missed.
func (g *generator) allocate(class native.Class) register {
	const needed = 1 << 30
	best, least := none, math.MaxInt
	for _, r := range registers[class] {
		cost := 0
		if g.held[r] != nil {
			cost = g.usedAt[r]
		}
		for _, temp := range g.dirty {
			if g.of[temp] == g.held[r] && temp.Type == ir.String {
				cost = math.MaxInt
				break
			} else if g.of[temp] == g.held[r] {
				cost = needed + g.usedAt[r]
			}
		}
		if cost < least && g.locked>>r&1 == 0 && !g.isPin(r) {
			best, least = r, cost
		}
	}
	g.save(func(temp *ir.Var) bool { return g.of[temp] == g.held[best] })
	g.held[best] = nil
	return g.lock(best)
}

// save stores some of the dirty temporaries. It checks every one first, since the VM cannot go back past one that is stored.
func (g *generator) save(wanted func(*ir.Var) bool) {
	if !slices.ContainsFunc(g.dirty, wanted) {
		return
	}
	g.checkAll()
	g.dirty = slices.DeleteFunc(g.dirty, func(temp *ir.Var) bool {
		if wanted(temp) {
			g.put(g.slot(temp), g.holder(g.of[temp]).operand(), temp.Type)
		}
		return wanted(temp)
	})
}

// settle brings memory up to date.
func (g *generator) settle() { g.save(func(*ir.Var) bool { return true }) }

// settleLive is settle for the end of a step. It must follow anything that the VM could not do twice.
func (g *generator) settleLive() {
	g.dropDead()
	g.settle()
}

func (g *generator) dropDead() {
	g.dirty = slices.DeleteFunc(g.dirty, func(temp *ir.Var) bool { return !g.after.Has(temp) })
}

// checkAll must come before anything that the VM could not do twice.
func (g *generator) checkAll() {
	for _, temp := range g.dirty {
		g.check(g.holder(g.of[temp]), g.of[temp], temp.Type)
	}
}

// check gives up unless a float is finite. It is not if every bit of its exponent is set.
func (g *generator) check(r register, v *value, t ir.Type) {
	if v.unchecked {
		v.unchecked = false
		g.emit(hasAllBits, r, constant(exponentBits, t))
		g.giveUp(below)
	}
}

func (g *generator) compareFloats(x register, y operand, t ir.Type) {
	g.emit(map[bool]opcode{true: compareFloat, false: halfword | compareFloat}[t == ir.Single], x, y)
}

// copyOf returns a register that holds a variable, and may be changed.
func (g *generator) copyOf(v *ir.Var) register {
	x := g.operandOf(v)
	r := g.allocate(native.ClassOf(v))
	g.move(r, x, v.Type)
	return r
}

// give makes a register that is not pinned the step's result.
func (g *generator) give(r register, v *value) { g.assign(g.step.Dst, r, v) }

func (g *generator) assign(dst *ir.Var, r register, v *value) {
	if g.held[r] = v; dst.Class == ir.Temp {
		if !g.after.Has(dst) {
			g.check(r, v, dst.Type)
		}
		g.dirty = append(slices.DeleteFunc(g.dirty, func(temp *ir.Var) bool { return temp == dst }), dst)
		g.of[dst] = v
		return
	}
	g.check(r, v, dst.Type)
	g.dropDead()
	g.checkAll()
	if g.put(g.slot(dst), r.operand(), dst.Type); g.pinned(dst) != none {
		g.move(g.pinned(dst), r.operand(), dst.Type)
	}
	g.of[dst] = v
	g.settle()
}
