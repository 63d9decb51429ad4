package builtin

import (
	"math"
	"time"
)

var timer = &Routine{
	Name:   "timer",
	Result: FloatResult,
	Run:    runTimer,
}

func runTimer(r *Runtime, _ []value) value {
	r.Poll()
	milliseconds := math.Floor(r.Clock.Seconds() * 1000)
	return float(milliseconds / 1000)
}

var date = &Routine{
	Name:   "date",
	Result: TextResult,
	Run:    runDate,
}

func runDate(r *Runtime, _ []value) value {
	return ascii(r.Clock.Now().Format("01-02-2006"))
}

var timeOfDay = &Routine{
	Name:   "time",
	Result: TextResult,
	Run:    runTimeOfDay,
}

func runTimeOfDay(r *Runtime, _ []value) value {
	r.Poll()
	return ascii(r.Clock.Now().Format(time.TimeOnly))
}

var setDate = &Routine{
	Name:   "set_date",
	Params: []Param{Text},
	Traits: NoC,
	Run:    action(runSetDate),
}

func runSetDate(r *Runtime, args []value) {
	newDate := r.decode(args[0].Text)
	r.Clock.SetDate(newDate)
}

var setTime = &Routine{
	Name:   "set_time",
	Params: []Param{Text},
	Traits: NoC,
	Run:    action(runSetTime),
}

func runSetTime(r *Runtime, args []value) {
	newTime := r.decode(args[0].Text)
	r.Clock.SetTime(newTime)
}

var sleep = &Routine{
	Name:   "sleep",
	Params: []Param{OptionalFloat},
	Cost:   yieldCost,
	Run:    action(runSleep),
}

func runSleep(r *Runtime, args []value) {
	const longest = 1e9 // seconds, which keeps the duration from overflowing
	seconds := min(args[0].Float, longest)
	duration := time.Duration(seconds * float64(time.Second))

	if r.HasPC() {
		r.PC().Sleep(duration)
	} else {
		r.Console.Sleep(duration)
	}
}

// Old programs use a FOR with no body as a delay. The checker puts one of the next two before each such loop.

// EmptyWholeLoop takes the time of a FOR over whole numbers.
var EmptyWholeLoop = &Routine{
	Name:   "empty_whole_loop",
	Params: []Param{Whole, Whole, Whole},
	Traits: SkippedInC,
	Run:    action(runEmptyWholeLoop),
}

func runEmptyWholeLoop(r *Runtime, args []value) {
	from := args[0].Int
	to := args[1].Int
	step := args[2].Int

	r.emptyLoop(float64(from), float64(to), float64(step))
}

// EmptyFloatLoop takes the time of a FOR over floats.
var EmptyFloatLoop = &Routine{
	Name:   "empty_float_loop",
	Params: []Param{Float, Float, Float},
	Traits: SkippedInC,
	Run:    action(runEmptyFloatLoop),
}

func runEmptyFloatLoop(r *Runtime, args []value) {
	from := args[0].Float
	to := args[1].Float
	step := args[2].Float

	r.emptyLoop(from, to, step)
}

func (r *Runtime) emptyLoop(from, to, step float64) {
	if r.Program.NeedsPacing {
		turns := math.Floor((to-from)/step) + 1
		r.EmptyLoop(turns)
	}
}
