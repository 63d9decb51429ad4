package repl

import (
	"slices"
	"strings"

	"basic/program"
)

// followEdit moves the breakpoints after an edit of the whole program, which was as before has it.
// Where the listing leaves numbers out, such an edit numbers the lines afresh, and a breakpoint must follow its line.
func (p *prompt) followEdit(before program.Change) {
	if len(p.breakpoints) == 0 {
		return
	}
	var old program.Buffer
	old.Replace(before)
	oldNumbers, oldTexts := statementsOf(&old)
	newNumbers, newTexts := statementsOf(&p.buffer)

	moved := breakpoints{}
	for number, condition := range p.breakpoints {
		index := slices.Index(oldNumbers, number)
		if p.dialect().Traits().Numbered {
			index = slices.Index(newNumbers, number)
		} else if index >= 0 {
			index = indexAfterEdit(index, oldTexts, newTexts)
		}
		if index >= 0 {
			moved[newNumbers[index]] = condition
		}
	}
	p.setBreakpoints(moved)
}

// statementsOf returns a program's line numbers, and its lines without them.
func statementsOf(b *program.Buffer) (numbers []int, texts []string) {
	for _, line := range b.Source().Lines {
		numbers = append(numbers, line.Number())
		texts = append(texts, strings.TrimLeft(line.Text, "0123456789 \t"))
	}
	return numbers, texts
}

// indexAfterEdit returns where the line at an index of before is in after, or -1 if it has been deleted.
func indexAfterEdit(index int, before, after []string) int {
	shorter := min(len(before), len(after))
	head := 0 // how many lines at the start are unchanged
	for head < shorter && before[head] == after[head] {
		head++
	}
	tail := 0 // and how many at the end
	for head+tail < shorter && before[len(before)-1-tail] == after[len(after)-1-tail] {
		tail++
	}
	if index < head {
		return index
	}
	if index >= len(before)-tail {
		return index + len(after) - len(before)
	}

	// Among the changed lines, the third with some text is taken to be the third with that text still.
	earlier := 0
	for _, text := range before[head:index] {
		if text == before[index] {
			earlier++
		}
	}
	for i := head; i < len(after)-tail; i++ {
		if after[i] != before[index] {
			continue
		}
		if earlier == 0 {
			return i
		}
		earlier--
	}

	// The line itself has been changed. It keeps its place, if the changed part still reaches that far.
	if index < len(after)-tail {
		return index
	}
	return -1
}
