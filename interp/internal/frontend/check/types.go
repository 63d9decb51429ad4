package check

import (
	"fmt"
	"maps"
	"slices"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// A shape is the type of a variable: a kind, or else a record.
type shape struct {
	kind   dialect.Type
	length int64 // of a fixed-length string
	record *record
}

// A record is a TYPE. The IR has none: a record variable is one variable for each leaf.
type record struct {
	name     string
	pos      diag.Pos
	declared []step           // the fields' declarations
	fields   map[string]field // nil until the declarations have been read
	leaves   []leaf
	reading  bool // readRecord is at work on it, so a use of it now is a cycle
}

type field struct {
	shape
	rank  int // how many dimensions it has, or 0 if it is no array
	first int // the index of its first leaf among the record's
}

// A leaf is a number or string somewhere within a record.
type leaf struct {
	shape
	path   string     // such as ".position.x"
	bounds []ir.Range // of the array fields that lead to it
}

// endOfRecord stands where END TYPE did, so that a TYPE's faults are found even if it is not used.
type endOfRecord struct {
	diag.Span
	record *record
}

// Limits on types.
const (
	maxLeaves      = 10_000 // numbers and strings in a record
	maxFixedLength = 32767  // characters in a fixed-length string
	maxRank        = 60     // dimensions of an array
)

func (s shape) leaves() []leaf {
	if s.record != nil {
		return s.record.leaves
	}
	return []leaf{{shape: s}}
}

func isText(kind dialect.Type) bool { return kind == dialect.String || kind == dialect.Char }

func isWhole(kind dialect.Type) bool {
	switch kind {
	case dialect.Boolean, dialect.Short, dialect.Long, dialect.Unsigned, dialect.Whole:
		return true
	}
	return false
}

// irType returns the IR type that holds a kind.
func irType(kind dialect.Type) ir.Type {
	switch kind {
	case dialect.Long:
		return ir.Int32
	case dialect.Unsigned, dialect.Whole:
		return ir.Int64
	case dialect.Single:
		return ir.Single
	case dialect.Double:
		return ir.Double
	case dialect.String, dialect.Char:
		return ir.String
	}
	return ir.Int16
}

const letterCount = 26

// letters gives the suffix that DEFINT and its kin have set for each initial, or 0.
type letters [letterCount]byte

func (l *letters) set(stmt *syntax.DefType) {
	for i := range l {
		if stmt.Letters&(1<<i) != 0 {
			l[i] = stmt.Suffix
		}
	}
}

// suffixOf returns the suffix that a name has or is taken to have.
func (c *Checker) suffixOf(name syntax.Name) byte {
	suffix := name.Suffix
	initial := syntax.LetterIndex(name.Key[0])
	if suffix == 0 && initial < letterCount {
		suffix = c.letters[initial]
	}
	// Where ! marks the default type, a and a! are one variable.
	if suffix == 0 && c.dialect.Suffixes['!'] == c.dialect.Default {
		return '!'
	}
	return suffix
}

// kindOf returns the kind of a name that has no AS.
func (c *Checker) kindOf(name syntax.Name, array bool) dialect.Type {
	if suffix := c.suffixOf(name); suffix != 0 {
		return c.dialect.Suffixes[suffix]
	}
	if c.survey.isDecimal(name.Key, array) {
		return c.dialect.Decimal
	}
	return c.dialect.Default
}

func (c *Checker) shapeOf(decl syntax.Decl) shape {
	if decl.As == nil {
		return shape{kind: c.kindOf(decl.Name, decl.Array)}
	}
	s := c.namedShape(decl.As)
	if suffix := decl.Name.Suffix; suffix != 0 && c.dialect.Suffixes[suffix] != s.kind {
		c.fail(decl, diag.TypeMismatch, "the name's suffix and AS give different types")
	}
	return s
}

func (c *Checker) namedShape(as *syntax.TypeName) shape {
	s := shape{kind: c.dialect.TypeNames[as.Key], record: c.records[as.Key]}
	if s.kind == dialect.NoType && s.record == nil {
		c.fail(as, diag.Syntax, c.withSuggestion("there is no such type", as.Text, c.typeNames))
	}
	if s.record != nil {
		s.kind = dialect.NoType
		c.readRecord(s.record)
	}
	if as.Length != nil {
		if s.kind != dialect.String {
			c.fail(as.Length, diag.Syntax, "only a STRING has a length")
		}
		s.length = c.constantInteger(as.Length)
		if s.length < 1 || s.length > maxFixedLength {
			c.fail(as.Length, diag.IllegalCall, "a fixed length is from 1 to 32767")
		}
	}
	return s
}

func (c *Checker) typeNames() []string {
	return slices.AppendSeq(slices.Collect(maps.Keys(c.dialect.TypeNames)), maps.Keys(c.records))
}

// MostAdvised is how many of a program's problems get a hint that takes a search of the whole program.
const MostAdvised = 100

// withSuggestion adds to a hint the candidate that word is most likely a slip for.
func (c *Checker) withSuggestion(hint, word string, candidates func() []string) string {
	if len(c.Problems) >= MostAdvised {
		return hint
	}
	names := candidates()
	c.countSteps(len(names))
	if near := diag.DidYouMean(word, slices.Values(names)); near != "" {
		return hint + "; " + near
	}
	return hint
}

func (c *Checker) constantInteger(x syntax.Expr) int64 {
	v := c.valueAs(x, dialect.Whole)
	if v.Class != ir.Const {
		c.fail(x, diag.Syntax, "this must be a constant")
	}
	return v.Value.Int
}

// readRecord works out a TYPE's fields from their declarations, unless that has been done.
func (c *Checker) readRecord(r *record) {
	if r.reading {
		c.fail(c.span, diag.Syntax, "the TYPE "+r.name+" cannot contain itself")
	}
	if r.fields != nil {
		return
	}

	// This may be called in the middle of another statement, so come back to that afterwards.
	line, span := c.line, c.span
	c.spend(nestedTypeCost)
	r.reading = true
	r.fields = map[string]field{}
	for _, s := range r.declared {
		c.line = s.line
		c.span = s.stmt.Where()
		for _, decl := range s.stmt.(*syntax.Declare).Items {
			_ = c.guarded(func() { c.addField(r, decl) })
		}
	}
	if len(r.leaves) == 0 {
		c.report(&diag.Error{Kind: diag.Syntax, Pos: r.pos, Hint: "a TYPE needs at least one field"})
		// Other code counts on a record's having a leaf.
		r.leaves = []leaf{{shape: shape{kind: c.dialect.Default}}}
	}
	r.reading = false
	c.line, c.span = line, span
}

func (c *Checker) addField(r *record, decl syntax.Decl) {
	if _, taken := r.fields[decl.Name.Key]; taken {
		c.fail(decl.Name, diag.Duplicate, "this TYPE already has a field with this name")
	}
	var bounds []ir.Range
	for _, bound := range decl.Bounds {
		limits := ir.Range{Low: c.base, High: c.constantInteger(bound.High)}
		if bound.Low != nil {
			limits.Low = c.constantInteger(bound.Low)
		}
		const widestBounds = 1 << 31
		if limits.Low > limits.High || uint64(limits.High-limits.Low) > widestBounds {
			c.fail(decl, diag.Subscript, "these bounds are out of order, or too far apart")
		}
		bounds = append(bounds, limits)
	}

	s := c.shapeOf(decl)
	if len(r.leaves)+len(s.leaves()) > maxLeaves {
		c.fail(decl, diag.TooComplex, fmt.Sprintf("the limit is %d fields in a TYPE", maxLeaves))
	}
	r.fields[decl.Name.Key] = field{shape: s, rank: len(bounds), first: len(r.leaves)}
	for _, l := range s.leaves() {
		c.spend(leafCost + len(decl.Name.Text) + len(l.path) + (len(bounds)+len(l.bounds))*boundCost)
		r.leaves = append(r.leaves, leaf{
			shape:  l.shape,
			path:   "." + decl.Name.Text + l.path,
			bounds: slices.Concat(bounds, l.bounds),
		})
	}
}
