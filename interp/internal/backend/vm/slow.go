package vm

import (
	"unsafe"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
)

// arg returns the value of an instruction's operand.
func (m *Machine) arg(s *site, i int) ir.Value { return m.read(s.Args[i].Type, s.slots[i]) }

// setResult stores an instruction's result.
func (m *Machine) setResult(s *site, v ir.Value) { m.write(s.Type, s.slots[len(s.Args)], v) }

// slow does the whole of one instruction, and moves on.
func (m *Machine) slow(s *site, op opcode) *Stop {
	switch {
	case s.routine != nil:
		m.call(s)
	case s.Op == ir.Add && s.Type == ir.String:
		m.join(s)
	case s.Op.IsPure():
		if s.Watched {
			m.noteRemainder(s)
		}

		// An operation with one operand gets it twice, and ignores the second.
		m.setResult(s, ir.Evaluate(s.Instr, m.arg(s, 0), m.arg(s, len(s.Args)-1)))
	case s.Op == ir.Fetch:
		m.setResult(s, m.read(s.Type, int32(*m.numbers.int(s.slots[0]))))
	case s.Op == ir.Expose:
		m.setResult(s, ir.Value{Int: m.runtime.Expose(m.expose(s))})
	case s.Op == ir.Require:
		m.require(s.Instr)
	case s.Op.IsOnArray():
		m.onArray(s)
	default:
		return m.transfer(s, op)
	}

	m.pc++
	return nil
}

// call runs a built-in routine. It moves values field by field, since copying them whole takes longer than many
// routines do.
func (m *Machine) call(s *site) {
	args := m.args[:len(s.Args)]
	count := len(s.Args)
	for i, v := range s.Args {
		arg := &args[i]
		slot := s.slots[i]
		switch v.Type {
		case ir.Single:
			arg.Float = float64(*m.numbers.single(slot))
		case ir.Double:
			arg.Float = *m.numbers.double(slot)
		case ir.String:
			arg.Text = *m.texts.text(slot)
		default:
			arg.Int = *m.numbers.int(slot)
		}
	}

	result := s.routine.Run(m.runtime, args)
	slot := s.slots[count]
	switch {
	case s.Dst == nil:
	case s.Type == ir.String:
		// A result that shares the first argument's storage takes no new memory.
		takesString := count > 0 && s.Args[0].Type == ir.String
		isShared := takesString && cap(result.Text) > 0 && cap(args[0].Text) > 0 &&
			storageEnd(result.Text) == storageEnd(args[0].Text)
		if !isShared {
			if len(result.Text) > 1 {
				m.Reserve(int64(cap(result.Text)) * text.CharSize)
			}
			m.keep(result.Text)
		}
		*m.texts.text(slot) = result.Text
		// These cases store a number that plainly fits. Fit checks the rest.
	case s.Type == ir.Single && finite(float32(result.Float)):
		*m.numbers.single(slot) = float32(result.Float)
	case s.Type == ir.Double && finite(result.Float):
		*m.numbers.double(slot) = result.Float
	case s.Type == ir.Int64 || s.Type.IsInt() && result.Int == int64(int16(result.Int)):
		*m.numbers.int(slot) = result.Int
	default:
		m.setResult(s, s.Fit(result))
	}
}

// storageEnd returns the address of the last character that s has room for.
// It is the same for strings that share storage.
func storageEnd(s textValue) unsafe.Pointer {
	if cap(s) == 0 {
		return nil
	}
	return unsafe.Pointer(&s[:cap(s)][cap(s)-1])
}

// join concatenates two strings. It leaves room to grow in one that is being built up, as by A$ = A$ + B$.
func (m *Machine) join(s *site) {
	x, y := *m.texts.text(s.slots[0]), *m.texts.text(s.slots[1])
	room := s.Dst == s.Args[0] || len(x) > text.SharedUpTo
	if x.CanGrow(len(y)) {
		*m.texts.text(s.slots[2]) = text.Concat(x, y, room)
		return
	}

	length := int64(len(x) + len(y))
	if room {
		length += length / 2
	}
	m.Reserve(length * text.CharSize)
	m.renewBlock() // machine code may have left this to the VM for want of room
	m.write(ir.String, s.slots[2], ir.Value{Text: text.Concat(x, y, room)})
}

// transfer does the instructions that may go somewhere other than the next.
func (m *Machine) transfer(s *site, op opcode) *Stop {
	next := m.pc + 1
	switch s.Op {
	case ir.ForStep:
		if m.step(s.Instr, s.slots[0], s.slots[1], s.slots[2]) {
			next = m.labels[s.Target]
		}
	case ir.Gosub, ir.Return, ir.ReturnTo, ir.Call, ir.Leave, ir.LoopDrop, ir.LoopPush, ir.LoopNext:
		next = m.onStack(s, op)
	case ir.OnError, ir.SkipErrors, ir.Resume, ir.ResumeNext, ir.ResumeAt:
		next = m.onError(s)
	case ir.Stmt:
		next = m.poll()
	case ir.Fail:
		// Raise fills in the error's position, so give it a copy.
		err := *s.Err
		panic(&err)
	case ir.Clear:
		m.clear()
	case ir.Trace:
		m.Tracing = m.arg(s, 0).Int != 0
		m.arm()
	case ir.Stop:
		m.pc = next
		m.atHook = false
		return &Stop{Reason: Paused, Pos: s.Pos}
	case ir.Chain:
		return &Stop{
			Reason: Chained,
			Link:   s.Link,
			File:   m.runtime.Style.Charset.Decode(m.arg(s, 0).Text),
			Line:   m.arg(s, 1).Int,
		}
	case ir.EndOfPrompt:
		// Slots are never freed, so empty these, or their strings would count against the memory limit for ever.
		for _, v := range s.frame.Locals {
			m.write(v.Type, m.slot(v), ir.Value{})
		}
		return &Stop{Reason: Finished}
	default:
		if s.Op == ir.EndOfText && m.failure != nil {
			diag.Raise(diag.NoResume, "the program ended within its error handler")
		}
		m.runtime.Files.CloseAll()
		return &Stop{Reason: Ended}
	}

	m.pc = next
	return nil
}

// step advances a loop's counter, and tells whether the loop goes on.
func (m *Machine) step(loop *ir.Instr, counter, limit, step int32) bool {
	t := loop.Type
	by := m.read(t, step)
	value := ir.Evaluate(&ir.Instr{Op: ir.Add, Type: t, Args: loop.Args}, m.read(t, counter), by)
	m.write(t, counter, value)
	if by.Int < 0 || by.Float < 0 {
		return ir.GreaterOrEqual.Holds(t, value, m.read(t, limit))
	}
	return ir.LessOrEqual.Holds(t, value, m.read(t, limit))
}

// clear does CLEAR: it closes the files, empties the stacks, rewinds DATA and resets every global.
func (m *Machine) clear() {
	m.runtime.Files.CloseAll()
	m.Abandon()
	m.runtime.Rewind()
	for _, v := range m.program.Globals {
		if slot := m.slot(v); v.Array != nil {
			m.erase(m.array(*m.numbers.int(slot)))
		} else {
			m.write(v.Type, slot, v.Value)
		}
	}
}
