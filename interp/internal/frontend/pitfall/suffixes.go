package pitfall

import (
	"slices"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// BareNames finds a name such as sum that is read and never assigned, where sum% is assigned.
// The two are different variables in d, and so the program may have been written for loose, where they are one.
func BareNames(lines []syntax.Placed, d, loose *dialect.Dialect) (warnings []*diag.Error) {
	if d.Has(dialect.LooseSuffixes) || !d.Has(dialect.Blocks) || slices.ContainsFunc(lines, hasDefaultTypes(d)) {
		return nil
	}
	program := outline(lines, d)
	suspects := program.unassignedBareNames()
	if len(suspects) == 0 {
		return nil
	}
	for _, line := range lines {
		if line.Label != nil { // the name is then read only as a jump's target
			delete(suspects, line.Label.Key)
		}
	}
	for _, line := range lines {
		for _, token := range line.Tokens(d) {
			suffix, isSuspect := suspects[d.Key(token.Text)]
			if token.Kind != syntax.Identifier || !isSuspect {
				continue
			}
			// Warn only at its first use.
			delete(suspects, d.Key(token.Text))
			namesake := token.Text + string(suffix)
			warnings = append(warnings, &diag.Error{
				Pos: diag.Pos{Line: line.Origin, Span: token.Span},
				Hint: token.Text + " is never assigned, and in " + d.Name + " it is not " + namesake + ". " +
					"If this program is " + loose.Name + ", where they are one, run it with --dialect " + loose.Name,
			})
		}
	}
	return warnings
}

// hasDefaultTypes is true of a line with DEFINT or the like, after which sum and sum% may well be one.
func hasDefaultTypes(d *dialect.Dialect) func(syntax.Placed) bool {
	words := []string{"DEFINT", "DEFLNG", "DEFDBL", "DEFSTR"}
	return func(line syntax.Placed) bool {
		return slices.ContainsFunc(line.Tokens(d), func(token syntax.Token) bool {
			return token.Kind == syntax.Keyword && slices.Contains(words, token.Text)
		})
	}
}

// unassignedBareNames returns, by the key of each such name, the suffix of its namesake.
func (p *program) unassignedBareNames() map[string]rune {
	bodies := append([]*body{p.main}, p.procedures...)
	mayHaveValue := map[string]bool{}
	for _, b := range bodies {
		for name, use := range b.uses {
			isDefault := name.suffix == 0 || p.d.Suffixes[name.suffix] == p.d.Default
			if isDefault && (use.firstTarget != nil || use.isComputed) {
				mayHaveValue[name.key] = true
			}
		}
	}
	suspects := map[string]rune{}
	for _, b := range bodies {
		for _, name := range b.assigned {
			bare := variable{key: name.key, array: name.array}
			isUnassigned := b.uses[bare] != nil && !mayHaveValue[name.key] && !p.declaredBare[name.key]
			if name.suffix != 0 && isUnassigned {
				suspects[name.key] = rune(name.suffix)
			}
		}
	}
	return suspects
}
