package check

import (
	"slices"

	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// Survey is what must be known of all the lines before any one is checked. Lines
// can be added singly, so the prompt keeps it up to date without compiling.
type Survey struct {
	dialect  *dialect.Dialect
	defined  map[string]bool   // names of procedures and types
	promised map[string]string // what DECLARE says that a name is
	fields   map[string]bool   // names that FIELD uses
	erased   map[string]bool   // names of the arrays that ERASE frees
	ownNames map[nameKey]bool  // the offered names that the program uses for itself

	usesRecords bool // a PUT writes what PRINT # has left in a record
	Merges      bool // a CHAIN MERGE may bring lines, types and functions
	decimals
}

// NewSurvey surveys a program. What was typed at the prompt carries over from earlier, which may be nil.
func NewSurvey(lines []syntax.Placed, d *dialect.Dialect, earlier *Survey) *Survey {
	s := &Survey{
		dialect:  d,
		defined:  map[string]bool{},
		promised: map[string]string{},
		fields:   map[string]bool{},
		erased:   map[string]bool{},
		ownNames: map[nameKey]bool{},
		decimals: decimals{
			decimal: map[node]bool{},
			flows:   map[node][]node{},
			typed:   map[node]bool{},
		},
	}
	if earlier != nil {
		for n := range earlier.typed {
			s.typed[n] = true
			s.mark(n)
		}
	}
	for _, line := range lines {
		s.Add(line.Line)
	}
	if d.Has(dialect.InferDecimals) {
		s.matchData(lines)
	}
	s.scope = ""
	return s
}

// Add takes account of a line of the program.
func (s *Survey) Add(line *syntax.Line) {
	syntax.Walk(line.Stmts, func(stmt syntax.Stmt) {
		s.noteOwnNames(stmt)
		switch stmt := stmt.(type) {
		case *syntax.Proc:
			s.defined[stmt.Name.Key] = true
			if stmt.Prototype {
				s.promised[stmt.Name.Key] = stmt.Word
			}
		case *syntax.Record:
			s.defined[stmt.Name.Key] = true
		case *syntax.Declare:
			for _, item := range stmt.Items {
				if stmt.Word == "ERASE" && s.dialect.Has(dialect.EraseFrees) {
					s.erased[item.Name.Key] = true
				}
			}
		case *syntax.Transfer:
			s.usesRecords = s.usesRecords || stmt.Variable == nil
		case *syntax.Chain:
			s.Merges = s.Merges || stmt.Merge
		case *syntax.Field:
			for _, ref := range stmt.Targets {
				s.fields[ref.Name.Key] = true
			}
		}
	})
	if s.dialect.Has(dialect.InferDecimals) {
		s.follow(line)
	}
}

// Defines tells whether a procedure or a type has this name.
func (s *Survey) Defines(name syntax.Name) bool { return s.defined[name.Key] }

// programWords are the statements that use the program's lines or DATA even if they name no line.
var programWords = []string{"READ", "RESTORE", "RUN", "CHAIN", "RETURN", "RESUME"}

// mainWords are the statements that belong in the main program when they are typed.
var mainWords = []string{
	"RUN", "CHAIN", "RETURN", "RESUME", "CLEAR", "DIM", "REDIM", "CONST", "COMMON", "DEF", "SUB", "FUNCTION", "TYPE",
}

// NeedsMain tells whether a line typed at the prompt is meant for the main program, even after an error in a procedure.
func (s *Survey) NeedsMain(line *syntax.Line) bool {
	return len(line.Jumps) > 0 || slices.ContainsFunc(line.Tokens(s.dialect), func(token syntax.Token) bool {
		return token.Kind == syntax.Keyword && slices.Contains(mainWords, token.Text)
	})
}

// NeedsProgram tells whether a line typed at the prompt uses the program's lines, procedures or DATA.
func (s *Survey) NeedsProgram(line *syntax.Line) bool {
	return len(line.Jumps) > 0 || slices.ContainsFunc(line.Tokens(s.dialect), func(token syntax.Token) bool {
		if token.Kind != syntax.Identifier {
			return token.Kind == syntax.Keyword && slices.Contains(programWords, token.Text)
		}
		name := token.Text
		if s.dialect.Suffixes[name[len(name)-1]] != dialect.NoType {
			name = name[:len(name)-1]
		}
		return s.defined[s.dialect.Key(name)] || s.dialect.Key(name) == "FN"
	})
}
