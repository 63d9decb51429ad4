package builtin

import "basic/interp/internal/base/diag"

// sampleTrap is the example for ERR and ERL.
const sampleTrap = "10 ON ERROR GOTO 30\n" +
	"20 PRINT 1 / 0: END\n" +
	"30 PRINT \"error\"; ERR; \"in line\"; ERL: RESUME NEXT\n" +
	"RUN"

// Some of the routines of these two tables are in clock.go, environment.go and shell.go.
var systemFunctions = []Function{
	{
		Keyword: "LBOUND",
		Usage:   "LBOUND(array[, dimension])",
		About:   "An array's lowest subscript.",
		Example: "DIM a(3 TO 7)\nPRINT LBOUND(a)",
	},
	{
		Keyword: "UBOUND",
		Usage:   "UBOUND(array[, dimension])",
		About:   "An array's highest subscript.",
		Example: "DIM a(5, 9)\nPRINT UBOUND(a, 2)",
	},
	{
		Keyword: "ERR",
		Usage:   "ERR",
		About:   "The number of the error that ON ERROR has trapped.",
		Example: sampleTrap,
		Forms:   []*Routine{ErrorCode},
	},
	{
		Keyword: "ERL",
		Usage:   "ERL",
		About:   "The number of the line where that error happened.",
		Example: sampleTrap,
		Forms:   []*Routine{errorLine},
	},
	{
		Keyword: "TIMER",
		Usage:   "TIMER",
		About:   "The seconds since midnight.",
		Example: "PRINT TIMER",
		Forms:   []*Routine{timer},
	},
	{
		Keyword: "DATE$",
		Usage:   "DATE$",
		About:   "Today's date, as MM-DD-YYYY.",
		Example: "PRINT DATE$",
		Forms:   []*Routine{date},
	},
	{
		Keyword: "TIME$",
		Usage:   "TIME$",
		About:   "The time of day, as HH:MM:SS.",
		Example: "PRINT TIME$",
		Forms:   []*Routine{timeOfDay},
	},
	{
		Keyword: "INKEY$",
		Usage:   "INKEY$",
		About: "The key that has been pressed, or an empty string; it does not wait. The arrows give CHR$(0) and " +
			"then H (up), P (down), K (left) or M (right).",
		Example: "10 k$ = INKEY$: IF k$ = \"\" THEN 10\n20 PRINT \"You pressed \"; k$\nRUN\ny",
		Forms:   []*Routine{pollKey},
	},
	{
		Keyword: "COMMAND$",
		Usage:   "COMMAND$",
		About:   "The words after the program's name on the command line.",
		Example: `PRINT "["; COMMAND$; "]"`,
		Forms:   []*Routine{commandLine},
	},
	{
		Keyword: "ENVIRON$",
		Usage:   "ENVIRON$(name$ or number)",
		About:   "The value of an environment variable, or the whole of the nth one.",
		Example: "ENVIRON \"PET=cat\"\nPRINT ENVIRON$(\"PET\")",
		Forms:   []*Routine{environmentNamed, environmentAt},
	},
	{
		Keyword: "FRE",
		Usage:   "FRE(0)",
		About:   "Roughly how many bytes of memory are left.",
		Example: "PRINT FRE(0)",
		Forms:   []*Routine{freeMemory, freeStrings},
	},
}

var systemStatements = []Statement{
	{
		Names:   []string{"ENVIRON"},
		Forms:   []*Form{form("ENVIRON setting$", setEnvironment)},
		About:   `Sets an environment variable for this program, given "NAME=value". With no value, it removes it.`,
		Example: "ENVIRON \"PET=cat\"\nPRINT ENVIRON$(\"PET\")",
	},
	{
		Names: []string{"SLEEP"},
		Scope: NotGW,
		Forms: []*Form{form("SLEEP [seconds]", sleep)},
		About: "Waits until the time is up, a key is pressed or an event is trapped. With no time, it has no " +
			"limit. The key is left for INKEY$.",
		Example: "SLEEP 0.01",
	},
	{
		Names: []string{"SET THE CLOCK"},
		Forms: []*Form{
			form("DATE$ = date$", setDate),
			form("TIME$ = time$", setTime),
		},
		About:   "Moves the program's own clock, and never the system's.",
		Example: `DATE$ = "03-04-1991": PRINT DATE$`,
	},
	{
		Names: []string{"SHELL"},
		Forms: []*Form{form("SHELL [command$]", shell)},
		About: "Runs a command. It does DOS's CLS, DIR, CD and TYPE itself, and > sends what they show to a file. " +
			"Any other goes to the system's shell, which needs --allow-shell.",
		Example: "MKDIR \"games\"\nSHELL \"DIR\"",
	},
}

var systemRoutines = []*Routine{Raise, EmptyWholeLoop, EmptyFloatLoop}

// Raise is the statement ERROR.
var Raise = &Routine{
	Name:   "raise",
	Params: []Param{Whole},
	Run:    action(runRaise),
}

func runRaise(_ *Runtime, args []value) {
	number := args[0].Int
	if number < 1 || number > 255 {
		diag.Raise(diag.IllegalCall, "an error number is from 1 to 255")
	}
	diag.Raise(diag.Kind(number), "")
}

// ErrorCode is ERR.
var ErrorCode = &Routine{
	Name:   "error_code",
	Result: IntegerResult,
	Run:    runErrorCode,
}

func runErrorCode(r *Runtime, _ []value) value {
	return whole(r.ErrorCode)
}

var errorLine = &Routine{
	Name:   "error_line",
	Result: WidestResult,
	Run:    runErrorLine,
}

func runErrorLine(r *Runtime, _ []value) value {
	return whole(r.ErrorLine)
}

var pollKey = &Routine{
	Name:   "poll_key",
	Result: TextResult,
	Traits: NeedsPacing | PollsKeys,
	Cost:   yieldCost,
	Run:    runPollKey,
}

func runPollKey(r *Runtime, _ []value) value {
	key := r.Console.PollKey()
	if len(key) == 0 {
		// The program is probably waiting in a loop.
		r.Poll()
	}
	return str(key)
}

// FRE gives the same for a number as for a string.
var freeMemory = &Routine{
	Name:   "free_memory",
	Params: []Param{Float},
	Result: WidestResult,
	Run:    runFreeMemory,
}

func runFreeMemory(r *Runtime, _ []value) value {
	return whole(min(r.Memory.Free(), r.Style.FreeLimit()))
}

var freeStrings = &Routine{
	Name:   "free_strings",
	Params: []Param{Text},
	Result: WidestResult,
	Run:    runFreeMemory,
}
