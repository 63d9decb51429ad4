package memory

import "basic/interp/internal/backend/ir"

// Identity says which bytes a Variable stands for. Two Variables with equal identities share one address.
type Identity struct {
	Of     *ir.Var
	Place  int64 // which instance of it
	Offset int   // of the part that is meant
	Aspect Aspect
}

// Aspect is a way of seeing a variable.
type Aspect uint8

// The aspects.
const (
	Whole      Aspect = iota
	Element           // one item of an array, as VARPTR$ names it
	Characters        // of a string
)

// Variable is a program's variable or array, seen as the bytes that the original would have.
// Reading and writing stop at its end.
type Variable interface {
	Identity() Identity
	Size() int
	Read(offset, count int) []byte // the result must not be changed
	Write(offset int, data []byte)
	// Value and Set are for the number or string that holds an offset.
	Value(offset int) (ir.Value, ir.Type)
	Set(offset int, v ir.Value)
}

// Reference is a place within a variable.
type Reference struct {
	Variable
	Offset  int
	InArray bool
}

// Rest returns how many bytes there are from r to the end of its variable.
func (r Reference) Rest() int { return max(r.Size()-r.Offset, 0) }

// Alone returns the one value at r as a variable of its own.
func (r Reference) Alone() Variable { return element{r} }

// An element is one number or string within a variable.
type element struct{ Reference }

func (e element) Identity() Identity {
	id := e.Variable.Identity()
	id.Offset = e.Offset
	id.Aspect = Element
	return id
}

func (e element) Size() int {
	_, t := e.Value(0)
	if t == ir.String {
		return 1 // its characters are a variable of their own; see Text
	}
	return t.Bits() / 8
}

func (e element) Read(offset, count int) []byte { return e.Variable.Read(e.Offset+offset, count) }
func (e element) Write(offset int, data []byte) { e.Variable.Write(e.Offset+offset, data) }
func (e element) Value(int) (ir.Value, ir.Type) { return e.Variable.Value(e.Offset) }
func (e element) Set(_ int, v ir.Value)         { e.Variable.Set(e.Offset, v) }

// Text returns the characters of the string at r as a variable of their own.
func (r Reference) Text() Variable { return characters{element{r}} }

// characters is the text of a string, seen as one byte for each character.
type characters struct{ element }

func (c characters) Identity() Identity {
	id := c.element.Identity()
	id.Aspect = Characters
	return id
}

func (c characters) Size() int {
	v, _ := c.Value(0)
	return len(v.Text)
}

func (c characters) Read(offset, count int) (data []byte) {
	v, _ := c.Value(0)
	for _, code := range v.Text.Slice(int64(offset), int64(count)) {
		data = append(data, byte(code))
	}
	return data
}

func (c characters) Write(offset int, data []byte) {
	v, _ := c.Value(0)
	v.Text = v.Text.Clone() // other strings may share its storage
	for i, b := range data {
		if offset+i >= len(v.Text) {
			break
		}
		v.Text[offset+i] = rune(b)
	}
	c.Set(0, v)
}
