package interp

import (
	"strconv"
	"strings"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/check"
	"basic/interp/internal/machine/numbers"
)

// Variable is a name and its value, spelled for a person. An array's name ends in its bounds.
type Variable struct{ Name, Value string }

// A long value is shown only so far.
const (
	shownElements = 8
	shownChars    = 200
)

// Variables lists, by name, the variables that have values. Where a run has paused or failed in a procedure, they are its own.
func (s *Session) Variables() (list []Variable) {
	for _, v := range s.checker.Variables(s.within()) {
		if v.Array == nil {
			if value, assigned := s.valueOf(v.Var); assigned {
				list = append(list, Variable{v.Name, s.spell(v, value)})
			}
			continue
		}
		bounds, values := s.machine.Elements(v.Var, shownElements+1)
		if bounds == nil {
			continue
		}
		var limits, spelled []string
		for _, b := range bounds {
			limits = append(limits, strconv.FormatInt(b.Low, 10)+" TO "+strconv.FormatInt(b.High, 10))
		}
		for _, value := range values {
			spelled = append(spelled, s.spell(v, value))
		}
		if len(spelled) > shownElements {
			spelled[shownElements] = "..."
		}
		list = append(list, Variable{v.Name + "(" + strings.Join(limits, ", ") + ")", strings.Join(spelled, ", ")})
	}
	return list
}

func (s *Session) valueOf(v *ir.Var) (ir.Value, bool) {
	if v.Class == ir.Const {
		return v.Value, true
	}
	return s.machine.Value(v)
}

func (s *Session) spell(v check.Visible, value ir.Value) string {
	switch {
	case v.IsTruth:
		return strings.ToUpper(strconv.FormatBool(value.Int != 0))
	case v.Type.IsInt():
		return strconv.FormatInt(value.Int, 10)
	case v.Type != ir.String:
		return string(s.d.Style.Numbers.Append(nil, value.Float, numbers.Precision(v.Type-ir.Single)))
	}
	quoted := `"` + diag.Printable(s.d.Style.Charset.Decode(value.Text.Slice(0, shownChars))) + `"`
	if len(value.Text) > shownChars {
		quoted += "... (" + strconv.Itoa(len(value.Text)) + " characters)"
	}
	return quoted
}
