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
	locks               byte // Caps Lock and its kin
	planes              screen.Planes
	sequencer, graphics byte // the registers that are selected
	reading, writing    int  // places in the palette, three for each colour
	timerHigh           bool
	retraceReads        int
	warned              bool
}

// In is INP.
func (m *Machine) In(port int) byte {
	switch port {
	case paletteData:
		value := m.Screen.DAC[m.reading/3][m.reading%3]
		m.reading = (m.reading + 1) % (3 * len(m.Screen.DAC))
		return value
	case paletteWrite:
		return byte(m.writing / 3)
	case paletteMask:
		return 0xff
	case retracePort:
		return m.retrace()
	case keyboardPort:
		return m.scanCode()
	case timerPort:
		m.Poll()
		count := uint16(-int64(m.Clock.Seconds() * TicksPerSecond * 65536))
		if m.timerHigh = !m.timerHigh; m.timerHigh {
			return byte(count)
		}
		return byte(count >> 8)
	}
	m.warnOfPort(port)
	return 0xff
}

// retrace has bit 3 set between pictures, and bit 0 between rows too. Each read is the next phase.
func (m *Machine) retrace() byte {
	const betweenPictures = 9
	m.retraceReads++
	status := [...]byte{0, 1, betweenPictures}[m.retraceReads%3]
	if status == betweenPictures {
		m.endFrame(retracing)
	}
	return status
}

// Out is OUT.
func (m *Machine) Out(port int, value byte) {
	const mapMask, readMap = 2, 4
	switch port {
	case paletteRead:
		m.reading = 3 * int(value)
	case paletteWrite:
		m.writing = 3 * int(value)
	case paletteData:
		m.Screen.DAC[m.writing/3][m.writing%3] = value & 63
		m.writing = (m.writing + 1) % (3 * len(m.Screen.DAC))
		m.Screen.Changes++
		m.TakeScreen()
	case sequencerIndex:
		m.sequencer = value
	case graphicsIndex:
		m.graphics = value
	case paletteMask, timerControl:
		m.timerHigh = false
	default:
		if port == sequencerData && m.sequencer == mapMask {
			m.planes.Masked = ^value
		} else if port == graphicsData && m.graphics == readMap {
			m.planes.Read = value
		} else {
			m.warnOfPort(port)
		}
	}
}

func (m *Machine) warnOfPort(port int) {
	if !m.warned {
		m.warned = true
		m.Console.Warn(fmt.Sprintf("nothing is at the port &H%X here, so OUT is ignored and INP gives 255", port))
	}
}

// Await is WAIT.
func (m *Machine) Await(port int, wanted, flipped byte) {
	const eagerReads = 4
	if port == retracePort && wanted == 1 { // a row takes no time to speak of
		return
	}
	for reads := 0; (m.In(port)^flipped)&wanted == 0; reads++ {
		if reads >= eagerReads {
			m.Console.Wait(time.Millisecond / 2)
		}
	}
}
