package repl

import (
	"cmp"
	"slices"
	"strings"

	"basic/interp"
	"basic/repl/internal/host"
	"basic/repl/internal/typing"
)

var commandGroups = []struct{ heading, names string }{
	{"Run", "RUN QUIT"},
	{"Edit", "LIST FIND EDIT DELETE AUTO RENUM UNDO REDO NEW CLEAR"},
	{"Files", "SAVE LOAD MERGE FILES RECOVER"},
	{"Debug", "BREAK UNBREAK STEP CONT VARS TRON TROFF PROFILE"},
	{"Screen", "DISPLAY SPEED SCREENSHOT"},
	{"More", "DIALECT HELP"},
}

// overview is what HELP alone shows.
func (p *prompt) overview() string {
	gaps := spellings(p.dialect())
	code := func(lines ...string) (text string) {
		for _, line := range lines {
			text += "  " + p.highlighted(gaps.Replace(line)) + "\n"
		}
		return text
	}

	text := p.paragraph("A line with no number runs at once:")
	text += code("{print} 2 + 2")
	text += p.paragraph("Numbered lines make a program. Type these:")
	text += code("10 {input} n", "20 {let}square = n * n", "30 {print} square", "RUN")
	text += p.paragraph("Type a line again to replace it, or its number alone to delete it.") + "\n"

	for _, group := range commandGroups {
		// The heading takes the place of the start of the first line's indent.
		const indent = "       "
		names := host.Wrap(group.names, p.width(), indent)
		text += p.Out.Paint(host.Strong, group.heading) + names[len(group.heading):]
	}

	const more = "HELP {print} explains one word, HELP random searches, and HELP TOPICS lists all. " +
		"Tab completes, Up recalls, Ctrl-R searches, and Ctrl-C stops a run."
	return text + "\n" + p.paragraph(gaps.Replace(more))
}

// index lists the topics in a section, or for TOPICS in all of them. It returns "" if there is no such section.
func (p *prompt) index(wanted string) (text string) {
	var sections []string
	names := map[string][]string{}
	keywords := p.dialect().Keywords()
	for _, topic := range topics(p.dialect()) {
		section := topic.Section
		if !strings.EqualFold(wanted, "TOPICS") && !strings.EqualFold(wanted, section) {
			continue
		}
		if names[section] == nil {
			sections = append(sections, section)
		}
		// A page's other names are listed only if they are keywords.
		for i, name := range topic.Names {
			if i == 0 || slices.Contains(keywords, name) {
				names[section] = append(names[section], name)
			}
		}
	}

	for _, section := range sections {
		slices.Sort(names[section])
		text += p.Out.Paint(host.Strong, section) + "\n"
		text += typing.Columns(slices.Compact(names[section]), p.width())
	}
	return text
}

// page lays out a topic: how it is written, what it does, and its example with the real result.
func (p *prompt) page(topic interp.Topic) (text string) {
	for line := range strings.Lines(cmp.Or(topic.Usage, topic.Names[0])) {
		text += p.Out.Paint(host.Strong, strings.TrimSuffix(line, "\n")) + "\n"
	}
	text += "\n" + p.paragraph(topic.About)
	if topic.Example == "" {
		return text
	}

	text += "\n"
	if topic.Dialect != p.dialect() {
		text += "In the " + string(topic.Dialect) + " dialect:\n"
	}
	for line := range strings.Lines(demonstrate(topic, p.Out.Coloured)) {
		text += strings.TrimRight("  "+line, " \n") + "\n"
	}
	return text
}
