package interp

import (
	"fmt"
	"math"
	"strconv"

	"basic/interp/internal/machine/numbers"
)

// surprises turns the surprising results that routines report into notices about the statement that is running.
type surprises struct{ *Session }

// noteHere calls hint only for a notice that is new, since a loop may report the same one millions of times.
func (s surprises) noteHere(about topic, hint func() string) {
	if !s.notices.inRun[about] {
		s.note(about, s.machine.Pos(), hint())
	}
}

func (s surprises) NegativePower(base, exponent int64) {
	s.noteHere(onNegativePower, func() string {
		spelled := strconv.FormatInt(base, 10)
		if base < 0 {
			spelled = "(" + spelled + ")"
		}
		return fmt.Sprintf("%s ^ %d gives 0, since whole numbers drop the fraction. To keep it, %s",
			spelled, exponent, s.switchToSchool())
	})
}

func (s surprises) RoundedOperand(x float64) {
	if looksWhole(x) {
		return
	}
	s.noteHere(onRoundedOperand, func() string {
		return fmt.Sprintf(`MOD and \ work on whole numbers, so %s counts as %s. %s`,
			printed(x), printed(math.RoundToEven(x)), dropFraction)
	})
}

func (s surprises) RoundedSubscript(x float64) {
	if looksWhole(x) {
		return
	}
	s.noteHere(onRoundedSubscript, func() string {
		return fmt.Sprintf("a subscript is a whole number, so %s counts as %s. %s",
			printed(x), printed(math.RoundToEven(x)), dropFraction)
	})
}

const dropFraction = `To drop a fraction, write INT(...), or divide with \ in place of /`

func (s surprises) NearlyEqual(x, y float64) {
	if x == math.Floor(x) && y == math.Floor(y) { // large whole numbers that do differ
		return
	}
	s.noteHere(onNearlyEqual, func() string {
		return fmt.Sprintf("%s and %s are not equal, since decimals are not exact. "+
			"Round them before you compare them, as in ROUND(a, 6) = ROUND(b, 6)", inFull(x), inFull(y))
	})
}

func (s surprises) PaintLeak(paint, border, outline int) {
	s.noteHere(onPaintLeak, func() string {
		return fmt.Sprintf("the paint leaked, since it stops only at colour %d and the outline has colour %d. "+
			"Draw the whole outline in one colour, and name that last: PAINT (x, y), %d, %[2]d", border, outline, paint)
	})
}

// looksWhole is true of a number such as 1.1 * 100, which misses a whole one only by a rounding error.
func looksWhole(x float64) bool { return math.Abs(x-math.Round(x)) < 1e-9 }

func printed(x float64) string { return string(numbers.Plain.Append(nil, x, numbers.Double)) }

// inFull spells x with enough digits to tell it from every other float.
func inFull(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }
