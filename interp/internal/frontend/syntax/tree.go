package syntax

import (
	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/base/diag"
)

// Line is one parsed line.
type Line struct {
	Size     int    // in tokens
	Text     string // as it was typed
	Number   int    // or diag.NoNumber
	Label    *Name  // that starts the line, or nil
	Stmts    []Stmt
	Err      *diag.Error // the fault of the first Bad statement, or nil
	Warnings []*diag.Error
	Calls    []*Ref  // every name with arguments, in any expression
	Jumps    []Label // every line that a statement names
	Include  *Text   // the file that $INCLUDE names

	reading
	ignored    int  // how many bytes were skipped unread
	colonAfter bool // THEN has a colon after it, and the line does not show whether that starts a block
}

// Node is anything with a place in its line.
type Node interface{ Where() diag.Span }

// Name is an identifier.
type Name struct {
	diag.Span
	Text   string // as typed, without the suffix
	Key    string // as the dialect compares it
	Suffix byte   // or 0
}

// Spelling returns the name as typed.
func (n Name) Spelling() string {
	if n.Suffix == 0 {
		return n.Text
	}
	return n.Text + string(rune(n.Suffix))
}

// Label names a line, by number or else by Key.
type Label struct {
	diag.Span
	Number int
	Key    string
}

// Expr is an expression.
type Expr Node

// Stmt is a statement.
type Stmt Node

// Expressions.
type (
	// Number is a numeral, whose type the checker settles.
	Number struct {
		diag.Span
		Text string
	}
	// Text is a string literal.
	Text struct {
		diag.Span
		Value string
	}
	// Truth is TRUE or FALSE.
	Truth struct {
		diag.Span
		Value bool
	}
	// Ref is a variable, an element or a call: only the checker can tell which.
	Ref struct {
		diag.Span
		Name   Name // may hold dots, which pick fields if it starts with a record
		Parens bool // brackets follow the name, even if they are empty
		Args   []Expr
		Field  *Ref // what follows ")."
		IsCall bool // written so that it can only be a call
	}
	// Builtin is a call of a built-in function.
	Builtin struct {
		diag.Span
		Name string
		Args []Expr
	}
	// Unary is a sign or NOT.
	Unary struct {
		diag.Span
		Op string
		X  Expr
	}
	// Binary is an operator between two operands.
	Binary struct {
		diag.Span
		Op   string
		X, Y Expr
	}
	// Paren keeps its brackets, since they make an argument pass by value.
	Paren struct {
		diag.Span
		X Expr
	}
	// Paper is the file that LPRINT prints to.
	Paper struct{ diag.Span }
	// Fault is the body of a DEF FN that does not parse. It raises its error only when the function is called.
	Fault struct {
		*Bad
		Calls []*Ref // those that were read before the fault
	}
	// Target is a line that a declared statement names.
	Target struct{ Label }
	// Unsupported is a statement or function that needs a feature we lack.
	Unsupported struct {
		diag.Span
		Word, Feature string
	}
)

// Assignments.
type (
	// Assign is LET.
	Assign struct {
		diag.Span
		Target  *Ref
		Value   Expr
		Defines bool // in atari, makes the name local
	}
	// Overwrite is MID$ as a statement, LSET or RSET.
	Overwrite struct {
		diag.Span
		Word          string
		Target        *Ref
		Start, Length Expr
		Value         Expr
	}
	// Swap exchanges two variables.
	Swap struct {
		diag.Span
		X, Y *Ref
	}
)

// Control flow.
type (
	// If is the one-line form.
	If struct {
		diag.Span
		Cond       Expr
		Then, Else []Stmt
	}
	// Clause is a statement that opens, divides or closes a block, or one with
	// nothing but a keyword. Word is "IF", "ELSEIF", "ELSE", "END IF", "WHILE",
	// "WEND", "DO", "LOOP", "SELECT", "END SELECT", "EXIT FOR", "END SUB", "END",
	// "STOP", "BEGIN" and so on.
	Clause struct {
		diag.Span
		Word  string
		Value Expr // the condition or selector
		Until bool // the condition of DO or LOOP follows UNTIL, not WHILE
	}
	// For starts a counted loop.
	For struct {
		diag.Span
		Counter        *Ref
		From, To, Step Expr
	}
	// Next ends one counted loop.
	Next struct {
		diag.Span
		Counter *Ref // or nil
	}
	// Case starts an arm of SELECT CASE; CASE ELSE has no tests.
	Case struct {
		diag.Span
		Tests []CaseTest
	}
	// CaseTest is "IS Op Value", or "Value TO High".
	CaseTest struct {
		Op          string
		Value, High Expr
	}
	// Jump is a statement that may name a line: GOTO, GOSUB, RETURN, RESTORE,
	// RESUME, RESUME NEXT, ON ERROR or RUN.
	Jump struct {
		diag.Span
		Word   string
		Target *Label
	}
	// Place is a label that does not start its line.
	Place struct {
		diag.Span
		Label Label
	}
	// On is ON ... GOTO or ON ... GOSUB.
	On struct {
		diag.Span
		Index   Expr
		Gosub   bool
		Targets []Label // a gap has neither a number nor a key
	}
	// Result is atari's RETURN, which ends a FUNCTION, a SUB or a GOSUB.
	Result struct {
		diag.Span
		Value Expr
	}
	// Call runs a SUB.
	Call struct {
		diag.Span
		Name     Name
		Args     []Expr
		Implicit bool // no CALL before it, so it may be a mistyped keyword
	}
	// Chain starts another program: CHAIN, RUN with a file, or LOAD with R.
	Chain struct {
		diag.Span
		File      Expr
		Line      Expr   // to start at, or nil
		Common    bool   // the COMMON variables are passed on
		All       bool   // every variable is passed on
		Merge     bool   // the file's lines join the program, and do not replace it
		KeepFiles bool   // open files stay open
		Delete    [2]int // the first and last line that MERGE drops
	}
	// Bad stands for the rest of a line that does not parse.
	Bad struct {
		diag.Span
		Err *diag.Error
		// The rest are for dialects that run a statement as they read it.
		Done    Stmt     // the part before the fault that takes effect, or nil
		Skipped bool     // it is a COMMON, which a run passes over unread
		Call    *Command // an unfinished call: its arguments are evaluated, but it is not made
	}
)

// Declarations.
type (
	// Declare is DIM, REDIM, STATIC, SHARED, COMMON, ERASE, or with no Word a field of a TYPE.
	Declare struct {
		diag.Span
		Word     string
		Shared   bool
		Preserve bool
		Items    []Decl
	}
	// Decl declares one variable, parameter or field.
	Decl struct {
		diag.Span
		Name   Name
		Array  bool
		Bounds []Bound
		As     *TypeName
		ByVal  bool
	}
	// Bound is one dimension. Low may be nil.
	Bound struct{ Low, High Expr }
	// TypeName follows AS.
	TypeName struct {
		Name
		Length Expr // of STRING * n
	}
	// Capacity is atari's DIM, which makes an empty string with a longest length.
	Capacity struct {
		diag.Span
		Target *Ref
		Length Expr
	}
	// Const names a constant.
	Const struct {
		diag.Span
		Name  Name
		Value Expr
	}
	// DefType is DEFINT or one of its kin.
	DefType struct {
		diag.Span
		Suffix  byte
		Letters uint32 // bit 0 is A
	}
	// OptionBase sets the lowest subscript.
	OptionBase struct {
		diag.Span
		Base int64
	}
	// Record opens a TYPE.
	Record struct {
		diag.Span
		Name Name
	}
	// Proc opens a SUB, FUNCTION or DEF FN, or declares one.
	Proc struct {
		diag.Span
		Word      string // "SUB", "FUNCTION" or "DEF"
		Name      Name
		Params    []Decl
		As        *TypeName
		Body      Expr // of a one-line DEF
		Static    bool
		Prototype bool
	}
	// Data holds items for READ.
	Data struct {
		diag.Span
		Items []Datum
	}
	// Datum is one item of DATA.
	Datum struct {
		diag.Span
		Text      string
		Quoted    bool
		Malformed bool // text follows its closing quote
	}
)

// Input and output.
type (
	// Print is PRINT or WRITE.
	Print struct {
		diag.Span
		Bare        bool // not even a comma follows its file
		Write       bool
		File, Using Expr
		Items       []PrintItem
	}
	// PrintItem is a value, a separator after it, or both.
	PrintItem struct {
		Value     Expr
		Separator string // ";", "," or ""
	}
	// Input is INPUT, LINE INPUT or READ.
	Input struct {
		diag.Span
		Source   Source
		File     Expr
		Prompt   *Text
		Question bool // the prompt is followed by "? "
		SameLine bool // INPUT; leaves the cursor on the line of the answer
		Targets  []*Ref
	}
	// Field names parts of a random file's record.
	Field struct {
		diag.Span
		File    Expr
		Widths  []Expr
		Targets []*Ref
	}
	// Transfer is GET or PUT.
	Transfer struct {
		diag.Span
		Put            bool
		File, Position Expr
		Variable       Expr
	}
	// Command is a statement that is just a built-in routine. An argument left out is nil.
	Command struct {
		diag.Span
		Dangles  bool // it ends in a comma, or has none of its values
		Name     string
		Routines []*builtin.Routine // the arguments' types pick one
		Args     []Expr
	}
)

// Source is what an Input reads.
type Source uint8

// The sources.
const (
	Answers   Source = iota // INPUT: items with commas between them
	WholeLine               // LINE INPUT
	Words                   // mb's input
	DataList                // READ
)

// Walk calls visit for each statement, those within a one-line IF included.
func Walk(stmts []Stmt, visit func(Stmt)) {
	for _, stmt := range stmts {
		visit(stmt)
		if branch, ok := stmt.(*If); ok {
			Walk(branch.Then, visit)
			Walk(branch.Else, visit)
		}
	}
}
