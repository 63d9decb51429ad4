package vm

import (
	"math"
	"math/bits"

	"basic/interp/internal/backend/ir"
)

// Instruction selection: which opcode, if any, does an IR instruction on the fast path.

// A family is the opcodes that do one operation on each type. Those left out are opSlow.
type family struct{ narrow, wide, single, double, text opcode }

func (f family) forType(t ir.Type) opcode {
	switch t {
	case ir.Int16, ir.Int32:
		return f.narrow
	case ir.Int64:
		return f.wide
	case ir.Single:
		return f.single
	case ir.Double:
		return f.double
	}
	return f.text
}

// fastOps gives the opcodes of the pure operations.
var fastOps = map[ir.Op]family{
	ir.Move:  {opMove, opMove, opMove, opMove, opMoveText},
	ir.Add:   {opAddNarrow, opAdd, opAddSingle, opAddDouble, opAppend},
	ir.Sub:   {opSubNarrow, opSub, opSubSingle, opSubDouble, opSlow},
	ir.Mul:   {opMulNarrow, opMul, opMulSingle, opMulDouble, opSlow},
	ir.Div:   {opDiv, opDiv, opDivSingle, opDivDouble, opSlow},
	ir.Mod:   {narrow: opMod, wide: opMod},
	ir.And:   {narrow: opAnd, wide: opAnd},
	ir.Or:    {narrow: opOr, wide: opOr},
	ir.Xor:   {narrow: opXor, wide: opXor},
	ir.Abs:   {opAbs, opAbs, opAbsSingle, opAbsDouble, opSlow},
	ir.Floor: {single: opFloorSingle, double: opFloorDouble},
	ir.Sqrt:  {single: opSqrtSingle, double: opSqrtDouble},
}

// arithmetic chooses the opcode of a pure operation, for a word that has its operands already.
func (c *compiler) arithmetic(in *ir.Instr, word instr) instr {
	word.op = fastOps[in.Op].forType(in.Type)

	// d is half the type's range, read as unsigned: MinInt32 stands for 1<<31.
	word.d = math.MinInt32
	if in.Type == ir.Int16 {
		word.d = 1 << 15
	}

	from := in.Args[0].Type
	switch in.Op {
	case ir.Neg:
		word.op = fastOps[ir.Mul].forType(in.Type)
		word.c = c.constantSlot(in.Type, -1)
	case ir.RoundEven, ir.RoundAway:
		word.op = family{single: opRoundSingle, double: opRoundDouble}.forType(from)
	case ir.Convert:
		word.op = conversion(from, in.Type)
	case ir.Div:
		if in.Type.IsInt() {
			return integerDivision(in, word)
		}
	}
	return word
}

// integerDivision uses a shift where it can. A watched division gets an opcode that leaves remainders to the slow path.
func integerDivision(in *ir.Instr, word instr) instr {
	by := in.Args[1]
	isSmallConstant := by.Class == ir.Const && by.Type <= ir.Int32
	isPowerOfTwo := isSmallConstant && bits.OnesCount64(uint64(by.Value.Int)) == 1
	if !isPowerOfTwo {
		if in.Watched {
			word.op = opDivExact
		}
		return word
	}

	word.op = opDivShift
	if in.Watched {
		word.op = opDivShiftExact
	}

	word.c = int32(bits.TrailingZeros64(uint64(by.Value.Int)))
	word.d = int32(by.Value.Int - 1)
	return word
}

func conversion(from, to ir.Type) opcode {
	switch {
	case from == to:
		return opMove
	case to.IsInt():
		return opNarrow
	case from.IsInt() && to == ir.Single:
		return opIntToSingle
	case from.IsInt():
		return opIntToDouble
	case from == ir.Single:
		return opSingleToDouble
	}
	return opDoubleToSingle
}

// intrinsic gives a routine's word the opcode that does it without a call, if there is one.
func (c *compiler) intrinsic(in *ir.Instr, word instr) instr {
	switch in.Intrinsic() {
	case ir.Length:
		word.op = opLength
	case ir.Code:
		word.op = opCode
	case ir.Character:
		word.op = opCharacter
	case ir.Mid:
		word.op = opMid
	case ir.Left:
		// LEFT$(s, n) is MID$(s, 1, n).
		word.op = opMid
		word.d = word.c
		word.c = c.constantSlot(ir.Int64, 1)
	default:
		word.op = opSlow
	}
	return word
}

// elementOps gives the opcodes for an element of each type. A Double is moved as its 64 bits.
var elementOps = map[ir.Type]struct{ load, store, loadCell, storeCell opcode }{
	ir.Int16:  {opLoad16, opStore16, opLoadCell16, opStoreCell16},
	ir.Int32:  {opLoad32, opStore32, opLoadCell32, opStoreCell32},
	ir.Int64:  {opLoad64, opStore64, opLoadCell64, opStoreCell64},
	ir.Single: {opLoadSingle, opStoreSingle, opLoadCellSingle, opStoreCellSingle},
	ir.Double: {opLoad64, opStore64, opLoadCell64, opStoreCell64},
	ir.String: {opLoadText, opStoreText, opLoadCellText, opStoreCellText},
}

// element compiles a Load or a Store. Only arrays of one or two dimensions have a fast path.
func element(in *ir.Instr, word instr, arg [4]int32) instr {
	ops := elementOps[in.Type]
	rank := len(in.Args) - 1
	item := ops.load
	cell := ops.loadCell
	if in.Op == ir.Store {
		// The value is among the arguments, and goes where a Load has its result.
		word = instr{a: arg[1], b: arg[0], c: arg[2], d: arg[3]}
		rank--
		item = ops.store
		cell = ops.storeCell
	}

	switch {
	case rank > 2:
		word.op = opSlow
	case rank == 2:
		word.op = cell
	default:
		word.op = item
	}
	return word
}

// control compiles the remaining instructions, leaving opSlow for those with no fast path.
// It is given two words to start from: result has the result in a, and word has the first argument there.
func (c *compiler) control(in *ir.Instr, result, word instr) instr {
	switch in.Op {
	case ir.Fetch:
		word = result
		if in.Type == ir.String {
			word.op = opFetchText
		} else {
			word.op = opFetch
		}
	case ir.Assign:
		word.op = opAssign
		if in.Type == ir.String {
			word.op = opAssignText
		}
	case ir.Jump:
		word.op = opJump
	case ir.Branch:
		return branch(in, word)
	case ir.ForStep:
		word.op = family{narrow: opFor, wide: opFor, single: opForSingle, double: opForDouble}.forType(in.Type)
		word.unusedBits = uint8(64 - in.Type.Bits())
		if step := in.Args[2]; step.Class == ir.Const && step.Value.Int == 1 {
			word.op = opForOne
		}
	case ir.LoopNext:
		if len(in.Args) == 1 && in.Args[0].Type == ir.Single {
			word.op = opLoopNext
		}
	case ir.Gosub:
		word.op = opGosub
		word.a = c.here() * instrSize
	case ir.Return:
		word.op = opReturn
	}
	return word
}

// branchOps gives the opcodes that compare numbers. There are none for > and >=, which swap their operands instead.
var branchOps = map[ir.Comparison]family{
	ir.Equal:       {opEqual, opEqual, opEqualSingle, opEqualDouble, opSlow},
	ir.NotEqual:    {opNotEqual, opNotEqual, opNotEqualSingle, opNotEqualDouble, opSlow},
	ir.Less:        {opLess, opLess, opLessSingle, opLessDouble, opSlow},
	ir.LessOrEqual: {opLessOrEqual, opLessOrEqual, opLessOrEqualSingle, opLessOrEqualDouble, opSlow},
}

// textOutcomes gives the orders of two strings for which each comparison is true.
var textOutcomes = map[ir.Comparison]int32{
	ir.Equal:          equal,
	ir.NotEqual:       less | greater,
	ir.Less:           less,
	ir.LessOrEqual:    less | equal,
	ir.Greater:        greater,
	ir.GreaterOrEqual: greater | equal,
}

func branch(in *ir.Instr, word instr) instr {
	if in.Type == ir.String {
		word.op = opCompareText
		word.c = textOutcomes[in.Cmp]
		return word
	}

	comparison := in.Cmp
	switch comparison {
	case ir.Greater:
		comparison = ir.Less
		word.a, word.b = word.b, word.a
	case ir.GreaterOrEqual:
		comparison = ir.LessOrEqual
		word.a, word.b = word.b, word.a
	}

	word.op = branchOps[comparison].forType(in.Type)
	return word
}
