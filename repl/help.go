package repl

import (
	"fmt"
	"slices"
	"strings"

	"basic/interp"
)

// spellings fills the gaps in an example, such as {print}, so that one text serves every dialect.
func spellings(d interp.Dialect) *strings.Replacer {
	keywords := d.Keywords()
	// spell returns the first choice that the dialect has, or "".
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
	return strings.NewReplacer(
		"{print}", spell("PRINT", "print"),
		"{let}", spell("LET ", "let "),
		"{input}", spell("INPUT", "input"),
		"{goto}", spell("GOTO", "goto"),
		"{if}", spell("IF", "if"),
		"{then}", then,
	)
}

// topics lists every page for a dialect: the prompt's, and then the engine's.
func topics(d interp.Dialect) []interp.Topic {
	gaps := spellings(d)
	var ofCommands []interp.Topic
	for _, c := range commands {
		ofCommands = append(ofCommands, interp.Topic{
			Section: "Commands",
			Names:   c.names,
			Usage:   c.usage,
			About:   c.about,
			Example: gaps.Replace(c.example),
			Dialect: d,
		})
	}
	return slices.Concat(ofCommands, promptTopics, d.Topics())
}

func (p *prompt) topicNames() []string {
	names := []string{"TOPICS"}
	for _, topic := range topics(p.dialect()) {
		names = append(names, topic.Names...)
	}
	return names
}

// findTopics returns the pages with a name, or nil. A function's name may lack its $.
func findTopics(d interp.Dialect, name string) []interp.Topic {
	all := topics(d)
	for _, spelling := range []string{name, name + "$"} {
		var found []interp.Topic
		for _, topic := range all {
			if hasName(topic, spelling) {
				found = append(found, topic)
			}
		}
		// The engine may say that a word is not available, when the prompt has it as a command.
		last := len(found) - 1
		if last > 0 && found[last].Section == "Not available" {
			found = found[:last]
		}
		if len(found) > 0 {
			return found
		}
	}
	return nil
}

func hasName(topic interp.Topic, name string) bool {
	return slices.ContainsFunc(topic.Names, func(own string) bool { return strings.EqualFold(own, name) })
}

func (p *prompt) help(args string) error {
	name := strings.Join(strings.Fields(strings.Trim(args, `"`)), " ")
	p.print(p.helpOn(name))
	return nil
}

// helpOn tries name as a section, then as a page, and then as words to search for.
func (p *prompt) helpOn(name string) string {
	if name == "" {
		return p.overview()
	}
	if index := p.index(name); index != "" {
		return index
	}
	if found := findTopics(p.dialect(), name); found != nil {
		var pages []string
		for _, topic := range found {
			pages = append(pages, p.page(topic))
		}
		return strings.Join(pages, "\n") + p.seeAlso(name, found)
	}
	if found := p.searchPages(name); found != nil && !isElsewhere(name) {
		return p.summaries(found)
	}
	return p.paragraph(p.noTopic(name))
}

// noTopic answers a name that has no page in the current dialect.
func (p *prompt) noTopic(name string) string {
	name = interp.Printable(name)
	for _, d := range interp.Dialects() {
		found := findTopics(d, name)
		if found == nil {
			continue
		}
		about := found[0].About
		// Two dialects' pages on one error start alike, up to the sentence that gives its number.
		for _, own := range p.dialect().Topics() {
			meaning, _, _ := strings.Cut(own.About, " ERR is")
			if own.Section == "Errors" && strings.HasPrefix(about, meaning) {
				return "This dialect words it differently: see HELP " + own.Names[0] + "."
			}
		}
		return fmt.Sprintf("The %s dialect has no %s. In %s, its page says: %s", p.dialect(), name, d, about)
	}

	if near := interp.Nearest(name, p.topicNames()); near != "" {
		return "There is no help on " + name + ". Did you mean HELP " + near + "?"
	}
	return "There is no help on " + name + ". HELP TOPICS lists what there is."
}
