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
	declared []step
	fields   map[string]field // nil until the declarations have been read
	leaves   []leaf
	reading  bool
}

type field struct {
	shape
	rank  int
	first int // of its leaves
}

// A leaf is a number or string somewhere within a record.
type leaf struct {
	shape
	path   string
	bounds []ir.Range // of the array fields that lead to it
}

// endOfRecord stands where END TYPE did, so that a TYPE's faults are found even if it is not used.
type endOfRecord struct {
	diag.Span
	record *record
}

// Limits on types.
const (
	mostLeaves   = 10_000
	longestFixed = 32767
	mostRank     = 60
)

func (s shape) leaves() []leaf {
	if s.record != nil {
		return s.record.leaves
	}
	return []leaf{{shape: s}}
}

func isText(kind dialect.Type) bool  { return kind >= dialect.String }
func isWhole(kind dialect.Type) bool { return kind >= dialect.Boolean && kind <= dialect.Whole }

// held returns the IR type that holds a kind.
func held(kind dialect.Type) ir.Type {
	return [...]ir.Type{
		dialect.Boolean: ir.Int16, dialect.Short: ir.Int16, dialect.Long: ir.Int32, dialect.Unsigned: ir.Int64,
		dialect.Whole: ir.Int64, dialect.Single: ir.Single, dialect.Double: ir.Double,
		dialect.String: ir.String, dialect.Char: ir.String,
	}[kind]
}

// letters gives the suffix that DEFINT and its kin have set for each initial, or 0.
type letters [26]byte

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
	if initial := syntax.LetterIndex(name.Key[0]); suffix == 0 && initial < 26 {
		suffix = c.letters[initial]
	}
	if suffix == 0 && c.d.Suffixes['!'] == c.d.Default {
		return '!'
	}
	return suffix
}

// kindOf returns the kind of a name that has no AS.
func (c *Checker) kindOf(name syntax.Name, array bool) dialect.Type {
	if suffix := c.suffixOf(name); suffix != 0 {
		return c.d.Suffixes[suffix]
	}
	if c.survey.isDecimal(name.Key, array) {
		return c.d.Decimal
	}
	return c.d.Default
}

func (c *Checker) shapeOf(decl syntax.Decl) shape {
	if decl.As == nil {
		return shape{kind: c.kindOf(decl.Name, decl.Array)}
	}
	s := c.namedShape(decl.As)
	if suffix := decl.Name.Suffix; suffix != 0 && c.d.Suffixes[suffix] != s.kind {
		c.fail(decl, diag.TypeMismatch, "the name's suffix and AS give different types")
	}
	return s
}

func (c *Checker) namedShape(as *syntax.TypeName) shape {
	s := shape{kind: c.d.TypeNames[as.Key], record: c.records[as.Key]}
	if s.kind == dialect.NoType && s.record == nil {
		known := append(slices.Collect(maps.Keys(c.d.TypeNames)), slices.Collect(maps.Keys(c.records))...)
		c.fail(as, diag.Syntax, withSuggestion("there is no such type", as.Text, known))
	}
	if s.record != nil {
		s.kind = dialect.NoType
		c.readRecord(s.record)
	}
	if as.Length != nil {
		if s.kind != dialect.String {
			c.fail(as.Length, diag.Syntax, "only a STRING has a length")
		}
		if s.length = c.constantInteger(as.Length); s.length < 1 || s.length > longestFixed {
			c.fail(as.Length, diag.IllegalCall, "a fixed length is from 1 to 32767")
		}
	}
	return s
}

func withSuggestion(hint, word string, candidates []string) string {
	if near := diag.DidYouMean(word, slices.Values(candidates)); near != "" {
		return hint + "; " + near
	}
	return hint
}

func (c *Checker) constantInteger(x syntax.Expr) int64 {
	v := c.as(x, dialect.Whole)
	if v.Class != ir.Const {
		c.fail(x, diag.Syntax, "this must be a constant")
	}
	return v.Value.Int
}

func (c *Checker) readRecord(r *record) {
	if r.reading {
		c.fail(c.span, diag.Syntax, "the TYPE "+r.name+" cannot contain itself")
	}
	if r.fields != nil {
		return
	}
	line, span := c.line, c.span
	r.reading, r.fields = true, map[string]field{}
	for _, s := range r.declared {
		c.line, c.span = s.line, s.stmt.Where()
		for _, decl := range s.stmt.(*syntax.Declare).Items {
			_ = c.guarded(func() { c.addField(r, decl) })
		}
	}
	if len(r.leaves) == 0 {
		c.report(&diag.Error{Kind: diag.Syntax, Pos: r.pos, Hint: "a TYPE needs at least one field"})
		r.leaves = []leaf{{shape: shape{kind: c.d.Default}}}
	}
	c.line, c.span, r.reading = line, span, false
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
		if limits.Low > limits.High || uint64(limits.High-limits.Low) > 1<<31 {
			c.fail(decl, diag.Subscript, "these bounds are out of order, or too far apart")
		}
		bounds = append(bounds, limits)
	}
	s := c.shapeOf(decl)
	if len(r.leaves)+len(s.leaves()) > mostLeaves {
		c.fail(decl, diag.TooComplex, fmt.Sprintf("the limit is %d fields in a TYPE", mostLeaves))
	}
	r.fields[decl.Name.Key] = field{s, len(bounds), len(r.leaves)}
	for _, l := range s.leaves() {
		r.leaves = append(r.leaves, leaf{l.shape, "." + decl.Name.Text + l.path, slices.Concat(bounds, l.bounds)})
	}
}
