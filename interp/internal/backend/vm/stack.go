package vm

import (
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
)

// An entry heads each item on the stack. Above a call's are the callee's saved
// slots, above a loop's are its limit and step, and above an event's is its number.
type entry struct {
	place int32 // the byte offset of the word that made it
	kind  entryKind
}

type entryKind int32

const (
	bottom entryKind = iota
	gosubEntry
	callEntry
	loopEntry
	eventEntry
)

// Offsets from a loop's entry.
const (
	loopLimit = slotSize
	loopStep  = 2 * slotSize
	loopSize  = 3 * slotSize
)

const eventSize = 2 * slotSize

// zeroSlot stays zero, which marks the bottom of the stack.
const zeroSlot = 0

// largestStack keeps offsets within 32 bits.
const largestStack = 1 << 30

func (m *Machine) topEntry() entry { return *m.numbers.entry(m.top) }

// onStack does what execute could not, and returns the next word to run.
func (m *Machine) onStack(s *site, op opcode) int32 {
	switch s.Op {
	case ir.Gosub:
		m.makeRoom(slotSize, 0)
		m.top -= slotSize
		m.depth++
		*m.numbers.entry(m.top) = entry{m.pc * instrSize, gosubEntry}
		return m.labels[s.Target]
	case ir.Return, ir.ReturnTo:
		return m.fromGosub(s)
	case ir.Call:
		f := m.frames[s.Proc]
		// There are two ways here. An opCall only lacked room, and is tried again.
		// The extra word before a call of a procedure with strings or arrays deals with those.
		m.makeRoom(f.numbers.size+slotSize, f.texts.size)
		if op == opCall {
			return m.pc
		}
		m.enter(f, s)
	case ir.Leave:
		// Drop any GOSUBs and loops that the procedure has left open. Then an opLeave can be tried again.
		for m.topEntry().kind != callEntry {
			m.pop()
		}
		if op == opLeave {
			return m.pc
		}
		m.exit(s.frame, &m.sites[m.topEntry().place/instrSize])
	case ir.LoopDrop:
		if at, found := m.findLoop(s); found {
			// Close the gap, keeping the loops that were opened later.
			copy(m.numbers.span(m.top+loopSize, at+loopSize), m.numbers.span(m.top, at))
			m.top += loopSize
			m.depth--
		}
	case ir.LoopPush:
		m.makeRoom(loopSize, 0)
		m.top -= loopSize
		m.depth++
		*m.numbers.entry(m.top) = entry{m.pc * instrSize, loopEntry}
		*m.numbers.int(m.top + loopLimit) = *m.numbers.int(s.slots[1])
		*m.numbers.int(m.top + loopStep) = *m.numbers.int(s.slots[2])
	case ir.LoopNext:
		return m.nextTurn(s)
	}
	return m.pc + 1
}

// fromGosub does a Return or a ReturnTo, and returns the next word to run.
func (m *Machine) fromGosub(s *site) int32 {
	at := m.level()
	gosub := *m.numbers.entry(at)
	isOpen := gosub.kind == gosubEntry || gosub.kind == eventEntry
	if !isOpen && (s.Op == ir.ReturnTo || s.Target == nil) {
		diag.Raise(diag.ReturnWithoutGosub, ir.NoGosubHint)
	}
	if isOpen {
		m.unwind(at + slotSize)
		if s.Op == ir.Return {
			return gosub.place/instrSize + 1
		}
	}
	return m.labels[s.Target]
}

// findLoop looks for the loop that s names among those opened since the last GOSUB.
func (m *Machine) findLoop(s *site) (at int32, found bool) {
	for at = m.top; m.numbers.entry(at).kind == loopEntry; at += loopSize {
		if len(s.Args) == 0 || m.first.plus(m.numbers.entry(at).place).a == s.slots[0] {
			return at, true
		}
	}
	return 0, false
}

// nextTurn does a LoopNext, and returns the next word to run.
func (m *Machine) nextTurn(s *site) int32 {
	at, found := m.findLoop(s)
	if !found {
		diag.Raise(diag.NextWithoutFor, "no FOR is waiting for this NEXT")
	}
	m.unwind(at) // NEXT of an outer loop closes the loops within it
	pc := m.topEntry().place / instrSize
	push := &m.sites[pc]
	goesOn := m.step(push.Instr, push.slots[0], at+loopLimit, at+loopStep)
	if goesOn {
		return pc + 1
	}
	m.pop()
	return m.pc + 1
}

// makeRoom ensures that the two stacks can take one more item, of so many bytes on each.
func (m *Machine) makeRoom(numbers, texts int32) {
	if m.depth >= ir.MaxDepth {
		diag.Raise(diag.OutOfMemory, ir.DepthHint)
	}
	growStack(m, &m.numbers, m.top-numbers)
	growStack(m, &m.texts, m.textTop-texts)
}

// growStack grows a stack until it reaches the offset needed, which is negative.
func growStack[T int64 | textValue](m *Machine, s *store[T], needed int32) {
	if needed >= s.floor {
		return
	}
	if needed < -largestStack {
		diag.Raise(diag.MemoryLimit, "the limit is 1 GiB of memory for the variables of open calls")
	}
	// Take half as much again, in whole slots, and some more so that a small stack does not grow at every call.
	halfAgain := needed / 2 / s.size() * s.size()
	floor := needed + halfAgain - 64*s.size()
	m.hold(int64(s.floor - floor))
	s.resize(floor, s.used)
}

// releaseStacks gives back what a deep recursion took.
func (m *Machine) releaseStacks() {
	const worthKeeping = 1 << 16
	if m.numbers.floor+m.texts.floor < -worthKeeping {
		m.held += int64(m.numbers.floor) + int64(m.texts.floor)
		m.numbers.resize(0, m.numbers.used)
		m.texts.resize(0, m.texts.used)
	}
}

// enter does the part of a call that concerns strings and arrays.
func (m *Machine) enter(f *frame, call *site) {
	// Save the callee's strings, and clear them for the new call.
	m.textTop -= f.texts.size
	own := m.texts.span(f.texts.start, f.texts.end())
	shift := m.textTop - f.texts.start
	copy(m.texts.span(m.textTop, m.textTop+f.texts.size), own)
	clear(own)

	// String parameters come first in the frame, in order.
	next := f.texts.start
	for i, param := range f.Params {
		if param.Type != ir.String || param.Array != nil {
			continue
		}
		from := call.slots[i]
		if call.Args[i].Ref {
			from = int32(*m.numbers.int(from))
		}
		if f.texts.holds(from) { // in a recursive call, the argument has just been moved to the stack
			from += shift
		}
		if param.Ref {
			*m.numbers.int(m.outgoing[i]) = int64(from)
		} else {
			*m.texts.text(next) = *m.texts.text(from)
			next += textSize
		}
	}

	// Each call has its own local arrays. opCall passes their handles as if they were arguments.
	for i, array := range f.arrays {
		*m.numbers.int(m.outgoing[len(f.Params)+i]) = m.arrays.add(array)
	}

	m.held += int64(len(f.arrays)) * arraySize
}

// exit undoes enter, and passes a string result to the call if there is one.
func (m *Machine) exit(f *frame, call *site) {
	// Read the result before the caller's strings are restored over it.
	var result textValue
	returnsText := call != nil && call.Dst != nil && call.Type == ir.String
	if returnsText {
		result = *m.texts.text(m.slots[f.Result])
	}

	saved := m.texts.span(m.textTop, m.textTop+f.texts.size)
	copy(m.texts.span(f.texts.start, f.texts.end()), saved)
	clear(saved)
	m.textTop += f.texts.size
	for _, array := range f.arrays {
		handle := *m.numbers.int(m.slots[array])
		m.erase(m.array(handle))
		m.arrays.free = append(m.arrays.free, handle)
		m.held -= arraySize
	}
	if returnsText {
		*m.texts.text(call.slots[len(call.Args)]) = result
	}
}

// pop removes the newest entry from the stack.
func (m *Machine) pop() {
	top := m.topEntry()
	m.top += slotSize
	m.depth--
	switch top.kind {
	case loopEntry:
		m.top += loopSize - slotSize
	case eventEntry:
		m.endEvent()
	case callEntry:
		f := m.frames[m.sites[top.place/instrSize].Proc]
		m.exit(f, nil)
		copy(m.numbers.span(f.numbers.start, f.numbers.end()), m.numbers.span(m.top, m.top+f.numbers.size))
		m.top += f.numbers.size
	}
}

// unwind pops entries until the top of the stack is at the given offset.
func (m *Machine) unwind(to int32) {
	for m.top < to {
		m.pop()
	}
}
