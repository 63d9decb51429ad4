package repl

import (
	"flag"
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
				isError := topic.Section == "Errors"
				// An example that runs in another dialect shows that one's wording.
				lacksOwnMessage := isError && topic.Dialect == d && !strings.Contains(screen, "\n"+topic.Names[0])
				if showsError(screen, topic.Dialect) != isError || lacksOwnMessage {
					t.Errorf("HELP %s shows\n%s", topic.Names[0], screen)
				}
			}
		})
	}
}

// showsError tells whether a screen has carets that are no warning's, or one of a dialect's error messages.
func showsError(screen string, d interp.Dialect) bool {
	if caretLine.MatchString(screen) && !strings.Contains(screen, "\nwarning\n") {
		return true
	}
	return slices.ContainsFunc(d.Topics(), func(topic interp.Topic) bool {
		return topic.Section == "Errors" && strings.Contains(screen, "\n"+topic.Names[0])
	})
}

func TestHelpSearchesItsPages(t *testing.T) {
	cases := map[string][]string{
		"random":      {"HELP RANDOMIZE", "HELP RND"},
		"division":    {"drops the remainder"},
		"keys":        {"Ctrl-R", "INKEY$"},
		"square root": {"HELP SQR"},
		"colours":     {"HELP COLOR"},
		"loops":       {"HELP FOR", "HELP WHILE"},
		"zebra":       {"no help on zebra"},
	}
	for words, want := range cases {
		screen := transcript("classic", "HELP "+words, false, false)
		for _, text := range want {
			if !strings.Contains(screen, text) {
				t.Errorf("there is no %s in\n%s", text, screen)
			}
		}
	}
}

func TestHelpRanksByWhatPeopleCallThings(t *testing.T) {
	cases := map[string]string{
		"round":                         "CINT",
		"length":                        "LEN",
		"size of a file":                "LOF",
		"array length":                  "UBOUND",
		"capitals":                      "UCASE$",
		"pause":                         "SLEEP",
		"plot":                          "PSET",
		"renumber":                      "RENUM",
		"how do I make a random number": "RND",
		"square root":                   "SQR",
		"substring":                     "MID$",
		"clear the screen":              "CLS",
		"remainder":                     "MOD",
		"vi":                            "KEYS",
	}
	for question, want := range cases {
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
