package repl

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"basic/interp"
)

//go:embed help_words.txt
var everydayText string

// everydayWords maps what people call a thing, as its searchWords joined by spaces, to the names of its pages.
var everydayWords = sync.OnceValue(func() map[string][]string {
	pages := map[string][]string{}
	for line := range strings.Lines(everydayText) {
		phrases, names, isEntry := strings.Cut(strings.TrimSpace(line), ": ")
		if !isEntry || strings.HasPrefix(line, "#") {
			continue
		}
		for phrase := range strings.SplitSeq(phrases, ", ") {
			key := strings.Join(searchWords(phrase), " ")
			pages[key] = append(pages[key], strings.Split(names, ", ")...)
		}
	}
	return pages
})

// fillers are the words of a question that say nothing about its subject.
var fillers = strings.Fields("a an the how do does i can you of my is what make get use in with")

// searchWords returns the stems of the words that matter in a question.
func searchWords(question string) []string {
	words := strings.Fields(strings.ToLower(question))
	kept := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return slices.Contains(fillers, word) })
	if len(kept) == 0 {
		kept = words
	}
	return stems(strings.Join(kept, " "))
}

// everydayPages returns the pages that some words are known to mean, the best first.
// Longer phrases come before shorter ones, so that "square root" is not taken for "square".
func everydayPages(all []interp.Topic, words []string) (found []interp.Topic) {
	const longestPhrase = 3
	for length := min(len(words), longestPhrase); length > 0 && found == nil; length-- {
		for start := 0; start+length <= len(words); start++ {
			phrase := strings.Join(words[start:start+length], " ")
			for _, name := range everydayWords()[phrase] {
				found = withPage(found, all, name)
			}
		}
	}
	return found
}

// withPage adds to found the pages among all that have a name, unless they are there already.
func withPage(found, all []interp.Topic, name string) []interp.Topic {
	for _, topic := range all {
		if hasName(topic, name) && topic.Section != "Not available" && !hasPage(found, topic) {
			found = append(found, topic)
		}
	}
	return found
}

func hasPage(pages []interp.Topic, topic interp.Topic) bool {
	return slices.ContainsFunc(pages, func(page interp.Topic) bool { return page.Names[0] == topic.Names[0] })
}
