package repl

import (
	"flag"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"basic/interp"
)

var update = flag.Bool("update", false, "rewrite the reference from the help pages, and redraw the pictures")

func TestEveryKeywordHasAPage(t *testing.T) {
	for _, d := range interp.Dialects() {
		var names []string
		for _, topic := range topics(d) {
			names = append(names, topic.Names...)
		}
		for _, word := range append(d.Keywords(), string(d)) {
			if !slices.Contains(names, word) {
				t.Errorf("%s has no page on %s", d, word)
			}
		}
	}
}

var caretLine = regexp.MustCompile(`(?m)^ +\^+( |$)`)

// An example of an error must show its message, and every other must show none.
func TestEveryExampleRuns(t *testing.T) {
	for _, d := range interp.Dialects() {
		t.Run(string(d), func(t *testing.T) {
			t.Parallel()
			for _, topic := range topics(d) {
				if topic.Example == "" {
					continue
				}
				screen := demonstrate(topic, false)
				failed := caretLine.MatchString(screen) && !strings.Contains(screen, "\nwarning\n") || slices.ContainsFunc(messages(topic.Dialect), func(message string) bool {
					return strings.Contains(screen, "\n"+message)
				})
				isError := topic.Section == "Errors"
				if failed != isError || isError && topic.Dialect == d && !strings.Contains(screen, "\n"+topic.Names[0]) {
					t.Errorf("HELP %s shows\n%s", topic.Names[0], screen)
				}
			}
		})
	}
}

func messages(d interp.Dialect) (all []string) {
	for _, topic := range d.Topics() {
		if topic.Section == "Errors" {
			all = append(all, topic.Names[0])
		}
	}
	return all
}

const referenceHead = `# Reference

These are the pages of HELP, which shows each in the current dialect's form.
` + "`go test ./repl -run Reference -update`" + ` writes this file from them.
`

// changeable lists the examples whose output differs from one run to the next.
var changeable = []string{"TIMER", "DATE$", "TIME$", "FRE"}

func reference() string {
	type entry struct {
		interp.Topic
		dialects []string
	}
	var sections []string
	entries := map[string][]*entry{}
	for _, d := range interp.Dialects() {
		for _, topic := range topics(d) {
			if entries[topic.Section] == nil {
				sections = append(sections, topic.Section)
			}
			i := slices.IndexFunc(entries[topic.Section], func(e *entry) bool {
				return e.About == topic.About || topic.Section == "Errors" && strings.HasPrefix(e.About, topic.About)
			})
			if i < 0 {
				i, entries[topic.Section] = len(entries[topic.Section]), append(entries[topic.Section], &entry{Topic: topic})
			}
			e := entries[topic.Section][i]
			if e.dialects = append(e.dialects, string(d)); topic.Section == "Not available" {
				e.Usage = strings.Join(slices.Compact(slices.Sorted(strings.FieldsSeq(e.Usage+" "+topic.Usage))), " ")
			}
		}
	}
	text := referenceHead
	for _, section := range sections {
		text += "\n## " + section + "\n"
		slices.SortStableFunc(entries[section], func(a, b *entry) int { return strings.Compare(a.Names[0], b.Names[0]) })
		for _, e := range entries[section] {
			text += "\n### " + e.Names[0] + "\n\n`" + strings.ReplaceAll(e.Usage, "\n", "`  \n`") + "`\n\n" + markdownEscaper.Replace(e.About)
			if e.dialects = slices.Compact(e.dialects); len(e.dialects) < len(interp.Dialects()) && section != "Errors" {
				text += " (" + strings.Join(e.dialects, ", ") + ")"
			}
			if text += "\n"; slices.Contains(changeable, e.Names[0]) {
				text += "\n```\n> " + e.Example + "\n```\n"
			} else if e.Example != "" {
				text += "\n```\n" + strings.TrimRight(demonstrate(e.Topic, false), "\n") + "\n```\n"
			}
		}
	}
	return text
}

var markdownEscaper = strings.NewReplacer(`\`, `\\`, "*", `\*`, "_", `\_`, "<", `\<`, "$$", `\$\$`)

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

func TestHelpSearchesItsPages(t *testing.T) {
	for words, want := range map[string][]string{
		"random": {"HELP RANDOMIZE", "HELP RND"}, "division": {"drops the remainder"}, "keys": {"Ctrl-R", "INKEY$"},
		"square root": {"HELP SQR"}, "colours": {"HELP COLOR"}, "loops": {"HELP FOR", "HELP WHILE"}, "zebra": {"no help on zebra"},
	} {
		screen := transcript("classic", "HELP "+words, false, false)
		for _, text := range want {
			if !strings.Contains(screen, text) {
				t.Errorf("there is no %s in\n%s", text, screen)
			}
		}
	}
}

func TestHelpRanksByWhatPeopleCallThings(t *testing.T) {
	for question, want := range map[string]string{
		"round": "CINT", "length": "LEN", "size of a file": "LOF", "array length": "UBOUND", "capitals": "UCASE$",
		"pause": "SLEEP", "plot": "PSET", "renumber": "RENUM", "how do I make a random number": "RND",
		"square root": "SQR", "substring": "MID$", "clear the screen": "CLS", "remainder": "MOD", "vi": "KEYS",
	} {
		_, answer, _ := strings.Cut(transcript("classic", "HELP "+question, false, false), "\n")
		if !strings.HasPrefix(answer, "HELP "+want+"\n") {
			t.Errorf("HELP %s should start with %s:\n%s", question, want, answer)
		}
	}
}

func TestEverydayWordsNameRealPages(t *testing.T) {
	var all []interp.Topic
	for _, d := range interp.Dialects() {
		all = append(all, topics(d)...)
	}
	for words, names := range everydayWords() {
		for _, name := range names {
			if withPage(nil, all, name) == nil {
				t.Errorf("%s leads to %s, which no dialect has a page on", words, name)
			}
		}
	}
}
