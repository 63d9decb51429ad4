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

// Variables returns the variables that have values, sorted by name. If a run has paused or failed in a procedure,
// they are the ones that the procedure can see. Long strings and arrays are cut short.
func (s *Session) Variables() (list []Variable) {
	for _, v := range s.checker.Variables(s.within()) {
		if v.Array != nil {
			if array, exists := s.spellArray(v); exists {
				list = append(list, array)
			}
		} else if value, assigned := s.valueOf(v.Var); assigned {
			list = append(list, Variable{Name: v.Name, Value: s.spell(v, value)})
		}
	}
	return list
}

// spellArray returns an array's bounds and first elements, or false if it has not been made.
func (s *Session) spellArray(v check.Visible) (Variable, bool) {
	// Ask for one more than is shown, to learn whether there are more.
	bounds, values := s.machine.Elements(v.Var, shownElements+1)
	if bounds == nil {
		return Variable{}, false
	}

	var limits []string
	for _, bound := range bounds {
		limits = append(limits, strconv.FormatInt(bound.Low, 10)+" TO "+strconv.FormatInt(bound.High, 10))
	}
	var elements []string
	for _, value := range values {
		elements = append(elements, s.spell(v, value))
	}
	if len(elements) > shownElements {
		elements[shownElements] = "..."
	}
	return Variable{Name: v.Name + "(" + strings.Join(limits, ", ") + ")", Value: strings.Join(elements, ", ")}, true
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
		precision := numbers.Double
		if v.Type == ir.Single {
			precision = numbers.Single
		}
		return string(s.dialect.Style.Numbers.Append(nil, value.Float, precision))
	}
	quoted := `"` + diag.Printable(s.dialect.Style.Charset.Decode(value.Text.Slice(0, shownChars))) + `"`
	if len(value.Text) > shownChars {
		quoted += "... (" + strconv.Itoa(len(value.Text)) + " characters)"
	}
	return quoted
}
