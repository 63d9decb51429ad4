package ir

import (
	"iter"
	"regexp"
	"slices"
	"strings"
	"sync"

	"basic/interp/internal/base/diag"
)

// Phrasing is what hints must know of a dialect, to say what to type.
type Phrasing struct {
	Builtins  iter.Seq[string] // the names of functions
	Let       string           // what an assignment must start with
	Strings   bool
	EarlyLine string // a free number and a space, to go before the program's first line
	Shares    bool   // it has SHARED

	// Foreign says what to type in place of another language's name, such as SQRT, or returns "".
	Foreign func(name string, hasBrackets bool) string
}

// printedAlone matches what stands before and after a name that is all that PRINT is given.
var printedAlone = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)(PRINT|\?) *\x00 *($|[:;,])`) })

// UnsetHint explains why v, read at a place within proc, has no value.
func (p *Program) UnsetHint(v *Var, at diag.Pos, proc *Proc) string {
	if hint := p.scopeHint(v, at, proc); hint != "" {
		return hint
	}
	foreign := p.Foreign(v.Name, false)
	if foreign != "" && !v.Written {
		return foreign
	}
	if !v.Written {
		if hint := twinHint(v, proc.Params, proc.Locals, p.Globals); hint != "" {
			return hint
		}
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
	hint := v.Name + " has not been given a value; "
	switch text := at.Line.Text; {
	case !v.Written && p.Strings && v.Type != String && len(v.Name) > 1 && printedAlone().MatchString(text[:at.Start]+"\x00"+text[at.End:]):
		return hint + `to print the word itself, type PRINT "` + v.Name + `"`
	case at.Line.Number != diag.NoNumber && proc == p.Main:
		return hint + "add a line such as " + p.EarlyLine + p.Assignment(v)
	}
	return hint + "first write " + p.Assignment(v)
}

// scopeHint is for a variable whose namesake, on the other side of a procedure's edge, is the one with a value.
func (p *Program) scopeHint(v *Var, at diag.Pos, proc *Proc) string {
	if !p.Shares {
		return ""
	}
	hasValue := func(other *Var) bool { return isNamesake(v, other) && other.Written }
	inMain := slices.IndexFunc(p.Globals, hasValue)
	if inMain >= 0 && !slices.Contains(p.Globals, v) {
		name := p.Globals[inMain].Name
		return diag.UnsharedHint(name, name)
	}
	isTypedAtPrompt := at.Number() == diag.NoNumber && at.Location() == ""
	if v.Written || isTypedAtPrompt {
		return ""
	}
	for _, other := range p.Procs {
		if other != proc && slices.ContainsFunc(other.Locals, hasValue) {
			return "the " + v.Name + " in " + other.Name + " is another variable; to have just one, add DIM SHARED " +
				v.Name + " at the top of the program"
		}
	}
	return ""
}

func isNamesake(v, other *Var) bool {
	return other != v && strings.EqualFold(other.Name, v.Name) && (other.Array == nil) == (v.Array == nil)
}

// twinHint is for a name that has been given a value only with a $, or only without one.
func twinHint(v *Var, lists ...[]*Var) string {
	twin, hasDollar := strings.CutSuffix(v.Name, "$")
	if !hasDollar {
		twin += "$"
	}
	for _, other := range slices.Concat(lists...) {
		isAlike := (other.Array == nil) == (v.Array == nil)
		hasValue := other.Written || !other.Tracked
		if strings.EqualFold(other.Name, twin) && isAlike && hasValue {
			return diag.TwinHint(other.Name)
		}
	}
	return ""
}

// MissingHint explains why the array v cannot be used.
func (p *Program) MissingHint(v *Var) string {
	isInMain := slices.ContainsFunc(p.Globals, func(other *Var) bool { return isNamesake(v, other) })
	if p.Shares && isInMain && !slices.Contains(p.Globals, v) {
		return diag.UnsharedHint(v.Name, v.Name+"()")
	}
	if hint := p.Foreign(v.Name, true); hint != "" {
		return hint
	}
	if hint := twinHint(v, p.Globals); hint != "" {
		return hint
	}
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

// ReadsOfNothing yields the instructions in code that read a named global which nothing in it or the program writes.
func (p *Program) ReadsOfNothing(code *Proc) iter.Seq2[*Instr, *Var] {
	return func(yield func(*Instr, *Var) bool) {
		filled := map[*Var]bool{}
		for _, proc := range slices.Concat([]*Proc{p.Main, code}, p.Procs) {
			for _, in := range proc.Code {
				for _, v := range in.Args {
					if v.Array != nil && in.Op != Load {
						filled[v] = true
					}
				}
			}
		}
		for _, in := range code.Code {
			for _, v := range in.Args {
				if v.Class == Global && v.Name != "" && !v.Written && !filled[v] && v.Value.Float == 0 && !yield(in, v) {
					return
				}
			}
		}
	}
}
