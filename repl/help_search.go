package repl

import (
	"slices"
	"strings"
	"unicode"

	"basic/interp"
	"basic/repl/internal/host"
)

// stem drops the endings that would keep "colours" from finding "colour", or "dividing" "divide".
func stem(word string) string {
	word = strings.Replace(strings.ToLower(word), "our", "or", 1)
	for _, ending := range []string{"ing", "es", "s", "e"} {
		if bare, found := strings.CutSuffix(word, ending); found && len(bare) > 2 {
			return bare
		}
	}
	return word
}

func stems(text string) []string {
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
	for i, word := range words {
		words[i] = stem(word)
	}
	return words
}

// relevance is 0 unless a page has every one of the words. A word counts most in a name, and then near the start.
func relevance(topic interp.Topic, words []string) (score int) {
	for _, word := range words {
		// The opening has room for an article, the word and an ending.
		const longestEnding = 4
		opening := topic.About[:min(len(topic.About), len("A ")+len(word)+longestEnding)]
		places := []struct {
			text   string
			weight int
		}{
			{topic.About, 2},
			{opening, 4},
			{firstSentence(topic.About), 6},
			{strings.Join(topic.Names, " "), 10},
		}

		weight := 0
		for _, place := range places {
			if mentions(place.text, word) {
				weight += place.weight
			}
		}
		if weight == 0 {
			return 0
		}
		score += weight
	}

	// These pages mention many things in passing.
	if topic.Section == "Errors" || topic.Section == "Dialects" {
		return score / 2
	}
	return score
}

// mentions tells whether a text has a word with some stem. A long stem may also be the start of a word.
func mentions(text, wanted string) bool {
	isLong := len(wanted) > 3
	return slices.ContainsFunc(stems(text), func(s string) bool {
		return s == wanted || (isLong && strings.HasPrefix(s, wanted))
	})
}

func firstSentence(text string) string {
	sentence, _, _ := strings.Cut(text, ". ")
	return strings.TrimSuffix(sentence, ".") + "."
}

// searchPages returns the pages that have most to do with some words:
// those that the words are known to mean, and then those that mention them.
func (p *prompt) searchPages(text string) []interp.Topic {
	all := topics(p.dialect())
	words := searchWords(text)
	found := everydayPages(all, words)

	relevant := slices.DeleteFunc(all, func(topic interp.Topic) bool { return relevance(topic, words) == 0 })
	slices.SortStableFunc(relevant, func(a, b interp.Topic) int { return relevance(b, words) - relevance(a, words) })
	for _, topic := range relevant {
		if !hasPage(found, topic) {
			found = append(found, topic)
		}
	}

	const most = 8
	return found[:min(len(found), most)]
}

// isElsewhere tells whether a word in capitals is another dialect's, which is worth more to know than a search.
func isElsewhere(name string) bool {
	hasTopic := func(d interp.Dialect) bool { return findTopics(d, name) != nil }
	return name == strings.ToUpper(name) && slices.ContainsFunc(interp.Dialects(), hasTopic)
}

func (p *prompt) summaries(found []interp.Topic) (text string) {
	for _, topic := range found {
		text += p.Out.Paint(host.Strong, "HELP "+topic.Names[0]) + "\n"
		text += host.Wrap(firstSentence(topic.About), p.width(), "  ")
	}
	return text
}

// seeAlso follows the pages that a plain word has found, such as color or loop, with the others that have it.
func (p *prompt) seeAlso(name string, shown []interp.Topic) string {
	if name != strings.ToLower(name) {
		return ""
	}
	// The keyword WAIT is not what "wait" means, so the known meanings are given even through a pipe.
	related := everydayPages(topics(p.dialect()), searchWords(name))
	if p.Attended {
		related = p.searchPages(name)
	}
	var others []string
	for _, topic := range related {
		if !hasPage(shown, topic) && topic.Section != "Errors" {
			others = append(others, topic.Names[0])
		}
	}
	if others == nil {
		return ""
	}
	return "\n" + p.paragraph("See also "+strings.Join(others, ", ")+".")
}
