package repl

import (
	"os"
	"slices"
	"strings"
	"testing"

	"basic/interp"
)

func TestReferenceIsCurrent(t *testing.T) {
	const path = "../docs/reference.md"
	want := reference()
	if *update {
		if err := os.WriteFile(path, []byte(want), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Error("docs/reference.md is not what HELP says; run go test ./repl -run Reference -update")
	}
}

const referenceHead = `# Reference

These are the pages of HELP, which shows each in the current dialect's form.
` + "`go test ./repl -run Reference -update`" + ` writes this file from them.
`

// changeable lists the examples whose output differs from one run to the next.
var changeable = []string{"TIMER", "DATE$", "TIME$", "FRE"}

var markdownEscaper = strings.NewReplacer(`\`, `\\`, "*", `\*`, "_", `\_`, "<", `\<`, "$$", `\$\$`)

// An entry is a page of HELP, with the dialects that share it.
type entry struct {
	interp.Topic
	dialects []string
}

// reference returns the text of docs/reference.md.
func reference() string {
	var sections []string
	entries := map[string][]*entry{}
	for _, d := range interp.Dialects() {
		for _, topic := range topics(d) {
			if entries[topic.Section] == nil {
				sections = append(sections, topic.Section)
			}
			entries[topic.Section] = withTopic(entries[topic.Section], topic, d)
		}
	}

	text := referenceHead
	for _, section := range sections {
		text += "\n## " + section + "\n"
		slices.SortStableFunc(entries[section], func(a, b *entry) int {
			return strings.Compare(a.Names[0], b.Names[0])
		})
		for _, e := range entries[section] {
			text += e.markdown()
		}
	}
	return text
}

// withTopic adds a dialect's topic to the entry that says the same, or else as a new entry.
func withTopic(entries []*entry, topic interp.Topic, d interp.Dialect) []*entry {
	i := slices.IndexFunc(entries, func(e *entry) bool {
		// In some dialects, an error's page lacks the last sentence, which gives its number.
		isSameError := topic.Section == "Errors" && strings.HasPrefix(e.About, topic.About)
		return e.About == topic.About || isSameError
	})
	if i < 0 {
		i = len(entries)
		entries = append(entries, &entry{Topic: topic})
	}

	e := entries[i]
	e.dialects = append(e.dialects, string(d))
	if topic.Section == "Not available" {
		// Such a page's usage is a list of words, which differs between dialects.
		words := slices.Sorted(strings.FieldsSeq(e.Usage + " " + topic.Usage))
		e.Usage = strings.Join(slices.Compact(words), " ")
	}
	return entries
}

func (e *entry) markdown() string {
	text := "\n### " + e.Names[0] + "\n\n"
	text += "`" + strings.ReplaceAll(e.Usage, "\n", "`  \n`") + "`\n\n"
	text += markdownEscaper.Replace(e.About)
	dialects := slices.Compact(e.dialects)
	if len(dialects) < len(interp.Dialects()) && e.Section != "Errors" {
		text += " (" + strings.Join(dialects, ", ") + ")"
	}
	text += "\n"

	if slices.Contains(changeable, e.Names[0]) {
		text += "\n```\n> " + e.Example + "\n```\n"
	} else if e.Example != "" {
		text += "\n```\n" + strings.TrimRight(demonstrate(e.Topic, false), "\n") + "\n```\n"
	}
	return text
}
