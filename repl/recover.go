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
	switch orphans := p.orphans(); {
	case len(orphans) == 0:
		p.Notice("there is no unsaved program to recover")
	case numbers[0] > len(orphans):
		p.Notice(fmt.Sprintf("the last that can be recovered is number %d", len(orphans)))
	case args == "" && len(orphans) > 1 && p.console.IsLive():
		p.listOrphans(orphans)
	default:
		p.bringBack(orphans[numbers[0]-1])
	}
	return nil
}

func (p *prompt) listOrphans(orphans []state.Orphan) {
	for i, orphan := range slices.Backward(orphans) { // the newest is nearest to the prompt
		lines := orphan.Program.Lines
		first := lines[slices.Min(slices.Collect(maps.Keys(lines)))]
		p.print(p.Out.Paint(host.Strong, fmt.Sprint("RECOVER ", i+1)), " brings back ", describeOrphan(orphan), "\n")
		p.print("  ", highlight(p.Out, orphan.Program.Dialect, host.Shortened(first, p.width()-3)), "\n")
	}
}

func (p *prompt) bringBack(chosen state.Orphan) {
	defer p.noteDialect(p.dialect())
	p.replace(chosen.Program, "")
	p.memory.record(chosen.Program, &p.buffer) // even if the lines are those that were in hand
	if p.unsaved = true; p.memory.active() && !p.memory.warned {
		chosen.Discard()
	}
	p.Notice("recovered " + describeOrphan(chosen))
}

func describeOrphan(o state.Orphan) string {
	return fmt.Sprintf("an unsaved program of %s from %s", countOfLines(len(o.Program.Lines)), o.Changed.Format("2 Jan 15:04"))
}

func (p *prompt) orphans() []state.Orphan {
	folder, err := p.FindStore()
	if err != nil || p.Sandbox && p.memory == nil {
		return nil
	}
	return folder.Orphans(time.Now())
}
