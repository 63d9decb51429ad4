package repl

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"basic/interp"
	"basic/program"
)

// onlyDefines tells whether a source has procedures or types, and no other code.
func onlyDefines(src interp.Source) bool {
	definitions := src.Definitions()
	if definitions == nil {
		return false
	}
	rest := textsOf(src.Lines)
	for _, d := range slices.Backward(definitions) {
		rest = slices.Delete(rest, d.First, d.Last+1)
	}
	return !slices.ContainsFunc(rest, isCode)
}

// roomForDefinitions returns the number after which a procedure can go, and leave the main program room to grow.
func (p *prompt) roomForDefinitions() int {
	const gap = 1000
	return nextMultiple(p.lastLine(), gap) - usualStep
}

// dropDefinitions adds to an edit the deletion of each procedure or type that src defines again.
// It leaves a listing alone, whose own numbers say what it replaces.
func (p *prompt) dropDefinitions(src interp.Source, edit map[int]string) {
	if isListing(src) {
		return
	}
	numbers := p.allLines()
	fresh := src.Definitions()
	ignoresCase := !p.dialect().Traits().UpperCase

	for _, old := range p.buffer.Source().Definitions() {
		hasSameName := func(d interp.Definition) bool {
			return d.Name == old.Name || (ignoresCase && strings.EqualFold(d.Name, old.Name))
		}
		if slices.ContainsFunc(fresh, hasSameName) {
			for _, number := range numbers[old.First : old.Last+1] {
				edit[number] = ""
			}
		}
	}
}

// keepDefinition follows a block that was typed with no numbers. If a person has defined a procedure or a type so,
// it goes into the program, since otherwise it would be in no listing or file. One with an error is kept too,
// since only then can it be mended.
func (p *prompt) keepDefinition(block []interp.Line, accepted bool) {
	src := interp.Source{Dialect: p.dialect(), Lines: block}
	definitions := src.Definitions()
	if definitions == nil {
		return
	}
	if !accepted && !p.Attended {
		return
	}

	name := definitions[0].Name
	isDefFn := len(block) == 1 && strings.HasPrefix(strings.ToUpper(name), "FN")
	if !p.Attended || isDefFn || !onlyDefines(src) {
		p.Notice(name + " has no line number, so LIST and SAVE leave it out; to keep it, type it with numbers")
		return
	}

	lines := program.AddNumbers(src, p.roomForDefinitions())
	first := slices.Min(slices.Collect(maps.Keys(lines)))
	p.dropDefinitions(src, lines)
	p.buffer.Edit(lines)
	p.Notice(fmt.Sprintf("%s is now in the program, from line %d, so that LIST and SAVE see it", name, first))
}
