package builtin

import (
	"math"
	"strconv"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/numbers"
)

// Packing turns a number into the bytes that a file holds, the lowest first, with one byte to a character.

var packingFunctions = []Function{
	{
		Keyword: "MKI$",
		Usage:   "MKI$(number)",
		About:   "An integer as 2 bytes, for a file. CVI undoes it.",
		Example: "PRINT MKI$(16961)",
		Forms:   []*Routine{packShort},
	},
	{
		Keyword: "MKL$",
		Usage:   "MKL$(number)",
		About:   "A long integer as 4 bytes. CVL undoes it.",
		Example: "PRINT MKL$(1145258561)",
		Forms:   []*Routine{packLong},
	},
	{
		Keyword: "MKS$",
		Usage:   "MKS$(number)",
		About:   "A number as 4 bytes of IEEE single precision. CVS undoes it.",
		Example: "PRINT LEN(MKS$(1.5))",
		Forms:   []*Routine{PackSingle},
	},
	{
		Keyword: "MKD$",
		Usage:   "MKD$(number)",
		About:   "A number as 8 bytes of IEEE double precision. CVD undoes it.",
		Example: "PRINT LEN(MKD$(1.5))",
		Forms:   []*Routine{PackDouble},
	},
	{
		Keyword: "MKSMBF$",
		Usage:   "MKSMBF$(number)",
		About:   "A number as 4 bytes in Microsoft's old binary format.",
		Example: "PRINT LEN(MKSMBF$(1.5))",
		Forms:   []*Routine{packOldSingle},
	},
	{
		Keyword: "MKDMBF$",
		Usage:   "MKDMBF$(number)",
		About:   "A number as 8 bytes in Microsoft's old binary format.",
		Example: "PRINT LEN(MKDMBF$(1.5))",
		Forms:   []*Routine{packOldDouble},
	},
	{
		Keyword: "CVI",
		Usage:   "CVI(bytes$)",
		About:   "The integer that MKI$ packed.",
		Example: "PRINT CVI(MKI$(-300))",
		Forms:   []*Routine{unpackShort},
	},
	{
		Keyword: "CVL",
		Usage:   "CVL(bytes$)",
		About:   "The long integer that MKL$ packed.",
		Example: "PRINT CVL(MKL$(100000))",
		Forms:   []*Routine{unpackLong},
	},
	{
		Keyword: "CVS",
		Usage:   "CVS(bytes$)",
		About:   "The number that MKS$ packed.",
		Example: "PRINT CVS(MKS$(1.5))",
		Forms:   []*Routine{UnpackSingle},
	},
	{
		Keyword: "CVD",
		Usage:   "CVD(bytes$)",
		About:   "The number that MKD$ packed.",
		Example: "PRINT CVD(MKD$(1.5))",
		Forms:   []*Routine{UnpackDouble},
	},
	{
		Keyword: "CVSMBF",
		Usage:   "CVSMBF(bytes$)",
		About:   "The number that MKSMBF$, or the original GW-BASIC's MKS$, packed.",
		Example: "PRINT CVSMBF(MKSMBF$(1.5))",
		Forms:   []*Routine{unpackOldSingle},
	},
	{
		Keyword: "CVDMBF",
		Usage:   "CVDMBF(bytes$)",
		About:   "The number that MKDMBF$, or the original GW-BASIC's MKD$, packed.",
		Example: "PRINT CVDMBF(MKDMBF$(1.5))",
		Forms:   []*Routine{unpackOldDouble},
	},
}

var packingRoutines = []*Routine{PackWhole, UnpackWhole}

// The sizes of packed numbers, in bytes.
const (
	shortSize  = 2
	longSize   = 4
	singleSize = 4
	doubleSize = 8
)

var packShort = &Routine{
	Name:   "pack_short",
	Params: []Param{Whole},
	Result: TextResult,
	Run:    runPackShort,
}

func runPackShort(_ *Runtime, args []value) value {
	n := fitted(args[0], ir.Int16).Int
	return str(pack(uint64(n), shortSize))
}

var packLong = &Routine{
	Name:   "pack_long",
	Params: []Param{Whole},
	Result: TextResult,
	Run:    runPackLong,
}

func runPackLong(_ *Runtime, args []value) value {
	n := fitted(args[0], ir.Int32).Int
	return str(pack(uint64(n), longSize))
}

// PackWhole packs a whole number in so many bytes.
var PackWhole = &Routine{
	Name:   "pack_whole",
	Params: []Param{Whole, Whole},
	Result: TextResult,
	Run:    runPackWhole,
}

func runPackWhole(_ *Runtime, args []value) value {
	n := args[0].Int
	size := args[1].Int
	return str(pack(uint64(n), size))
}

// PackSingle is MKS$.
var PackSingle = &Routine{
	Name:   "pack_single",
	Params: []Param{Float},
	Result: TextResult,
	Run:    runPackSingle,
}

func runPackSingle(_ *Runtime, args []value) value {
	x := fitted(args[0], ir.Single).Float
	return str(pack(uint64(math.Float32bits(float32(x))), singleSize))
}

// PackDouble is MKD$.
var PackDouble = &Routine{
	Name:   "pack_double",
	Params: []Param{Float},
	Result: TextResult,
	Run:    runPackDouble,
}

func runPackDouble(_ *Runtime, args []value) value {
	x := args[0].Float
	return str(pack(math.Float64bits(x), doubleSize))
}

// In Microsoft's binary format, a single is the high half of a double.
var packOldSingle = &Routine{
	Name:   "pack_old_single",
	Params: []Param{Float},
	Result: TextResult,
	Run:    runPackOldSingle,
}

func runPackOldSingle(_ *Runtime, args []value) value {
	x := fitted(args[0], ir.Single).Float
	return str(pack(numbers.ToMBF(x)>>32, singleSize))
}

var packOldDouble = &Routine{
	Name:   "pack_old_double",
	Params: []Param{Float},
	Result: TextResult,
	Run:    runPackOldDouble,
}

func runPackOldDouble(_ *Runtime, args []value) value {
	x := args[0].Float
	return str(pack(numbers.ToMBF(x), doubleSize))
}

var unpackShort = &Routine{
	Name:   "unpack_short",
	Params: []Param{Text},
	Result: IntegerResult,
	Run:    runUnpackShort,
}

func runUnpackShort(_ *Runtime, args []value) value {
	packed := args[0].Text
	return whole(unpackSigned(packed, shortSize))
}

var unpackLong = &Routine{
	Name:   "unpack_long",
	Params: []Param{Text},
	Result: WidestResult,
	Run:    runUnpackLong,
}

func runUnpackLong(_ *Runtime, args []value) value {
	packed := args[0].Text
	return whole(unpackSigned(packed, longSize))
}

// UnpackWhole reads a whole number with a sign from so many bytes.
var UnpackWhole = &Routine{
	Name:   "unpack_whole",
	Params: []Param{Text, Whole},
	Result: WidestResult,
	Run:    runUnpackWhole,
}

func runUnpackWhole(_ *Runtime, args []value) value {
	packed := args[0].Text
	size := args[1].Int
	return whole(unpackSigned(packed, size))
}

// UnpackSingle is CVS.
var UnpackSingle = &Routine{
	Name:   "unpack_single",
	Params: []Param{Text},
	Result: FloatResult,
	Run:    runUnpackSingle,
}

func runUnpackSingle(_ *Runtime, args []value) value {
	packed := args[0].Text
	bits := uint32(unpack(packed, singleSize))
	return float(float64(math.Float32frombits(bits)))
}

// UnpackDouble is CVD.
var UnpackDouble = &Routine{
	Name:   "unpack_double",
	Params: []Param{Text},
	Result: DoubleResult,
	Run:    runUnpackDouble,
}

func runUnpackDouble(_ *Runtime, args []value) value {
	packed := args[0].Text
	return float(math.Float64frombits(unpack(packed, doubleSize)))
}

var unpackOldSingle = &Routine{
	Name:   "unpack_old_single",
	Params: []Param{Text},
	Result: FloatResult,
	Run:    runUnpackOldSingle,
}

func runUnpackOldSingle(_ *Runtime, args []value) value {
	packed := args[0].Text
	return float(numbers.FromMBF(unpack(packed, singleSize) << 32))
}

var unpackOldDouble = &Routine{
	Name:   "unpack_old_double",
	Params: []Param{Text},
	Result: DoubleResult,
	Run:    runUnpackOldDouble,
}

func runUnpackOldDouble(_ *Runtime, args []value) value {
	packed := args[0].Text
	return float(numbers.FromMBF(unpack(packed, doubleSize)))
}

// pack returns the low size bytes of bits.
func pack(bits uint64, size int64) text.String {
	packed := make(text.String, size)
	for i := range packed {
		packed[i] = rune(byte(bits >> (8 * i)))
	}
	return packed
}

// unpack returns the bits in the first size characters of a string.
func unpack(packed text.String, size int64) uint64 {
	if int64(len(packed)) < size {
		diag.Raise(diag.IllegalCall, "the string must have "+strconv.FormatInt(size, 10)+" characters")
	}

	var bits uint64
	for i, code := range packed[:size] {
		bits |= uint64(byte(code)) << (8 * i)
	}
	return bits
}

func unpackSigned(packed text.String, size int64) int64 {
	// Shifting up and back down copies the sign into the bits that the string lacks.
	unusedBits := 64 - 8*size
	return int64(unpack(packed, size)) << unusedBits >> unusedBits
}
