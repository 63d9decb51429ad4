package repl

import (
	"cmp"
	"slices"
	"strings"

	"basic/interp"
	"basic/repl/internal/host"
	"basic/repl/internal/typing"
)

// spellings fills the gaps in an example, so that one text serves every dialect.
func spellings(d interp.Dialect) *strings.Replacer {
	keywords := d.Keywords()
	spell := func(choices ...string) string {
		for _, choice := range choices {
			if slices.Contains(keywords, strings.TrimSpace(choice)) {
				return choice
			}
		}
		return ""
	}
	then := spell("THEN", "goto")
	if slices.Contains(keywords, "BEGIN") {
		then = "THEN GOTO"
	}
	return strings.NewReplacer("{print}", spell("PRINT", "print"), "{let}", spell("LET ", "let "), "{input}", spell("INPUT", "input"),
		"{goto}", spell("GOTO", "goto"), "{if}", spell("IF", "if"), "{then}", then)
}

// topics lists every page for a dialect: the commands', then the engine's.
func topics(d interp.Dialect) (all []interp.Topic) {
	gaps := spellings(d)
	for _, c := range commands {
		all = append(all, interp.Topic{
			Section: "Commands", Names: c.names, Usage: c.usage, About: c.about, Example: gaps.Replace(c.example), Dialect: d,
		})
	}
	return append(append(all, promptTopics...), d.Topics()...)
}

func (p *prompt) topicNames() []string {
	names := []string{"TOPICS"}
	for _, topic := range topics(p.dialect()) {
		names = append(names, topic.Names...)
	}
	return names
}

func findTopics(d interp.Dialect, name string) []interp.Topic {
	for _, spelling := range []string{name, name + "$"} {
		found := slices.DeleteFunc(topics(d), func(topic interp.Topic) bool {
			return !slices.ContainsFunc(topic.Names, func(n string) bool { return strings.EqualFold(n, spelling) })
		})
		if last := len(found) - 1; last > 0 && found[last].Section == "Not available" { // but it is at the prompt
			return found[:last]
		}
		if len(found) > 0 {
			return found
		}
	}
	return nil
}

func (p *prompt) help(args string) error {
	name := strings.Join(strings.Fields(strings.Trim(args, `"`)), " ")
	switch found := findTopics(p.dialect(), name); {
	case name == "":
		p.print(p.overview())
	case p.index(name) != "":
		p.print(p.index(name))
	case found != nil:
		var pages []string
		for _, topic := range found {
			pages = append(pages, p.page(topic))
		}
		p.print(strings.Join(pages, "\n"), p.seeAlso(name, found))
	case p.searchPages(name) != nil && !isElsewhere(name):
		p.print(p.summaries(p.searchPages(name)))
	default:
		p.print(host.Wrap(p.noTopic(name), p.width(), ""))
	}
	return nil
}

func (p *prompt) noTopic(name string) string {
	name = interp.Printable(name)
	for _, d := range interp.Dialects() {
		found := findTopics(d, name)
		if found == nil {
			continue
		}
		for _, own := range p.dialect().Topics() {
			if own.Section == "Errors" && strings.HasPrefix(found[0].About, strings.Split(own.About, " ERR is")[0]) {
				return "This dialect words it differently: see HELP " + own.Names[0] + "."
			}
		}
		return "The " + string(p.dialect()) + " dialect has no " + name + ". In " + string(d) + ", its page says: " + found[0].About
	}
	if near := interp.Nearest(name, p.topicNames()); near != "" {
		return "There is no help on " + name + ". Did you mean HELP " + near + "?"
	}
	return "There is no help on " + name + ". HELP TOPICS lists what there is."
}

var commandGroups = [][2]string{
	{"Run", "RUN QUIT"},
	{"Edit", "LIST FIND EDIT DELETE AUTO RENUM UNDO REDO NEW CLEAR"},
	{"Files", "SAVE LOAD MERGE FILES RECOVER"},
	{"Debug", "BREAK UNBREAK STEP CONT VARS TRON TROFF PROFILE"},
	{"Screen", "DISPLAY SPEED SCREENSHOT"},
	{"More", "DIALECT HELP"},
}

func (p *prompt) overview() string {
	d, width := p.dialect(), p.width()
	gaps := spellings(d)
	code := func(lines ...string) (text string) {
		for _, line := range lines {
			text += "  " + highlight(p.Out, d, gaps.Replace(line)) + "\n"
		}
		return text
	}
	text := host.Wrap("A line with no number runs at once:", width, "") + code("{print} 2 + 2") +
		host.Wrap("Numbered lines make a program. Type these:", width, "") +
		code("10 {input} n", "20 {let}square = n * n", "30 {print} square", "RUN") +
		host.Wrap("Type a line again to replace it, or its number alone to delete it.", width, "") + "\n"
	for _, group := range commandGroups {
		const indent = "       "
		text += p.Out.Paint(host.Strong, group[0]) + host.Wrap(group[1], width, indent)[len(group[0]):]
	}
	return text + "\n" + host.Wrap(gaps.Replace("HELP {print} explains one word, HELP random searches, and HELP TOPICS lists all. ")+
		"Tab completes, Up recalls, Ctrl-R searches, and Ctrl-C stops a run.", width, "")
}

// index lists the topics in a section, or in all of them.
func (p *prompt) index(wanted string) (text string) {
	var sections []string
	names, keywords := map[string][]string{}, p.dialect().Keywords()
	for _, topic := range topics(p.dialect()) {
		if !strings.EqualFold(wanted, "TOPICS") && !strings.EqualFold(wanted, topic.Section) {
			continue
		}
		if names[topic.Section] == nil {
			sections = append(sections, topic.Section)
		}
		names[topic.Section] = append(names[topic.Section], topic.Names[0])
		for _, other := range topic.Names[1:] {
			if slices.Contains(keywords, other) {
				names[topic.Section] = append(names[topic.Section], other)
			}
		}
	}
	for _, section := range sections {
		slices.Sort(names[section])
		text += p.Out.Paint(host.Strong, section) + "\n" + typing.Columns(slices.Compact(names[section]), p.width())
	}
	return text
}

func (p *prompt) page(topic interp.Topic) (text string) {
	for line := range strings.Lines(cmp.Or(topic.Usage, topic.Names[0])) {
		text += p.Out.Paint(host.Strong, strings.TrimSuffix(line, "\n")) + "\n"
	}
	if text += "\n" + host.Wrap(topic.About, p.width(), ""); topic.Example == "" {
		return text
	}
	if text += "\n"; topic.Dialect != p.dialect() {
		text += "In the " + string(topic.Dialect) + " dialect:\n"
	}
	for line := range strings.Lines(demonstrate(topic, p.Out.Coloured)) {
		text += strings.TrimRight("  "+line, " \n") + "\n"
	}
	return text
}
