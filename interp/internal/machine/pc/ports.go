package pc

import (
	"fmt"
	"time"

	"basic/interp/internal/machine/screen"
)

// The ports that do something.
const (
	timerPort      = 0x40
	timerControl   = 0x43
	keyboardPort   = 0x60
	sequencerIndex = 0x3c4
	sequencerData  = 0x3c5
	paletteMask    = 0x3c6
	paletteRead    = 0x3c7
	paletteWrite   = 0x3c8
	paletteData    = 0x3c9
	graphicsIndex  = 0x3ce
	graphicsData   = 0x3cf
	retracePort    = 0x3da
)

type ports struct {
	locks  byte // the BIOS's flags for Caps Lock and its kin
	planes screen.Planes

	// The card's sequencer and graphics controller each have an index port, which selects the register that
	// their data port reaches.
	sequencerRegister, graphicsRegister byte

	paletteReading, paletteWriting paletteCursor

	timerGivesHigh bool // the timer's count is read a byte at a time, low and then high
	retraceReads   int
	warned         bool // of a port with nothing at it
}

// A paletteCursor steps through the DAC's red, green and blue for each colour in turn.
type paletteCursor struct {
	colour    byte
	component int
}

// next returns the level that the cursor is at, and moves on. After the last colour comes the first.
func (p *paletteCursor) next(palette *screen.Palette) *uint8 {
	colour := &palette.DAC[p.colour]
	level := &colour[p.component]
	p.component++
	if p.component == len(colour) {
		p.component = 0
		p.colour++
	}
	return level
}

// In reads a port, for INP. One with nothing at it gives 255, and a warning the first time.
func (m *Machine) In(port int) byte {
	switch port {
	case paletteData:
		return *m.paletteReading.next(&m.Screen.Palette)
	case paletteWrite:
		return m.paletteWriting.colour
	case paletteMask:
		return 0xff
	case retracePort:
		return m.retrace()
	case keyboardPort:
		return m.scanCode()
	case timerPort:
		return m.timerByte()
	}
	m.warnOfPort(port)
	return 0xff
}

func (m *Machine) timerByte() byte {
	m.Poll()
	elapsed := int64(m.Clock.Seconds() * TicksPerSecond * countsPerTick)
	count := uint16(-elapsed) // the chip counts down
	if m.timerGivesHigh {
		count >>= 8
	}
	m.timerGivesHigh = !m.timerGivesHigh
	return byte(count)
}

// The bits of the retrace port.
const (
	blankingBit = 1 // the beam is between rows, or between pictures
	verticalBit = 8 // it is between pictures
)

// retrace reads the card's status. Each read gives the next of its three phases, so a loop that waits for any ends.
func (m *Machine) retrace() byte {
	m.retraceReads++
	switch m.retraceReads % 3 {
	case 1:
		return blankingBit
	case 2:
		m.endFrame(retracing)
		return blankingBit | verticalBit
	}
	return 0
}

// Out writes to a port, for OUT. One with nothing at it gives a warning the first time.
func (m *Machine) Out(port int, value byte) {
	const mapMaskRegister, readMapRegister = 2, 4
	const levelMask = 63
	switch {
	case port == paletteRead:
		m.paletteReading = paletteCursor{colour: value}
	case port == paletteWrite:
		m.paletteWriting = paletteCursor{colour: value}
	case port == paletteData:
		level := m.paletteWriting.next(&m.Screen.Palette)
		*level = value & levelMask
		m.Screen.Changes++
		m.TakeScreen()
	case port == sequencerIndex:
		m.sequencerRegister = value
	case port == sequencerData && m.sequencerRegister == mapMaskRegister:
		m.planes.Masked = ^value // the register has a bit for each plane that is written
	case port == graphicsIndex:
		m.graphicsRegister = value
	case port == graphicsData && m.graphicsRegister == readMapRegister:
		m.planes.Read = value
	case port == paletteMask, port == timerControl:
		m.timerGivesHigh = false
	default:
		m.warnOfPort(port)
	}
}

func (m *Machine) warnOfPort(port int) {
	if !m.warned {
		m.warned = true
		m.Console.Warn(fmt.Sprintf("nothing is at the port &H%X here, so OUT is ignored and INP gives 255", port))
	}
}

// Await does WAIT: it reads a port until one of the wanted bits is set, once the flipped bits have been inverted.
func (m *Machine) Await(port int, wanted, flipped byte) {
	if port == retracePort && wanted == blankingBit { // a row takes no time to speak of
		return
	}
	// The first few reads come at once, which is enough for the retrace port to go through its phases.
	const eagerReads = 4
	for reads := 0; ; reads++ {
		value := m.In(port) ^ flipped
		if value&wanted != 0 {
			return
		}
		if reads >= eagerReads {
			m.Console.Wait(time.Millisecond / 2)
		}
	}
}
