package ir

import "basic/interp/internal/base/diag"

// Op is an operation.
type Op uint8

// Operations that compute Dst from Args, and fail if it does not fit Type.
const (
	Move      Op = iota
	Convert      // to a float, or to a narrower integer
	RoundEven    // a float to an integer, with halves going to the even one
	RoundAway    // likewise, with halves going away from zero
	Add          // also joins strings
	Sub
	Mul
	Div
	Mod
	And
	Or
	Xor
	Neg
	Abs
	Floor
	Trunc
	Sqrt

	lastPure = Sqrt
)

// The other operations.
const (
	Routine Op = lastPure + 1 + iota // Dst = the built-in Routine(Args)
	Fetch                            // Dst = what the Ref parameter Args[0] stands for
	Assign                           // what Args[0] stands for = Args[1]
	Require                          // fail unless Args[0] has been given a value
	Define                           // note that it has

	Load    // Dst = Args[0](Args[1:])
	Store   // Args[0](Args[2:]) = Args[1]
	Dim     // make Args[0] with the pairs of bounds Args[1:], or fail if it exists
	Resize  // likewise, but if it exists, keep the elements that both have
	Erase   // unmake Args[0]
	Lowest  // Dst = the lower bound of Args[0] in dimension Args[1]
	Highest // and the upper

	// Expose gives Dst a handle by which a routine can reach a variable's bytes.
	// Args has a variable for each of Parts, and then any subscripts.
	Expose

	Mark // Target is here
	Line // a line of source starts here
	Tick // a statement starts here, for a run whose speed is held down
	Stmt // a statement starts here, and the next one at Target

	Jump
	Branch   // to Target if Args[0] Cmp Args[1]
	Switch   // to Targets[Args[0]-1], if there is one
	ForStep  // add Args[2] to Args[0], and go to Target unless it has passed Args[1]
	Gosub    // to Target
	Return   // from a Gosub; if none is open, to Target, or fail
	ReturnTo // close a Gosub, but go to Target
	Call     // Dst = Proc(Args)
	Leave    // the procedure

	// Loops whose NEXT finds its FOR during the run share a stack with Gosub.

	LoopDrop // forget any loop over Args[0]
	LoopPush // open a loop as ForStep describes, whose body starts after this
	LoopNext // step the loop over Args[0], or the innermost

	OnError     // errors go to Target, or if it is nil end the run
	SkipErrors  // a statement that fails is skipped
	Resume      // the statement that failed
	ResumeNext  // the statement after it
	ResumeAt    // Target
	Fail        // with Err
	Clear       // every variable and stack
	Chain       // to the program Args[0], at line Args[1]
	Trace       // turn the line trace on or off, by Args[0]
	Stop        // pause
	End         // the program
	EndOfText   // End, reached by running out of lines
	EndOfPrompt // a statement typed at the prompt is over
)

// NoGosubHint is the hint for a Return that fails.
const NoGosubHint = "no GOSUB is waiting; an END may be missing before this subroutine"

// IsPure tells whether Evaluate can do op.
func (op Op) IsPure() bool { return op <= lastPure }

// IsBinary tells whether op computes from two numbers or strings.
func (op Op) IsBinary() bool { return op >= Add && op <= Xor }

// IsBitwise is true of And, Or and Xor.
func (op Op) IsBitwise() bool { return op >= And && op <= Xor }

// IsConversion tells whether op's result has another type than its argument.
func (op Op) IsConversion() bool { return op >= Convert && op <= RoundAway }

// IsOnArray tells whether Args[0] is an array.
func (op Op) IsOnArray() bool { return op >= Load && op <= Highest }

// IsMarker tells whether op only names a place.
func (op Op) IsMarker() bool { return op >= Mark && op <= Stmt }

// EndsBlock tells whether control may go elsewhere from op.
func (op Op) EndsBlock() bool { return op >= Jump }

// IsTransfer is true of jumps, calls and returns.
func (op Op) IsTransfer() bool { return op >= Jump && op <= Leave }

// IsLooseLoop tells whether op works on the stack of loops.
func (op Op) IsLooseLoop() bool { return op >= LoopDrop && op <= LoopNext }

// IsResume is true of each form of RESUME.
func (op Op) IsResume() bool { return op >= Resume && op <= ResumeAt }

// Comparison is the test of a Branch.
type Comparison uint8

// The comparisons.
const (
	Equal Comparison = iota
	NotEqual
	Less
	GreaterOrEqual
	Greater
	LessOrEqual
)

var opposites = [...]Comparison{
	Equal:          NotEqual,
	NotEqual:       Equal,
	Less:           GreaterOrEqual,
	GreaterOrEqual: Less,
	Greater:        LessOrEqual,
	LessOrEqual:    Greater,
}

// Opposite returns the comparison that is true whenever c is false, provided that neither operand is nan.
func (c Comparison) Opposite() Comparison { return opposites[c] }

// Label is a place in the code.
type Label struct {
	Name string // the line number or label that it stands for, if any
}

// Instr is one instruction. The comment on each Op says which fields it uses.
type Instr struct {
	Op       Op
	Type     Type       // of the result, or of the values that a Branch or a ForStep compares
	Cmp      Comparison // of a Branch
	Lax      bool       // infinities and nan are results, not errors
	Watched  bool       // the user is to be told if this Div drops a remainder
	Dst      *Var       // where the result goes, or nil
	Args     []*Var
	Target   *Label
	Targets  []*Label    // of a Switch
	Routine  Builtin     // what a Routine instruction calls
	Proc     *Proc       // what a Call calls
	Err      *diag.Error // what a Fail raises
	Link     *Link       // what a Chain passes on
	Parts    []int       // for Expose, the size in bytes of each number and fixed string, and 0 for any other string
	Only     Condition   // the passes remove the instruction unless this holds
	Elements []Element   // of a Call, until the passes have run
	Pos      diag.Pos    // where an error here is reported
}

// Condition keeps an instruction only if a procedure does, or does not, assign
// to Param. That is known only when every procedure has been read.
type Condition struct {
	Param   *Var
	Written bool
}

// Holds tells whether the instruction is to be kept.
func (c Condition) Holds() bool { return c.Param == nil || c.Param.Written == c.Written }

// Element says that an argument of a Call is the copy of an element, and should stand for the element itself.
type Element struct {
	Arg        int // its place among the arguments
	Array      *Var
	Subscripts []*Var
	CopyBack   *Instr // the Store after the call, which a true reference does without
}

// Link says what a Chain passes on.
type Link struct {
	Common    bool   // the variables that COMMON names
	All       bool   // every variable
	Merge     bool   // the new lines join the present program, rather than replacing it
	KeepFiles bool   // open files stay open
	Delete    [2]int // the first and last lines to delete before a merge
}

// StartsStatement tells whether in is a marker at which no temporary is live.
func (in *Instr) StartsStatement() bool { return in.Op == Line || in.Op == Tick || in.Op == Stmt }

// FallsThrough tells whether control can pass from this instruction to the one after it.
func (in *Instr) FallsThrough() bool {
	switch in.Op {
	case Jump, Return, ReturnTo, Leave, Resume, ResumeNext, ResumeAt, Fail, Chain, End, EndOfText, EndOfPrompt:
		return false
	default:
		return true
	}
}

// Constants returns the value of each argument that is a constant, and nil for the others.
func (in *Instr) Constants() []*Value {
	values := make([]*Value, len(in.Args))
	for i, arg := range in.Args {
		if arg.Class == Const {
			values[i] = &arg.Value
		}
	}
	return values
}

// Labels yields each label that the instruction names, apart from the one that a Mark places.
func (in *Instr) Labels(yield func(*Label) bool) {
	if in.Target != nil && in.Op != Mark && !yield(in.Target) {
		return
	}
	for _, target := range in.Targets {
		if !yield(target) {
			return
		}
	}
}

// Writes yields each variable that the instruction may assign to, starting with Dst.
func (in *Instr) Writes(yield func(*Var) bool) {
	if in.Dst != nil && !yield(in.Dst) {
		return
	}

	switch in.Op {
	case ForStep, LoopPush, Assign, Define:
		yield(in.Args[0])
	case Expose:
		// Whoever has a variable's address can change it.
		for _, v := range in.Args[:len(in.Parts)] {
			if !yield(v) {
				return
			}
		}
	case Call:
		for i, param := range in.Proc.Params {
			if param.Ref && param.Written && !yield(in.Args[i]) {
				return
			}
		}
	}
}
