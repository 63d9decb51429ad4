package dialect

// Feature is a set of yes-or-no differences between dialects.
type Feature uint64

// The features.
const (
	// How text is read.

	FoldKeywords    Feature = 1 << iota // keywords in any case
	FoldNames                           // names in any case
	Crunched                            // a line that fails is tried again with keywords inside words
	OpenStrings                         // the end of the line closes a string
	Decimals                            // numbers may have a point and an exponent
	TypedLiterals                       // 1#, 1D3 and &HFF
	Labels                              // "name:" may start a line
	Blocks                              // block IF, and a bare name calls a SUB
	Arrays                              // name(subscripts)
	RightPower                          // ^ groups to the right
	WarnGrouping                        // warn where the precedence differs from the usual
	TrailingRem                         // REM needs no colon before it
	LooseGrammar                        // ELSEIF needs no THEN, INPUT no variable, and FOR may count in an element
	Continuation                        // a trailing _ joins the next line of a file
	Numbered                            // files have line numbers, which give the order
	NumbersOptional                     // a Numbered file may leave them out, and then runs in the order that it stands
	Ascending                           // a file's line numbers must ascend from MinLine to MaxLine
	NeedsLineNumber                     // GOTO, IF, REM and END cannot be typed alone

	// How much is forgiven. ReadsAsItRuns also covers a stray ELSE and a gap in the list of an ON.

	ReadsAsItRuns // what GW-BASIC never reads, such as text after a jump, may be anything
	OddNumbers    // a line number may have a fraction or be very long, and is then a label
	ExtraElse     // a block IF may have arms after its ELSE, which never run
	ColonBlocks   // THEN and a colon may start a block IF
	NoSpaces      // even a line that parses as it stands may have keywords within its words

	// What a program means.

	MustAssign    // reading an unassigned variable is an error
	InferDecimals // a bare name is whole unless something gives it a decimal
	WholeDivision // / and ^ on whole numbers give a whole number
	TidyDecimals  // arithmetic and FOR come out as on paper, where a float would miss by a rounding error
	MixesNumbers  // SWAP, and a parameter that is assigned to, convert between whole and decimal variables
	NotesRounding // a notice tells of a fraction in a subscript or with MOD, and of an = that rounding spoils
	Promotes      // whole arithmetic becomes single precision instead of overflowing
	SingleMaths   // SQR, SIN, ^ and the like give single precision always
	SignKeepsType // SGN gives the type of its argument
	RoundAway     // halves round away from zero, not to even
	NoFloatErrors // infinities and nan instead of errors
	WidenLiterals // a literal stored in a double keeps all its digits
	LooseSuffixes // a bare name finds its suffixed namesake; AS types the whole list
	EqualityOnly  // strings have no order
	CommaJoins    // a comma in PRINT adds nothing
	LateErrors    // a bad statement fails only when it is reached
	LooseLoops    // NEXT finds its FOR during the run
	LateDefs      // DEF FN takes effect when it runs
	AutoArrays    // an array needs no DIM
	StaticArrays  // an array with constant bounds exists from the start
	EraseFrees    // an array that ERASE names is not one of the StaticArrays
	DimReplaces   // a second DIM makes a new array
	RunKeeps      // RUN keeps the variables
	ClearKeeps    // CLEAR is a statement that keeps the program
	CommonByName  // CHAIN matches COMMON variables by name, not by position
	BareCalls     // a function is called as an array or a variable is read
	EndsAtReturn  // a procedure ends at a RETURN, which gives a function's value
	OuterNames    // a procedure sees the globals that it does not define for itself
	TrueElements  // an element that is passed by reference is the element itself, not a copy that is put back
	SizedStrings  // DIM gives a string a longest length, and A$(n) is its part from n
)
