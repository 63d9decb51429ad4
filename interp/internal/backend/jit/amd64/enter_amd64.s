#include "textflag.h"

// func Enter(code uintptr, state, slots unsafe.Pointer, fuel int64) (exit int32, left int64)
// Go's wrapper of this function restores r14 and xmm15, and its frame restores rbp.
TEXT ·Enter(SB), NOSPLIT, $16-48
	MOVQ code+0(FP), AX
	MOVQ state+8(FP), R15
	MOVQ slots+16(FP), BX
	MOVQ fuel+24(FP), R14
	CALL AX
	MOVL AX, exit+32(FP)
	MOVQ R14, left+40(FP)
	RET
