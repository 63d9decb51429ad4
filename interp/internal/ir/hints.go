package ir

import (
	"slices"
	"strings"

	"basic/interp/internal/diag"
)

// UnsetHint explains why v, read within proc, has no value.
func (p *Program) UnsetHint(v *Var, proc *Proc) string {
	if !v.Written && proc != p.Main && slices.ContainsFunc(p.Globals, func(g *Var) bool { return g.Name == v.Name && g.Written && g.Array == nil }) {
		return "the main program's " + v.Name + " is another variable; SHARED " + v.Name + " would reach it"
	}
	if !v.Written {
		assigned := func(yield func(string) bool) {
			for _, list := range [][]*Var{proc.Params, proc.Locals, p.Globals} {
				for _, other := range list {
					if other.Name != v.Name && (other.Written || !other.Tracked) && !yield(other.Name) {
						return
					}
				}
			}
		}
		if hint := diag.DidYouMean(v.Name, assigned); hint != "" {
			return hint
		}
	}
	return v.Name + " has not been given a value"
}

// MissingHint explains why the array v cannot be used.
func (p *Program) MissingHint(v *Var) string {
	names := slices.Collect(p.Builtins)
	for _, proc := range p.Procs {
		names = append(names, proc.Name)
	}
	for _, other := range p.Globals {
		if other.Array != nil {
			names = append(names, other.Name)
		}
	}
	return strings.TrimSuffix("the array "+v.Name+" has not been made; "+diag.DidYouMean(v.Name, slices.Values(names)), "; ")
}

// Assignment returns a statement that would give v a value.
func (p *Program) Assignment(v *Var) string {
	if v.Type == String {
		return p.Let + v.Name + ` = ""`
	}
	return p.Let + v.Name + " = 0"
}
