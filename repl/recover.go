package repl

import (
	"fmt"
	"maps"
	"slices"
	"time"

	"basic/repl/internal/host"
	"basic/repl/internal/state"
)

func (p *prompt) recover(args string) error {
	numbers, err := p.numbers(args, "RECOVER", 1)
	if err != nil || numbers[0] < 1 {
		return p.misuse("RECOVER")
	}
	choice := numbers[0]

	orphans := p.orphans()
	switch {
	case len(orphans) == 0:
		p.Notice("there is no unsaved program to recover")
	case choice > len(orphans):
		p.Notice(fmt.Sprintf("the last that can be recovered is number %d", len(orphans)))
	case args == "" && len(orphans) > 1 && p.console.IsLive():
		p.listOrphans(orphans)
	default:
		p.bringBack(orphans[choice-1])
	}
	return nil
}

// listOrphans shows each one's first line. The newest comes last, nearest to the prompt.
func (p *prompt) listOrphans(orphans []state.Orphan) {
	const indent = "  "
	for i, orphan := range slices.Backward(orphans) {
		lines := orphan.Program.Lines
		firstNumber := slices.Min(slices.Collect(maps.Keys(lines)))
		firstLine := host.Shortened(lines[firstNumber], p.width()-len(indent)-1)
		p.print(p.Out.Paint(host.Strong, fmt.Sprint("RECOVER ", i+1)), " brings back ", describeOrphan(orphan), "\n")
		p.print(indent, highlight(p.Out, orphan.Program.Dialect, firstLine), "\n")
	}
}

func (p *prompt) bringBack(chosen state.Orphan) {
	before := p.dialect()
	p.replace(chosen.Program, "")
	// The buffer reports no change if it held these very lines, so they are recorded here.
	p.memory.record(chosen.Program, &p.buffer)
	p.unsaved = true

	// The old copy goes only if this prompt's journal now has the program.
	if p.memory.reliable() {
		chosen.Discard()
	}
	p.Notice("recovered " + describeOrphan(chosen))
	p.noteDialect(before)
}

func describeOrphan(o state.Orphan) string {
	size := countOfLines(len(o.Program.Lines))
	return fmt.Sprintf("an unsaved program of %s from %s", size, o.Changed.Format("2 Jan 15:04"))
}

// orphans returns the unsaved programs that can be recovered. A script in the sandbox may not see them.
func (p *prompt) orphans() []state.Orphan {
	store, err := p.FindStore()
	isSandboxedScript := p.Sandbox && p.memory == nil
	if err != nil || isSandboxedScript {
		return nil
	}
	return store.Orphans(time.Now())
}
