package builtin

import (
	"math"

	"basic/interp/internal/machine/disk"
	"basic/interp/internal/machine/memory"
	"basic/interp/internal/machine/optional"
)

// The routines of VARPTR and its kin are in addresses.go.
var memoryFunctions = []Function{
	{
		Keyword: "PEEK",
		Usage:   "PEEK(offset)",
		About:   "The byte at an offset in the segment that DEF SEG has set. See POKE.",
		Example: "DEF SEG = &H40: PRINT PEEK(&H4A)",
		Forms:   []*Routine{peek},
	},
	{
		Keyword: "INP",
		Usage:   "INP(port)",
		About: "The byte at a port: &H60 is the last key's scan code, &H3DA the retrace, &H3C9 the palette and " +
			"&H40 the timer. Any other gives 255.",
		Example: "SCREEN 13: OUT &H3C7, 4: PRINT INP(&H3C9)",
		Forms:   []*Routine{readPort},
	},
	{
		Keyword: "VARPTR",
		Usage:   "VARPTR(variable)",
		About:   "The offset at which a variable's bytes lie, as they did in the original.",
		Example: "n% = 258: PRINT PEEK(VARPTR(n%))",
		Forms:   []*Routine{variableOffset},
	},
	{
		Keyword: "VARSEG",
		Usage:   "VARSEG(variable)",
		About:   "The segment that goes with VARPTR.",
		Example: "DIM a%(9): a%(0) = 7\nDEF SEG = VARSEG(a%(0)): PRINT PEEK(VARPTR(a%(0)))",
		Forms:   []*Routine{variableSegment},
	},
	{
		Keyword: "SADD",
		Usage:   "SADD(text$)",
		About:   "The offset of a string's characters, in the variables' segment.",
		Example: `s$ = "AB": PRINT PEEK(SADD(s$) + 1)`,
		Forms:   []*Routine{textOffset},
	},
	{
		Keyword: "VARPTR$",
		Usage:   "VARPTR$(variable)",
		About:   "Three characters that stand for a variable, after = or X in DRAW and PLAY.",
		Example: `SCREEN 12: n% = 30: DRAW "BM0,0 R=" + VARPTR$(n%): PRINT POINT(0)`,
		Forms:   []*Routine{pointerText},
	},
}

var memoryStatements = []Statement{
	{
		Names: []string{"POKE", "DEF SEG"},
		Forms: []*Form{
			form("POKE offset, byte", poke),
			form("DEF SEG [= segment]", setSegment),
		},
		About: "POKE writes a byte at 16 times the segment, plus the offset, in a megabyte that is simulated. " +
			"Segment &HB800 is the text screen, &HA000 the pixels, and &H40 the BIOS's keys and clock. DEF SEG " +
			"alone selects the variables' segment.",
		Example: "CLS: DEF SEG = &HB800: POKE 0, 65: PRINT SCREEN(1, 1)",
	},
	{
		Names: []string{"BSAVE", "BLOAD"},
		Forms: []*Form{
			form("BSAVE file$, offset, length", saveMemory),
			form("BLOAD file$[, offset]", loadMemory),
		},
		About: "Writes some memory to a file, or reads it back: to an offset in the current segment, or else to " +
			"where it came from.",
		Example: "DEF SEG = &H5000: POKE 0, 7: BSAVE \"m.bin\", 0, 1\n" +
			`BLOAD "m.bin", 9: PRINT PEEK(9)`,
	},
	{
		Names: []string{"OUT", "WAIT"},
		Forms: []*Form{
			form("OUT port, byte", writePort),
			form("WAIT port, bits[, flipped]", awaitPort),
		},
		About: "OUT writes to a port, and WAIT reads one until some bits are set. &H3C7 to &H3C9 are the palette, " +
			"and bit 8 of &H3DA is set between two frames. A port that is not simulated gets one warning.",
		Example: "SCREEN 13: OUT &H3C8, 1: OUT &H3C9, 63: WAIT &H3DA, 8",
	},
}

// An address on the PC is 16 times a segment, plus an offset.
const (
	segmentStep      = 16
	dataSegmentStart = memory.DataSegment * segmentStep
)

// address returns the address of an offset in the segment that DEF SEG has set.
func (r *Runtime) address(offset int64) int {
	return r.PC().Segment*segmentStep + bits16(offset, "an address")
}

// byteOf returns a byte to write. GW-BASIC wants 0 to 255, while QBasic keeps the low byte of any integer.
func (r *Runtime) byteOf(n int64) byte {
	if r.Style.PC.OldVariables {
		optional.Within(n, 0, math.MaxUint8, "a byte")
	}
	return byte(bits16(n, "a byte"))
}

var peek = &Routine{
	Name:   "peek",
	Params: []Param{Whole},
	Result: IntegerResult,
	Traits: ofPC,
	Run:    runPeek,
}

func runPeek(r *Runtime, args []value) value {
	offset := args[0].Int
	return whole(int64(r.PC().Memory.Peek(r.address(offset))))
}

var poke = &Routine{
	Name:   "poke",
	Params: []Param{Whole, Whole},
	Traits: ofPC,
	Run:    action(runPoke),
}

func runPoke(r *Runtime, args []value) {
	offset := args[0].Int
	data := args[1].Int
	r.PC().Memory.Poke(r.address(offset), r.byteOf(data))
}

var setSegment = &Routine{
	Name:   "segment",
	Params: []Param{OptionalWhole},
	Traits: SkippedInC,
	Run:    action(runSetSegment),
}

func runSetSegment(r *Runtime, args []value) {
	segment := args[0].Int
	r.PC().Segment = memory.DataSegment
	if segment != optional.Omitted {
		r.PC().Segment = bits16(segment, "a segment")
	}
}

var saveMemory = &Routine{
	Name:   "save_memory",
	Params: []Param{Text, Whole, Whole},
	Traits: ofPC,
	Cost:   yieldCost,
	Run:    action(runSaveMemory),
}

func runSaveMemory(r *Runtime, args []value) {
	name := r.decode(args[0].Text)
	offset := args[1].Int
	length := args[2].Int

	machine := r.PC()
	path := r.imageName(name)
	image := machine.Memory.Save(machine.Segment, bits16(offset, "an address"), bits16(length, "a length"))
	r.Files.Replace(path, image, 0)
}

var loadMemory = &Routine{
	Name:   "load_memory",
	Params: []Param{Text, OptionalWhole},
	Traits: ofPC,
	Cost:   yieldCost,
	Run:    action(runLoadMemory),
}

func runLoadMemory(r *Runtime, args []value) {
	name := r.decode(args[0].Text)
	offset := args[1].Int

	const whereItCameFrom = -1
	address := whereItCameFrom
	if offset != optional.Omitted {
		address = r.address(offset)
	}

	path := r.Files.Choose(name, disk.WithExtension(name))
	if path == "" {
		// There is no such file, and this is the name for the error to show.
		path = r.imageName(name)
	}
	r.PC().Memory.Load(r.Files.Fetch(path, memory.LargestImage), address)
}

// imageName adds the .bas that the originals gave to a bare name, unless a file has just that name.
func (r *Runtime) imageName(name string) string {
	if r.Files.IsPlain(name) {
		return name
	}
	return disk.WithExtension(name)
}

var readPort = &Routine{
	Name:   "in",
	Params: []Param{Whole},
	Result: IntegerResult,
	Traits: ofPC,
	Run:    runReadPort,
}

func runReadPort(r *Runtime, args []value) value {
	port := args[0].Int
	return whole(int64(r.PC().In(bits16(port, "a port"))))
}

var writePort = &Routine{
	Name:   "out",
	Params: []Param{Whole, Whole},
	Traits: ofPC,
	Run:    action(runWritePort),
}

func runWritePort(r *Runtime, args []value) {
	port := args[0].Int
	data := args[1].Int
	r.PC().Out(bits16(port, "a port"), r.byteOf(data))
}

var awaitPort = &Routine{
	Name:   "await_port",
	Params: []Param{Whole, Whole, OptionalWhole},
	Traits: ofPC | NeedsPacing,
	Cost:   yieldCost,
	Run:    action(runAwaitPort),
}

func runAwaitPort(r *Runtime, args []value) {
	port := args[0].Int
	bits := args[1].Int
	flipped := args[2].Int

	// The low byte of optional.Omitted is 0, so by default no bit is flipped.
	r.PC().Await(bits16(port, "a port"), r.byteOf(bits), byte(flipped))
}
