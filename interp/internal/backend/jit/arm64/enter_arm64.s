#include "textflag.h"

// func Enter(code uintptr, state, slots unsafe.Pointer, fuel int64) (exit int32, left int64)
// Its frame keeps the link register. The code leaves R18 and R27 to R29 alone, and Go wants no others kept.
TEXT ·Enter(SB), NOSPLIT, $16-48
	MOVD code+0(FP), R0
	MOVD state+8(FP), R19
	MOVD slots+16(FP), R20
	MOVD fuel+24(FP), R21
	CALL (R0)
	MOVW R0, exit+32(FP)
	MOVD R21, left+40(FP)
	RET

// func FlushInstructions(start unsafe.Pointer, size uintptr)
// It steps by 16 bytes, the shortest line that a cache can have. The lengths that the processor reports may differ
// between the large and the small cores of one chip.
//
// Both operations reach every core. The last barrier is only for this one, but a thread that moves to another
// passes through the kernel, and that is a barrier too.
TEXT ·FlushInstructions(SB), NOSPLIT, $0-16
	MOVD start+0(FP), R1
	MOVD size+8(FP), R2
	ADD  R1, R2
	MOVD R1, R0

clean:
	WORD $0xd50b7b20 // DC CVAU, R0
	ADD  $16, R0
	CMP  R2, R0
	BLO  clean
	DSB  $11         // ISH
	MOVD R1, R0

invalidate:
	WORD $0xd50b7520 // IC IVAU, R0
	ADD  $16, R0
	CMP  R2, R0
	BLO  invalidate
	DSB  $11
	ISB  $15
	RET
