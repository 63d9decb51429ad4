package builtin

import (
	"math"
	"strconv"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/numbers"
)

// pack returns the low bytes of bits, the lowest first.
func pack(bits uint64, count int64) value {
	s := make(text.String, count)
	for i := range s {
		s[i] = rune(byte(bits >> (8 * i)))
	}
	return str(s)
}

func unpack(s text.String, count int64) (bits uint64) {
	if int64(len(s)) < count {
		diag.Raise(diag.IllegalCall, "the string must have "+strconv.FormatInt(count, 10)+" characters")
	}
	for i, code := range s[:count] {
		bits |= uint64(byte(code)) << (8 * i)
	}
	return bits
}

func unpackSigned(s text.String, count int64) value {
	unused := 64 - 8*count
	return whole(int64(unpack(s, count)) << unused >> unused)
}

func packInt(name string, t ir.Type) []*Routine {
	return forms(routine(name, "l", TextResult, func(_ *Runtime, a []value) value {
		return pack(uint64((&ir.Instr{Type: t}).Fit(a[0]).Int), int64(t.Bits()/8))
	}))
}

func packFloat(name string, count int64, bits func(float64) uint64) []*Routine {
	return forms(routine(name, "f", TextResult, func(_ *Runtime, a []value) value {
		if count == 4 {
			a[0] = (&ir.Instr{Type: ir.Single}).Fit(a[0])
		}
		return pack(bits(a[0].Float), count)
	}))
}

var packingFunctions = []Function{
	{"MKI$", "MKI$(number)", "An integer as 2 bytes, for a file. CVI undoes it.", "PRINT MKI$(16961)", packInt("pack_short", ir.Int16)},
	{"MKL$", "MKL$(number)", "A long integer as 4 bytes. CVL undoes it.", "PRINT MKL$(1145258561)", packInt("pack_long", ir.Int32)},
	{
		"MKS$", "MKS$(number)", "A number as 4 bytes of IEEE single precision. CVS undoes it.", "PRINT LEN(MKS$(1.5))",
		packFloat("pack_single", 4, func(x float64) uint64 { return uint64(math.Float32bits(float32(x))) }),
	},
	{
		"MKD$", "MKD$(number)", "A number as 8 bytes of IEEE double precision. CVD undoes it.", "PRINT LEN(MKD$(1.5))",
		packFloat("pack_double", 8, math.Float64bits),
	},
	{
		"MKSMBF$", "MKSMBF$(number)", "A number as 4 bytes in Microsoft's old binary format.", "PRINT LEN(MKSMBF$(1.5))",
		packFloat("pack_old_single", 4, func(x float64) uint64 { return numbers.ToMBF(x) >> 32 }),
	},
	{
		"MKDMBF$", "MKDMBF$(number)", "A number as 8 bytes in Microsoft's old binary format.", "PRINT LEN(MKDMBF$(1.5))",
		packFloat("pack_old_double", 8, numbers.ToMBF),
	},
	{
		"CVI", "CVI(bytes$)", "The integer that MKI$ packed.", "PRINT CVI(MKI$(-300))",
		unary("unpack_short", IntegerResult, func(s text.String) value { return unpackSigned(s, 2) }),
	},
	{
		"CVL", "CVL(bytes$)", "The long integer that MKL$ packed.", "PRINT CVL(MKL$(100000))",
		unary("unpack_long", WidestResult, func(s text.String) value { return unpackSigned(s, 4) }),
	},
	{
		"CVS", "CVS(bytes$)", "The number that MKS$ packed.", "PRINT CVS(MKS$(1.5))",
		unary("unpack_single", FloatResult, func(s text.String) value { return float(float64(math.Float32frombits(uint32(unpack(s, 4))))) }),
	},
	{
		"CVD", "CVD(bytes$)", "The number that MKD$ packed.", "PRINT CVD(MKD$(1.5))",
		unary("unpack_double", DoubleResult, func(s text.String) value { return float(math.Float64frombits(unpack(s, 8))) }),
	},
	{
		"CVSMBF", "CVSMBF(bytes$)", "The number that MKSMBF$, or the original GW-BASIC's MKS$, packed.", "PRINT CVSMBF(MKSMBF$(1.5))",
		unary("unpack_old_single", FloatResult, func(s text.String) value { return float(numbers.FromMBF(unpack(s, 4) << 32)) }),
	},
	{
		"CVDMBF", "CVDMBF(bytes$)", "The number that MKDMBF$, or the original GW-BASIC's MKD$, packed.", "PRINT CVDMBF(MKDMBF$(1.5))",
		unary("unpack_old_double", DoubleResult, func(s text.String) value { return float(numbers.FromMBF(unpack(s, 8))) }),
	},
}

var packingRoutines = forms(
	routine("pack_whole", "ll", TextResult, func(_ *Runtime, a []value) value { return pack(uint64(a[0].Int), a[1].Int) }),
	routine("unpack_whole", "sl", WidestResult, func(_ *Runtime, a []value) value { return unpackSigned(a[0].Text, a[1].Int) }),
)
