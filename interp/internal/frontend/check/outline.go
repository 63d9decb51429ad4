package check

import (
	"slices"
	"strconv"
	"strings"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// A step is a statement or, with none, the start of a line.
type step struct {
	line *syntax.Placed
	stmt syntax.Stmt
}

// A labelKey is a line's number, or a label's name.
type labelKey struct {
	number int
	name   string
}

func keyOf(label syntax.Label) labelKey { return labelKey{label.Number, label.Key} }

func (k labelKey) String() string {
	if k.name != "" {
		return k.name
	}
	return strconv.Itoa(k.number)
}

func labelsOf(line *syntax.Placed) (keys []labelKey) {
	if line.Number != diag.NoNumber {
		keys = append(keys, labelKey{number: line.Number})
	}
	if line.Label != nil {
		keys = append(keys, labelKey{diag.NoNumber, line.Label.Key})
	}
	return keys
}

// An outliner deals steps out to the bodies that they belong to.
type outliner struct {
	*Checker
	top     *body // the main program, or what was typed
	found   []*procedure
	open    *procedure // the procedure that the text is in, if any
	record  *record    // the TYPE that the text is in, if any
	letters letters    // the default types at this point in the text

	// These are for a dialect in which a procedure ends at its RETURN.
	nesting syntax.Nesting // the blocks that are open within the procedure
	ended   bool           // its last statement may have been its end
}

// outline finds everything that can be used before it is reached: procedures, types, labels and DATA.
func (c *Checker) outline(lines []syntax.Placed, top *body) []*procedure {
	o := outliner{Checker: c, top: top, letters: c.letters}
	top.steps = make([]step, 0, 2*len(lines))
	for i := range lines {
		c.line = &lines[i]
		c.span = diag.Span{}
		o.startLine()
		for _, stmt := range c.line.Stmts {
			c.span = stmt.Where()
			_ = c.guarded(func() { o.add(stmt) })
		}
		syntax.Walk(c.line.Stmts, o.notice)
	}
	if o.open != nil && !o.ended {
		o.report(o.open.unclosed(c.dialect))
	}
	if o.record != nil {
		o.report(&diag.Error{Kind: diag.Syntax, Pos: o.record.pos, Hint: "this TYPE has no END TYPE"})
	}
	return o.found
}

func (o *outliner) current() *body {
	if o.open != nil {
		return o.open.body
	}
	return o.top
}

func (o *outliner) startLine() {
	if o.ended && o.line.Label == nil && len(o.line.Stmts) > 0 {
		o.open = nil
		o.ended = false
	}
	o.addLine(o.current())
	for _, key := range labelsOf(o.line) {
		// RESTORE of this line goes to the next item that is added.
		if _, taken := o.dataAt[key]; !taken && o.unit == nil {
			o.dataAt[key] = len(o.Program.Data)
		}
	}
}

func (o *outliner) addLine(b *body) {
	b.steps = append(b.steps, step{line: o.line})
	for _, key := range labelsOf(o.line) {
		span := diag.Span{End: int32(len(o.line.Text))}
		if key.name != "" {
			span = o.line.Label.Span
		}
		o.addLabel(b, key, span)
	}
}

func (o *outliner) addLabel(b *body, key labelKey, at diag.Span) {
	if b.labels[key] != nil {
		o.report(o.errorAt(at, diag.Duplicate, "an earlier line is also called "+key.String()))
		return
	}
	b.labels[key] = &ir.Label{Name: key.String()}
}

// add gives a statement to the body or the TYPE that it belongs to.
func (o *outliner) add(stmt syntax.Stmt) {
	if o.record != nil && o.addField(stmt) {
		return
	}
	// A statement after the final RETURN, on the same line, is outside the procedure.
	_, isLabel := stmt.(*syntax.Place)
	if o.ended && !isLabel && stmt != o.line.Stmts[0] {
		o.open = nil
	}
	o.ended = false

	switch stmt := stmt.(type) {
	case *syntax.Record:
		o.record = &record{name: stmt.Name.Text, pos: o.pos(stmt.Span)}
		if o.records[stmt.Name.Key] != nil && o.unit == nil {
			o.fail(stmt.Name, diag.Duplicate, "there is already a TYPE with this name")
		}
		o.records[stmt.Name.Key] = o.record
		return
	case *syntax.Proc:
		if stmt.Body == nil && !stmt.Prototype {
			o.openProcedure(stmt)
			return
		}
	case *syntax.Clause:
		if o.closeProcedure(stmt) {
			return
		}
	case *syntax.Result:
		// A RETURN outside every block ends the procedure, unless a label leads past it.
		o.ended = o.open != nil && !o.nesting.Open()
	}

	if o.open != nil && o.has(dialect.EndsAtReturn) {
		o.nesting.Add(&syntax.Line{Stmts: []syntax.Stmt{stmt}})
	}
	b := o.current()
	b.steps = append(b.steps, step{o.line, stmt})
	if place, ok := stmt.(*syntax.Place); ok {
		o.addLabel(b, keyOf(place.Label), place.Span)
	}
}

// addField takes a statement within a TYPE. It returns false if the statement must go to the body as well.
func (o *outliner) addField(stmt syntax.Stmt) bool {
	switch stmt := stmt.(type) {
	case *syntax.Bad:
		return false
	case *syntax.Declare:
		if stmt.Word == "" || stmt.Word == "DIM" {
			o.record.declared = append(o.record.declared, step{o.line, stmt})
			return true
		}
	case *syntax.Clause:
		if stmt.Word == "END TYPE" {
			o.top.steps = append(o.top.steps, step{o.line, &endOfRecord{stmt.Span, o.record}})
			o.record = nil
			return true
		}
	}
	if decl, ok := fieldOf(stmt); ok {
		field := &syntax.Declare{Span: decl.Span, Items: []syntax.Decl{decl}}
		o.record.declared = append(o.record.declared, step{o.line, field})
		return true
	}
	// The END TYPE is probably missing. Close the TYPE, so that this is the only fault.
	o.record = nil
	o.fail(stmt, diag.Syntax, "expected a field, such as size AS INTEGER, or END TYPE")
	return true
}

// fieldOf takes a line such as "name$" or "marks(3)", which parses as a call, for the field that it is.
func fieldOf(stmt syntax.Stmt) (syntax.Decl, bool) {
	call, ok := stmt.(*syntax.Call)
	if !ok || !call.Implicit || len(call.Args) > 1 {
		return syntax.Decl{}, false
	}
	decl := syntax.Decl{Span: call.Span, Name: call.Name}
	if call.Args != nil {
		bound, isBound := call.Args[0].(*syntax.Paren)
		if !isBound {
			return syntax.Decl{}, false
		}
		decl.Array = true
		decl.Bounds = []syntax.Bound{{High: bound}}
	}
	return decl, true
}

func (o *outliner) openProcedure(stmt *syntax.Proc) {
	if o.open != nil {
		o.report(o.open.unclosed(o.dialect))
	}
	o.open = o.define(stmt)
	o.nesting = syntax.Nesting{}
	o.addLine(o.open.body)
	o.top.headings = append(o.top.headings, o.line)
}

// closeProcedure ends the open procedure if stmt is END SUB or the like, and tells whether it is.
func (o *outliner) closeProcedure(stmt *syntax.Clause) bool {
	if stmt.Word == "BEGIN" && o.open != nil {
		o.report(o.open.unclosed(o.dialect))
		o.open = nil
	}
	if stmt.Word != "END SUB" && stmt.Word != "END FUNCTION" && stmt.Word != "END DEF" {
		return false
	}
	open := o.open
	o.open = nil
	if open == nil {
		o.fail(stmt, diag.Syntax, "there is no "+strings.TrimPrefix(stmt.Word, "END ")+" for this to end")
	} else if stmt.Word != "END "+open.decl.Word {
		o.fail(stmt, diag.Syntax, "expected END "+open.decl.Word)
	}
	return true
}

func (o *outliner) define(stmt *syntax.Proc) *procedure {
	p := &procedure{body: newBody(scope{}), decl: stmt, line: o.line, letters: o.letters}
	p.procedure = p
	p.Name = stmt.Name.Spelling()
	isLateDef := stmt.Word == "DEF" && o.has(dialect.LateDefs)
	p.late = isLateDef && o.unit == nil
	p.Transparent = isLateDef

	// FNA and FNA$ are different functions. Other procedures clash whatever their suffixes.
	clashes := func(other *procedure) bool {
		return stmt.Word != "DEF" || other.decl.Name.Suffix == stmt.Name.Suffix
	}
	key := stmt.Name.Key
	if o.unit != nil {
		// A definition at the prompt replaces the old one. The list is copied, since Immediate may undo this.
		o.procs[key] = slices.DeleteFunc(slices.Clone(o.procs[key]), clashes)
	} else if !p.late && slices.ContainsFunc(o.procs[key], clashes) {
		o.report(o.errorAt(stmt.Name, diag.Duplicate, stmt.Name.Spelling()+" is defined twice"))
	}
	o.procs[key] = append(o.procs[key], p)
	o.found = append(o.found, p)
	return p
}

// notice takes in what counts wherever it stands, even within a one-line IF.
func (o *outliner) notice(stmt syntax.Stmt) {
	switch stmt := stmt.(type) {
	case *syntax.Bad:
		o.current().damaged = true
		if stmt.Skipped && o.badCommon == nil && o.unit == nil {
			o.badCommon = o.errorAt(stmt, stmt.Err.Kind, stmt.Err.Hint)
		}
	case *syntax.DefType:
		o.letters.set(stmt)
		o.current().retypes = true
	case *syntax.OptionBase:
		o.base = stmt.Base
	case *syntax.Proc:
		if stmt.Body != nil {
			o.define(stmt)
		}
	case *syntax.Data:
		o.addData(stmt)
	case *syntax.Jump:
		if stmt.Word == "ON ERROR" || stmt.Word == "ON ERROR RESUME NEXT" {
			o.Program.Traps = true
			o.Program.Catches = true
		}
	case *syntax.Command:
		if namesHandler(stmt) {
			o.Program.Traps = true
			o.Program.Listens = true
		}
	case *syntax.Clause:
		if o.unit == nil && stmt.Word == "TRON" {
			o.Program.Debug = true
		}
	}
}

func (o *outliner) addData(stmt *syntax.Data) {
	if o.unit != nil {
		return
	}
	for _, item := range stmt.Items {
		o.Program.Data = append(o.Program.Data, ir.Datum{
			Text:      o.dialect.Style.Charset.Encode(item.Text),
			Quoted:    item.Quoted,
			Malformed: item.Malformed,
			Pos:       o.pos(item.Span),
		})
	}
}
