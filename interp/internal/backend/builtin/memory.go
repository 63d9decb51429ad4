package builtin

import (
	"cmp"
	"math"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/disk"
	"basic/interp/internal/machine/memory"
	"basic/interp/internal/machine/optional"
)

func (r *Runtime) address(offset value) int { return r.PC().Segment*16 + bits16(offset, "an address") }

// byteOf allows what QBasic does, which is to keep the low byte of any integer.
func (r *Runtime) byteOf(v value) byte {
	if r.Style.PC.OldVariables {
		optional.Within(v.Int, 0, math.MaxUint8, "a byte")
	}
	return byte(bits16(v, "a byte"))
}

// word returns 16 bits as a signed integer would hold them.
func word(n int) value { return whole(int64(int16(n))) }

// locate gives a variable an address. An array has a segment of its own, unless all share one.
func (r *Runtime) locate(ref memory.Reference) (segment, offset int) {
	far := ref.InArray && !r.Style.PC.OldVariables
	start := r.PC().Memory.Place(ref.Variable, far)
	if far {
		// Each 64K of the array moves the segment on by &H1000.
		return start/16 + ref.Offset>>16<<12, ref.Offset & 0xffff
	}
	return memory.DataSegment, start - memory.DataSegment*16 + ref.Offset
}

func (r *Runtime) nearOffset(v memory.Variable) int {
	return r.PC().Memory.Place(v, false) - memory.DataSegment*16
}

// TextAddress returns where in the data segment the characters of a string are.
func (r *Runtime) TextAddress(ref memory.Reference) int { return r.nearOffset(ref.Text()) }

func pointerText(r *Runtime, a []value) value {
	ref := r.reference(a[0])
	_, t := ref.Value(ref.Offset)
	kind := map[ir.Type]rune{ir.Int16: 2, ir.String: 3, ir.Single: 4, ir.Double: 8, ir.Int32: 20, ir.Int64: 20}[t]
	offset := r.nearOffset(ref.Alone())
	return str(text.String{kind, rune(offset & 255), rune(offset >> 8)})
}

// imageName adds the .bas that the originals gave to a bare name.
func (r *Runtime) imageName(v value) string {
	name := r.decode(v)
	if r.Files.IsPlain(name) {
		return name
	}
	return disk.WithExtension(name)
}

func load(r *Runtime, a []value) {
	address := -1
	if a[1].Int != optional.Omitted {
		address = r.address(a[1])
	}
	bare := r.decode(a[0])
	name := cmp.Or(r.Files.Choose(bare, disk.WithExtension(bare)), r.imageName(a[0]))
	r.PC().Memory.Load(r.Files.Fetch(name, memory.LargestImage), address)
}

func save(r *Runtime, a []value) {
	m := r.PC()
	r.Files.Replace(r.imageName(a[0]), m.Memory.Save(m.Segment, bits16(a[1], "an address"), bits16(a[2], "a length")), 0)
}

var memoryStatements = []Statement{
	{
		Names: names("POKE, DEF SEG"),
		Forms: written(
			form("POKE offset, byte", action("poke", "ll", func(r *Runtime, a []value) { r.PC().Memory.Poke(r.address(a[0]), r.byteOf(a[1])) }).with(ofPC)),
			form("DEF SEG [= segment]", action("segment", "L", func(r *Runtime, a []value) {
				if r.PC().Segment = memory.DataSegment; a[0].Int != optional.Omitted {
					r.PC().Segment = bits16(a[0], "a segment")
				}
			}).with(SkippedInC)),
		),
		About: "POKE writes a byte at 16 times the segment, plus the offset, in a megabyte that is simulated. Segment &HB800 is the text screen, " +
			"&HA000 the pixels, and &H40 the BIOS's keys and clock. DEF SEG alone selects the variables' segment.",
		Example: "CLS: DEF SEG = &HB800: POKE 0, 65: PRINT SCREEN(1, 1)",
	},
	{
		Names: names("BSAVE, BLOAD"),
		Forms: written(
			form("BSAVE file$, offset, length", action("save_memory", "sll", save).with(ofPC).costing(yieldCost)),
			form("BLOAD file$[, offset]", action("load_memory", "sL", load).with(ofPC).costing(yieldCost)),
		),
		About:   "Writes some memory to a file, or reads it back: to an offset in the current segment, or else to where it came from.",
		Example: "DEF SEG = &H5000: POKE 0, 7: BSAVE \"m.bin\", 0, 1\nBLOAD \"m.bin\", 9: PRINT PEEK(9)",
	},
	{
		Names: names("OUT, WAIT"),
		Forms: written(
			form("OUT port, byte", action("out", "ll", func(r *Runtime, a []value) { r.PC().Out(bits16(a[0], "a port"), r.byteOf(a[1])) }).with(ofPC)),
			form("WAIT port, bits[, flipped]", action("await_port", "llL", func(r *Runtime, a []value) {
				r.PC().Await(bits16(a[0], "a port"), r.byteOf(a[1]), byte(a[2].Int))
			}).with(ofPC|NeedsPacing).costing(yieldCost)),
		),
		About: "OUT writes to a port, and WAIT reads one until some bits are set. &H3C7 to &H3C9 are the palette, and bit 8 of &H3DA is set between two frames. " +
			"A port that is not simulated gets one warning.",
		Example: "SCREEN 13: OUT &H3C8, 1: OUT &H3C9, 63: WAIT &H3DA, 8",
	},
}

func addressing(name string, result Result, run func(*Runtime, memory.Reference) value) []*Routine {
	return forms(routine(name, "v", result, func(r *Runtime, a []value) value { return run(r, r.reference(a[0])) }).with(NoC))
}

var memoryFunctions = []Function{
	{
		"PEEK", "PEEK(offset)", "The byte at an offset in the segment that DEF SEG has set. See POKE.", "DEF SEG = &H40: PRINT PEEK(&H4A)",
		forms(routine("peek", "l", IntegerResult, func(r *Runtime, a []value) value { return whole(int64(r.PC().Memory.Peek(r.address(a[0])))) }).with(ofPC)),
	},
	{
		"INP", "INP(port)", "The byte at a port: &H60 is the last key's scan code, &H3DA the retrace, &H3C9 the palette and &H40 the timer. Any other gives 255.",
		"SCREEN 13: OUT &H3C7, 4: PRINT INP(&H3C9)",
		forms(routine("in", "l", IntegerResult, func(r *Runtime, a []value) value { return whole(int64(r.PC().In(bits16(a[0], "a port")))) }).with(ofPC)),
	},
	{
		"VARPTR", "VARPTR(variable)", "The offset at which a variable's bytes lie, as they did in the original.", "n% = 258: PRINT PEEK(VARPTR(n%))",
		addressing("variable_offset", IntegerResult, func(r *Runtime, ref memory.Reference) value {
			_, offset := r.locate(ref)
			return word(offset)
		}),
	},
	{
		"VARSEG", "VARSEG(variable)", "The segment that goes with VARPTR.", "DIM a%(9): a%(0) = 7\nDEF SEG = VARSEG(a%(0)): PRINT PEEK(VARPTR(a%(0)))",
		addressing("variable_segment", IntegerResult, func(r *Runtime, ref memory.Reference) value {
			segment, _ := r.locate(ref)
			return word(segment)
		}),
	},
	{
		"SADD", "SADD(text$)", "The offset of a string's characters, in the variables' segment.", `s$ = "AB": PRINT PEEK(SADD(s$) + 1)`,
		addressing("text_offset", IntegerResult, func(r *Runtime, ref memory.Reference) value {
			if _, t := ref.Value(ref.Offset); t != ir.String {
				diag.Raise(diag.TypeMismatch, "expected a string, and this is a number")
			}
			return word(r.TextAddress(ref))
		}),
	},
	{
		"VARPTR$", "VARPTR$(variable)", "Three characters that stand for a variable, after = or X in DRAW and PLAY.",
		`SCREEN 12: n% = 30: DRAW "BM0,0 R=" + VARPTR$(n%): PRINT POINT(0)`, forms(routine("pointer_text", "v", TextResult, pointerText).with(NoC)),
	},
}
