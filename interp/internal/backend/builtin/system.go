package builtin

import (
	"math"
	"runtime"
	"slices"
	"strings"
	"time"

	"basic/interp/internal/base/diag"
)

func reading(name string, result Result, read func(*Runtime) value) []*Routine {
	return forms(routine(name, "", result, func(r *Runtime, _ []value) value { return read(r) }))
}

const sampleTrap = "10 ON ERROR GOTO 30\n20 PRINT 1 / 0: END\n30 PRINT \"error\"; ERR; \"in line\"; ERL: RESUME NEXT\nRUN"

var systemFunctions = []Function{
	{"LBOUND", "LBOUND(array[, dimension])", "An array's lowest subscript.", "DIM a(3 TO 7)\nPRINT LBOUND(a)", nil},
	{"UBOUND", "UBOUND(array[, dimension])", "An array's highest subscript.", "DIM a(5, 9)\nPRINT UBOUND(a, 2)", nil},
	{
		"ERR", "ERR", "The number of the error that ON ERROR has trapped.", sampleTrap,
		reading("error_code", IntegerResult, func(r *Runtime) value { return whole(r.ErrorCode) }),
	},
	{
		"ERL", "ERL", "The number of the line where that error happened.", sampleTrap,
		reading("error_line", WidestResult, func(r *Runtime) value { return whole(r.ErrorLine) }),
	},
	{
		"TIMER", "TIMER", "The seconds since midnight.", "PRINT TIMER",
		reading("timer", FloatResult, func(r *Runtime) value {
			r.Poll()
			return float(math.Floor(r.Clock.Seconds()*1e3) / 1e3)
		}),
	},
	{
		"DATE$", "DATE$", "Today's date, as MM-DD-YYYY.", "PRINT DATE$",
		reading("date", TextResult, func(r *Runtime) value { return ascii(r.Clock.Now().Format("01-02-2006")) }),
	},
	{
		"TIME$", "TIME$", "The time of day, as HH:MM:SS.", "PRINT TIME$",
		reading("time", TextResult, func(r *Runtime) value {
			r.Poll()
			return ascii(r.Clock.Now().Format(time.TimeOnly))
		}),
	},
	{
		"INKEY$", "INKEY$",
		"The key that has been pressed, or an empty string; it does not wait. The arrows give CHR$(0) and " +
			"then H (up), P (down), K (left) or M (right).",
		"10 k$ = INKEY$: IF k$ = \"\" THEN 10\n20 PRINT \"You pressed \"; k$\nRUN\ny",
		forms(routine("poll_key", "", TextResult, func(r *Runtime, _ []value) value {
			key := r.Console.PollKey()
			if len(key) == 0 {
				r.Poll()
			}
			return str(key)
		}).with(NeedsPacing | PollsKeys).costing(yieldCost)),
	},
	{
		"COMMAND$", "COMMAND$", "The words after the program's name on the command line.", `PRINT "["; COMMAND$; "]"`,
		reading("command", TextResult, func(r *Runtime) value { return r.encode(r.Command) }),
	},
	{
		"ENVIRON$", "ENVIRON$(name$ or number)", "The value of an environment variable, or the whole of the nth one.",
		"ENVIRON \"PET=cat\"\nPRINT ENVIRON$(\"PET\")",
		forms(
			routine("environment", "s", TextResult, func(r *Runtime, a []value) value {
				if i := r.findEnvironment(r.decode(a[0])); i >= 0 {
					_, setting, _ := strings.Cut(r.Environment[i], "=")
					return r.encode(setting)
				}
				return value{}
			}),
			routine("environment_at", "l", TextResult, func(r *Runtime, a []value) value {
				if a[0].Int < 1 {
					diag.Raise(diag.IllegalCall, "environment variables are counted from 1")
				}
				if a[0].Int <= int64(len(r.Environment)) {
					return r.encode(r.Environment[a[0].Int-1])
				}
				return value{}
			}),
		),
	},
	{
		"FRE", "FRE(0)", "Roughly how many bytes of memory are left.", "PRINT FRE(0)",
		forms(routine("free_memory", "f", WidestResult, freeMemory), routine("free_strings", "s", WidestResult, freeMemory)),
	},
}

func freeMemory(r *Runtime, _ []value) value { return whole(min(r.Memory.Free(), r.Style.FreeLimit())) }

// emptyLoop takes the time of a loop with no body, in a program that counts on that.
func (r *Runtime) emptyLoop(from, to, step float64) {
	if r.Program.NeedsPacing {
		r.EmptyLoop(math.Floor((to-from)/step) + 1)
	}
}

var systemRoutines = forms(
	action("empty_whole_loop", "lll", func(r *Runtime, a []value) { r.emptyLoop(float64(a[0].Int), float64(a[1].Int), float64(a[2].Int)) }).with(SkippedInC),
	action("empty_float_loop", "fff", func(r *Runtime, a []value) { r.emptyLoop(a[0].Float, a[1].Float, a[2].Float) }).with(SkippedInC),
	action("raise", "l", func(_ *Runtime, a []value) {
		if a[0].Int < 1 || a[0].Int > 255 {
			diag.Raise(diag.IllegalCall, "an error number is from 1 to 255")
		}
		diag.Raise(diag.Kind(a[0].Int), "")
	}),
)

func (r *Runtime) findEnvironment(name string) int {
	return slices.IndexFunc(r.Environment, func(entry string) bool {
		if runtime.GOOS == "windows" { // where PATH is spelt Path, and case does not count
			own, _, _ := strings.Cut(entry, "=")
			return strings.EqualFold(own, name)
		}
		return strings.HasPrefix(entry, name+"=")
	})
}

const mostEnvironment = 1 << 20

func (r *Runtime) setEnvironment(entry string) {
	name, setting, found := strings.Cut(entry, "=")
	if !found || name == "" {
		diag.Raise(diag.IllegalCall, `ENVIRON takes "NAME=value"`)
	}
	if i := r.findEnvironment(name); i >= 0 {
		r.Environment = slices.Delete(r.Environment, i, i+1)
	}
	total := len(entry)
	for _, other := range r.Environment {
		total += len(other)
	}
	if total > mostEnvironment {
		diag.Raise(diag.OutOfMemory, "the limit is 1 MiB of environment")
	}
	if setting != "" {
		r.Environment = append(r.Environment, entry)
	}
}

var systemStatements = []Statement{
	{
		Names:   names("ENVIRON"),
		Forms:   written(form("ENVIRON setting$", action("set_environment", "s", func(r *Runtime, a []value) { r.setEnvironment(r.decode(a[0])) }))),
		About:   `Sets an environment variable for this program, given "NAME=value". With no value, it removes it.`,
		Example: "ENVIRON \"PET=cat\"\nPRINT ENVIRON$(\"PET\")",
	},
	{
		Names: names("SLEEP"), Scope: NotGW,
		Forms: written(form("SLEEP [seconds]", action("sleep", "F", func(r *Runtime, a []value) {
			const longest = 1e9
			if duration := time.Duration(min(a[0].Float, longest) * float64(time.Second)); r.HasPC() {
				r.PC().Sleep(duration)
			} else {
				r.Console.Sleep(duration)
			}
		}).costing(yieldCost))),
		About: "Waits until the time is up, a key is pressed or an event is trapped. With no time, it has no limit. The key is left for INKEY$.", Example: "SLEEP 0.01",
	},
	{
		Names: names("SET THE CLOCK"),
		Forms: written(
			form("DATE$ = date$", action("set_date", "s", func(r *Runtime, a []value) { r.Clock.SetDate(r.decode(a[0])) }).with(NoC)),
			form("TIME$ = time$", action("set_time", "s", func(r *Runtime, a []value) { r.Clock.SetTime(r.decode(a[0])) }).with(NoC)),
		),
		About: "Moves the program's own clock, and never the system's.", Example: "DATE$ = \"03-04-1991\": PRINT DATE$",
	},
	{
		Names: names("SHELL"),
		Forms: written(form("SHELL [command$]", action("shell", "S", func(r *Runtime, a []value) { r.shell(r.decode(a[0])) }).with(NoC|Shells).vetted(vetShell).costing(yieldCost))),
		About: "Runs a command. It does DOS's CLS, DIR, CD and TYPE itself, and > sends what they show to a file. " +
			"Any other goes to the system's shell, which needs --allow-shell.",
		Example: "MKDIR \"games\"\nSHELL \"DIR\"",
	},
}
