package repl

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"basic/interp"
	"basic/program"
)

// onlyDefines tells whether lines are nothing but procedures and types.
func onlyDefines(src interp.Source) bool {
	lines, definitions := slices.Clone(src.Lines), src.Definitions()
	for _, d := range slices.Backward(definitions) {
		lines = slices.Delete(lines, d.First, d.Last+1)
	}
	return definitions != nil && !slices.ContainsFunc(lines, func(l interp.Line) bool { return !isBlank(l.Text) && !remark().MatchString(l.Text) })
}

// roomForDefinitions returns the number after which a procedure can go, and leave the main program room to grow.
func (p *prompt) roomForDefinitions() int {
	const gap = 1000
	return (p.lastLine()/gap+1)*gap - usualStep
}

// dropDefinitions adds to an edit the deletion of what some unnumbered lines define anew.
func (p *prompt) dropDefinitions(src interp.Source, edit map[int]string) {
	if isListing(src) {
		return
	}
	numbers, fresh := p.allLines(), src.Definitions()
	for _, old := range p.buffer.Source().Definitions() {
		if slices.ContainsFunc(fresh, func(d interp.Definition) bool {
			return d.Name == old.Name || !p.dialect().Traits().UpperCase && strings.EqualFold(d.Name, old.Name)
		}) {
			for _, number := range numbers[old.First : old.Last+1] {
				edit[number] = ""
			}
		}
	}
}

// keepDefinition follows a block that was typed with no numbers. If it defines something, that would be in no listing or file.
// One with a fault is kept too, since it can be mended only then.
func (p *prompt) keepDefinition(block []interp.Line, sound bool) {
	src := interp.Source{Dialect: p.dialect(), Lines: block}
	definitions := src.Definitions()
	if definitions == nil || !sound && !p.Attended {
		return
	}
	name, isFormula := definitions[0].Name, len(block) == 1 && strings.HasPrefix(strings.ToUpper(definitions[0].Name), "FN")
	if !p.Attended || isFormula || !onlyDefines(src) {
		p.Notice(name + " has no line number, so LIST and SAVE leave it out; to keep it, type it with numbers")
		return
	}
	lines := program.AddNumbers(src, p.roomForDefinitions())
	numbers := slices.Sorted(maps.Keys(lines))
	p.dropDefinitions(src, lines)
	p.buffer.Edit(lines)
	p.Notice(fmt.Sprintf("%s is now in the program, from line %d, so that LIST and SAVE see it", name, numbers[0]))
}
