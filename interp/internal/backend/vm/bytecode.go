package vm

import (
	"math"
	"unsafe"
)

// An instr is one word of bytecode. Its operands are byte offsets: of a slot from
// the base of its bank or, in d, from the instr itself to the word before a jump's target.
type instr struct {
	op         opcode
	unusedBits uint8 // how many of 64 bits the integer type leaves
	a, b, c, d int32
}

const (
	instrSize = int32(unsafe.Sizeof(instr{}))
	slotSize  = 8
	textSize  = int32(unsafe.Sizeof(*new(textValue)))
)

type opcode uint8

// Unless a comment says otherwise, a is the result and b and c are the operands.
// Where a result must be narrower than 64 bits, d is half of its range.
const (
	opSlow opcode = iota // has no fast path
	opHook               // stands in for an instr that something is waiting on
	opNothing
	opMove
	opFetch
	opAssign  // what a refers to = b
	opRequire // the origin a
	opPoll    // for events

	opAdd
	opSub
	opMul
	opAddNarrow
	opSubNarrow
	opMulNarrow
	opDiv
	opDivShift      // by 1<<c
	opDivExact      // only if nothing remains
	opDivShiftExact // likewise
	opMod
	opAnd
	opOr
	opXor
	opAbs
	opNarrow

	opAddSingle
	opSubSingle
	opMulSingle
	opDivSingle
	opMulAddSingle // also does the next word, which adds d to the product
	opAbsSingle
	opFloorSingle
	opSqrtSingle
	opAddDouble
	opSubDouble
	opMulDouble
	opDivDouble
	opMulAddDouble
	opAbsDouble
	opFloorDouble
	opSqrtDouble

	opIntToSingle
	opIntToDouble
	opSingleToDouble
	opDoubleToSingle
	opRoundSingle
	opRoundDouble

	// Branches compare a with b.
	opEqual
	opNotEqual
	opLess
	opLessOrEqual
	opEqualSingle
	opNotEqualSingle
	opLessSingle
	opLessOrEqualSingle
	opEqualDouble
	opNotEqualDouble
	opLessDouble
	opLessOrEqualDouble
	opCompareText // c has a bit for each of less, equal and greater
	opJump
	opSwitch // on a, to one of the b jumps that follow

	// The counter a, the limit b and the step c.
	opFor
	opForSingle
	opForDouble
	opForOne
	opLoopNext // the counter a

	opGosub
	opReturn
	opCall // the frame at b of c bytes, whose first slot gets a; the words that follow pass other arguments
	opLeave
	// These words put a in the parameter b. If c is set, a is in the frame that was just saved.
	passValue
	passAddress
	passReference
	returnPoint // the result goes to a

	// Elements: the value a, the array b and the subscripts c and d. A cell is an element with two subscripts.
	opLoad16
	opLoad32
	opLoad64
	opLoadSingle
	opLoadText
	opStore16
	opStore32
	opStore64
	opStoreSingle
	opStoreText
	opLoadCell16
	opLoadCell32
	opLoadCell64
	opLoadCellSingle
	opLoadCellText
	opStoreCell16
	opStoreCell32
	opStoreCell64
	opStoreCellSingle
	opStoreCellText

	opMoveText
	opFetchText
	opAssignText
	opAppend
	opLength
	opCode
	opCharacter
	opMid

	opYield opcode = math.MaxUint8 // is never in the code: execute returns it
)

// plus returns the word that lies so many bytes further on, with no check of bounds.
func (in *instr) plus(bytes int32) *instr { return (*instr)(unsafe.Add(unsafe.Pointer(in), bytes)) }

// A group is four slots. Frames are saved a group at a time, and so are padded to a whole number of groups.
type group struct{ a, b, c, d int64 }

const groupSize = int32(unsafe.Sizeof(group{}))

func (g *group) next() *group { return (*group)(unsafe.Add(unsafe.Pointer(g), groupSize)) }

// take copies slot by slot, since a wider load would have to wait for the stores before it.
func (g *group) take(from *group) { g.a, g.b, g.c, g.d = from.a, from.b, from.c, from.d }

// A bank is the base address of some slots. The stack grows down from it.
type bank struct{ base unsafe.Pointer }

func (b bank) int(offset int32) *int64      { return (*int64)(unsafe.Add(b.base, offset)) }
func (b bank) single(offset int32) *float32 { return (*float32)(unsafe.Add(b.base, offset)) }
func (b bank) double(offset int32) *float64 { return (*float64)(unsafe.Add(b.base, offset)) }
func (b bank) text(offset int32) *textValue { return (*textValue)(unsafe.Add(b.base, offset)) }
func (b bank) group(offset int32) *group    { return (*group)(unsafe.Add(b.base, offset)) }
func (b bank) entry(offset int32) *entry    { return (*entry)(unsafe.Add(b.base, offset)) }
