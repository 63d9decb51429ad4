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
	Strings   bool             // it has strings
	EarlyLine string           // a free number and a space, to go before the program's first line
	Shares    bool             // it has SHARED

	// Foreign says what to type in place of another language's name, such as SQRT, or returns "".
	Foreign func(name string, hasBrackets bool) string
}

// printedAlone matches a line in which a name is all that PRINT is given, once that name is replaced by a NUL.
var printedAlone = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)(PRINT|\?) *\x00 *($|[:;,])`)
})

// UnsetHint returns advice for a program that reads v, at a place within proc, before giving it a value.
func (p *Program) UnsetHint(v *Var, at diag.Pos, proc *Proc) string {
	if hint := p.scopeHint(v, at, proc); hint != "" {
		return hint
	}

	// If nothing at all assigns to the name, the name itself is probably the mistake.
	if !v.Written {
		if hint := p.wrongNameHint(v, proc); hint != "" {
			return hint
		}
	}

	hint := v.Name + " has not been given a value; "
	switch {
	case p.looksLikeUnquotedWord(v, at):
		return hint + `to print the word itself, type PRINT "` + v.Name + `"`
	case at.Line.Number != diag.NoNumber && proc == p.Main:
		return hint + "add a line such as " + p.EarlyLine + p.Assignment(v)
	}
	return hint + "first write " + p.Assignment(v)
}

// wrongNameHint suggests the name that was meant in place of v's, or returns "".
func (p *Program) wrongNameHint(v *Var, proc *Proc) string {
	if hint := p.Foreign(v.Name, false); hint != "" {
		return hint
	}

	inScope := slices.Concat(proc.Params, proc.Locals, p.Globals)
	if hint := twinHint(v, inScope); hint != "" {
		return hint
	}

	var assigned []string
	for _, other := range inScope {
		if other.Name != v.Name && other.mayHaveValue() {
			assigned = append(assigned, other.Name)
		}
	}
	return diag.DidYouMean(v.Name, slices.Values(assigned))
}

// mayHaveValue is true of a variable that something assigns to, or that needs no assignment.
func (v *Var) mayHaveValue() bool { return v.Written || !v.Tracked }

// looksLikeUnquotedWord is true of the HELLO in PRINT HELLO.
func (p *Program) looksLikeUnquotedWord(v *Var, at diag.Pos) bool {
	couldBeWord := p.Strings && !v.Written && v.Type != String && len(v.Name) > 1
	if !couldBeWord {
		return false
	}
	line := at.Line.Text
	return printedAlone().MatchString(line[:at.Start] + "\x00" + line[at.End:])
}

// scopeHint covers a variable that has no value here, while one of the same name in another scope does.
// It returns "" for any other.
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

// isNamesake tells whether other is a different variable with v's name, and is an array only if v is.
func isNamesake(v, other *Var) bool {
	return other != v && strings.EqualFold(other.Name, v.Name) && (other.Array == nil) == (v.Array == nil)
}

// twinHint is for a name that has been given a value only with a $, or only without one.
func twinHint(v *Var, candidates []*Var) string {
	twin, hasDollar := strings.CutSuffix(v.Name, "$")
	if !hasDollar {
		twin += "$"
	}
	for _, other := range candidates {
		isAlike := (other.Array == nil) == (v.Array == nil)
		if strings.EqualFold(other.Name, twin) && isAlike && other.mayHaveValue() {
			return diag.TwinHint(other.Name)
		}
	}
	return ""
}

// MissingHint returns advice for a program that uses the array v without making it.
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

	// A call looks just like an element, so a function's name may be what was meant.
	names := slices.Collect(p.Builtins)
	for _, proc := range p.Procs {
		names = append(names, proc.Name)
	}

	for _, other := range p.Globals {
		if other.Array != nil {
			names = append(names, other.Name)
		}
	}

	hint := "the array " + v.Name + " has not been made"
	if suggestion := diag.DidYouMean(v.Name, slices.Values(names)); suggestion != "" {
		hint += "; " + suggestion
	}
	return hint
}

// Assignment returns a statement that would give v a value.
func (p *Program) Assignment(v *Var) string {
	if v.Type == String {
		return p.Let + v.Name + ` = ""`
	}
	return p.Let + v.Name + " = 0"
}

// ReadsOfNothing yields each instruction in code that reads a global which is never given a value, and that global.
func (p *Program) ReadsOfNothing(code *Proc) iter.Seq2[*Instr, *Var] {
	return func(yield func(*Instr, *Var) bool) {
		filled := filledArrays(slices.Concat([]*Proc{p.Main, code}, p.Procs))
		for _, in := range code.Code {
			for _, v := range in.Args {
				isNamedGlobal := v.Class == Global && v.Name != ""
				hasValue := v.Written || filled[v] || v.Value.Float != 0
				if isNamedGlobal && !hasValue && !yield(in, v) {
					return
				}
			}
		}
	}
}

// filledArrays returns the arrays that procs use in any way other than to load an element.
func filledArrays(procs []*Proc) map[*Var]bool {
	filled := map[*Var]bool{}
	for _, proc := range procs {
		for _, in := range proc.Code {
			for _, v := range in.Args {
				if v.Array != nil && in.Op != Load {
					filled[v] = true
				}
			}
		}
	}
	return filled
}
