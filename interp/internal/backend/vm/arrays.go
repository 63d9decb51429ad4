package vm

import (
	"fmt"
	"math"
	"slices"
	"unsafe"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
)

// arrayTable holds every array. An array variable's slot holds a handle, which is a byte offset into this table.
type arrayTable struct {
	first unsafe.Pointer // the address of all[0]
	all   []array
	free  []int64 // handles that can be used again
}

// array keeps its bounds twice. The counts that execute reads are zero unless
// the array exists and has that many dimensions, so one test covers all three.
type array struct {
	data                             unsafe.Pointer
	low, count                       int64 // if it has one dimension
	rowLow, rows, columnLow, columns int64 // if it has two

	bounds []ir.Range // nil until it exists
	length int64
	of     *ir.Var
	origin origin
}

const arraySize = int64(unsafe.Sizeof(array{}))

// add returns the handle of a new array, which has no bounds or elements yet.
func (t *arrayTable) add(of *ir.Var) (handle int64) {
	if last := len(t.free) - 1; last >= 0 {
		handle = t.free[last]
		t.free = t.free[:last]
	} else {
		handle = int64(len(t.all)) * arraySize
		t.all = append(t.all, array{})
		t.first = unsafe.Pointer(&t.all[0])
	}
	t.all[handle/arraySize].of = of
	return handle
}

func (m *Machine) array(handle int64) *array { return (*array)(unsafe.Add(m.arrays.first, handle)) }

// item returns the index of an element with one subscript, and whether it is within bounds.
// A subscript that is too low wraps round to a huge unsigned number, so one comparison tests both bounds.
func (a *array) item(subscript int64) (index int64, ok bool) {
	return subscript - a.low, uint64(subscript-a.low) < uint64(a.count)
}

// cell is item for two subscripts.
func (a *array) cell(row, column int64) (index int64, ok bool) {
	row = row - a.rowLow
	column = column - a.columnLow
	return row*a.columns + column, uint64(row) < uint64(a.rows) && uint64(column) < uint64(a.columns)
}

// elementAt returns the address of an element, with no check of bounds.
func elementAt[T elementType](a *array, index int64) *T {
	var element T
	return (*T)(unsafe.Add(a.data, index*int64(unsafe.Sizeof(element))))
}

type elementType interface {
	int16 | int32 | int64 | float32 | float64 | textValue
}

func elementSize(t ir.Type) int64 {
	if t == ir.String {
		return int64(textSize)
	}
	return int64(t.Bits() / 8)
}

func elements[T elementType](a *array) []T {
	return unsafe.Slice((*T)(a.data), a.length)
}

// onArray is the slow path of the instructions whose first operand is an array.
func (m *Machine) onArray(s *site) {
	a := m.array(*m.numbers.int(s.slots[0]))
	if a.origin == leftOver {
		m.noteLeftArray(s, a)
	}

	operands := s.slots[1:len(s.Args)]
	switch s.Op {
	case ir.Load:
		m.setResult(s, a.get(m.locate(a, operands)))
	case ir.Store:
		a.set(m.locate(a, operands[1:]), m.arg(s, 1))
	case ir.Erase:
		m.erase(a)
	case ir.Dim, ir.Resize:
		if a.bounds != nil && s.Op == ir.Dim {
			diag.Raise(diag.Duplicate, "this array exists already; ERASE it first")
		}
		bounds := make([]ir.Range, len(operands)/2)
		for i := range bounds {
			bounds[i] = ir.Range{Low: *m.numbers.int(operands[2*i]), High: *m.numbers.int(operands[2*i+1])}
		}
		m.resize(a, bounds)
	default:
		// What remains is Lowest and Highest.
		m.ensure(a, 1)
		dimension := m.arg(s, 1).Int
		if dimension < 1 || dimension > int64(len(a.bounds)) {
			a.wrongRank()
		}
		bound := a.bounds[dimension-1].High
		if s.Op == ir.Lowest {
			bound = a.bounds[dimension-1].Low
		}
		m.setResult(s, s.Fit(ir.Value{Int: bound}))
	}
}

func (a *array) wrongRank() {
	diag.Raise(diag.Subscript, fmt.Sprintf("the number of dimensions in this array is %d", len(a.bounds)))
}

// ensure makes an array that is used before any DIM.
func (m *Machine) ensure(a *array, rank int) {
	rule := a.of.Array
	switch {
	case a.bounds != nil:
	case rule.Shape != nil:
		m.create(a, rule.Shape)
	case rule.Auto != nil:
		m.create(a, slices.Repeat([]ir.Range{*rule.Auto}, rank))
	default:
		diag.Raise(rule.Missing, m.program.MissingHint(a.of))
	}
}

// locate returns the index of the element whose subscripts are in the given slots, or raises an error.
func (m *Machine) locate(a *array, subscripts []int32) (index int64) {
	m.ensure(a, len(subscripts))
	if len(subscripts) != len(a.bounds) {
		a.wrongRank()
	}
	for i, limits := range a.bounds {
		n := *m.numbers.int(subscripts[i])
		if n < limits.Low || n > limits.High {
			hint := fmt.Sprintf("the subscript is %d, and must be from %d to %d", n, limits.Low, limits.High)
			diag.Raise(m.subscriptError(n), hint)
		}
		index = index*(limits.High-limits.Low+1) + n - limits.Low
	}
	return index
}

func (m *Machine) subscriptError(n int64) diag.Kind {
	if n < 0 && m.program.Style.NegativeIsIllegal {
		return diag.IllegalCall
	}
	return diag.Subscript
}

// create allocates an array's elements, all zero or empty.
func (m *Machine) create(a *array, bounds []ir.Range) {
	// Count in floating point, since absurd bounds would overflow an integer before the memory limit refused them.
	length := 1.0
	for _, limits := range bounds {
		if limits.Low > limits.High {
			hint := fmt.Sprintf("an array cannot run from %d to %d", limits.Low, limits.High)
			diag.Raise(m.subscriptError(limits.High), hint)
		}
		length *= float64(uint64(limits.High-limits.Low)) + 1
	}

	bytes := int64(math.Min(length*float64(elementSize(a.of.Type)), 1<<62))
	m.hold(bytes)
	a.bounds = bounds
	a.length = int64(length)
	if a.of.Type == ir.String {
		// Strings hold pointers, so Go's collector must know their true type.
		a.data = unsafe.Pointer(unsafe.SliceData(make([]textValue, a.length)))
	} else {
		a.data = unsafe.Pointer(unsafe.SliceData(make([]int64, (bytes+slotSize-1)/slotSize)))
	}

	a.origin = m.sites[m.pc].frame.origin()
	a.setCounts()
}

// setCounts fills in the bounds that the fast path reads.
func (a *array) setCounts() {
	first := a.bounds[0]
	switch len(a.bounds) {
	case 1:
		a.low = first.Low
		a.count = a.length
	case 2:
		a.rowLow = first.Low
		a.rows = first.High - first.Low + 1
		a.columnLow = a.bounds[1].Low
		a.columns = a.length / a.rows
	}
}

// resize is create, but keeps any elements whose subscripts are within the new bounds.
func (m *Machine) resize(a *array, bounds []ir.Range) {
	if a.bounds != nil && len(a.bounds) != len(bounds) {
		a.wrongRank()
	}
	fresh := array{of: a.of}
	m.create(&fresh, bounds)
	for from := range a.length {
		if to, fits := reindex(from, a.bounds, bounds); fits {
			fresh.set(to, a.get(from))
		}
	}
	m.erase(a)
	*a = fresh
}

// reindex turns an element's index under the old bounds into its index under the new, if it lies within them.
func reindex(oldIndex int64, oldBounds, newBounds []ir.Range) (index int64, fits bool) {
	stride := int64(1)
	// The last subscript changes fastest, so take them off from the end.
	for i, old := range slices.Backward(oldBounds) {
		oldCount := old.High - old.Low + 1
		subscript := old.Low + oldIndex%oldCount
		oldIndex /= oldCount

		limits := newBounds[i]
		if subscript < limits.Low || subscript > limits.High {
			return 0, false
		}
		index += (subscript - limits.Low) * stride
		stride *= limits.High - limits.Low + 1
	}
	return index, true
}

// erase frees an array's elements, so that it no longer exists.
func (m *Machine) erase(a *array) {
	m.invalidate(a)
	m.held -= a.length * elementSize(a.of.Type)
	*a = array{of: a.of}
}

func (a *array) get(i int64) ir.Value {
	switch a.of.Type {
	case ir.Int16:
		return ir.Value{Int: int64(elements[int16](a)[i])}
	case ir.Int32:
		return ir.Value{Int: int64(elements[int32](a)[i])}
	case ir.Int64:
		return ir.Value{Int: elements[int64](a)[i]}
	case ir.Single:
		return ir.Value{Float: float64(elements[float32](a)[i])}
	case ir.Double:
		return ir.Value{Float: elements[float64](a)[i]}
	}
	return ir.Value{Text: elements[textValue](a)[i]}
}

func (a *array) set(i int64, v ir.Value) {
	switch a.of.Type {
	case ir.Int16:
		elements[int16](a)[i] = int16(v.Int)
	case ir.Int32:
		elements[int32](a)[i] = int32(v.Int)
	case ir.Int64:
		elements[int64](a)[i] = v.Int
	case ir.Single:
		elements[float32](a)[i] = float32(v.Float)
	case ir.Double:
		elements[float64](a)[i] = v.Float
	default:
		elements[textValue](a)[i] = v.Text
	}
}

func (m *Machine) arrayOf(v *ir.Var) *array {
	slot := m.slot(v)
	return m.array(*m.numbers.int(slot))
}

// Elements returns an array's bounds, or nil if it does not exist, and up to most of its first values.
func (m *Machine) Elements(v *ir.Var, most int64) (bounds []ir.Range, values []ir.Value) {
	a := m.arrayOf(v)
	for i := range min(a.length, most) {
		values = append(values, a.get(i))
	}
	return a.bounds, values
}

// Filled tells whether an array has been made.
func (m *Machine) Filled(v *ir.Var) bool { return m.arrayOf(v).bounds != nil }

// takeArray moves an array's elements from another machine, without copying them.
func (m *Machine) takeArray(to *ir.Var, other *Machine, from *ir.Var) {
	taken := *other.arrayOf(from)
	other.erase(other.arrayOf(from))
	taken.of = to
	if from.Type != to.Type {
		// The types differ only when 64-bit integers become doubles, which can be converted in place.
		for i, n := range elements[int64](&taken) {
			elements[float64](&taken)[i] = float64(n)
		}
	}

	m.erase(m.arrayOf(to))
	*m.arrayOf(to) = taken
	m.held += taken.length * elementSize(to.Type)
	if to.Type == ir.String {
		m.threshold = 0 // its strings have yet to be counted
	}
}
