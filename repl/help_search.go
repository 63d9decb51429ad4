package repl

import (
	"runtime"
	"slices"
	"strings"
	"unicode"

	"basic/interp"
	"basic/repl/internal/host"
)

// promptTopics are the pages that explain no one word.
var promptTopics = []interp.Topic{{
	Section: "Commands", Names: []string{"KEYS"}, Usage: "Keys at the prompt",
	About: "Up and Down recall earlier lines, and Ctrl-R searches them. Tab completes a word. " + otherKeys() + " A program reads keys with INKEY$.",
}, {
	Section: "Commands", Names: []string{"GRAPHICS"}, Usage: "Drawing a picture",
	About: "In classic, gw, qbasic and minibasic, SCREEN chooses a mode, and PSET, LINE, CIRCLE, PAINT and DRAW draw in it. " +
		"COLOR and PALETTE choose the colours, and SCREENSHOT saves the picture. Each has its own HELP.",
}, {
	Section: "Commands", Names: []string{"ARITHMETIC"}, Usage: "Working things out",
	About: "+ adds, - subtracts, * multiplies, / divides, ^ raises to a power, and + also joins strings. " +
		"Brackets say what to work out first, as in (2 + 3) * 4. The smallest dialects lack ^ or strings.",
}}

func otherKeys() string {
	if runtime.GOOS == "js" { // where Ctrl-W closes the tab
		return "Ctrl-Enter runs the program, Ctrl-C stops it or clears the line, and Ctrl-D ends its input."
	}
	return "Left, Right, Home and End move; Ctrl-W, Ctrl-U and Ctrl-K cut, Ctrl-Y puts back, and Ctrl-_ undoes. " +
		"Ctrl-C stops a run or clears the line, Ctrl-L clears the screen, and Ctrl-D leaves. " +
		"The keys are vi's when the file that $INPUTRC names, or ~/.inputrc, says \"set editing-mode vi\"."
}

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

// relevance is 0 unless a page has every one of the words. It counts most in a name, and then near the start.
func relevance(topic interp.Topic, words []string) (score int) {
	for _, word := range words {
		found := 0
		// The index is the weight of a word: anywhere in the page, at its very start, in its first sentence, or in a name.
		for weight, text := range []string{1: topic.About, 2: topic.About[:min(len(topic.About), len("A "+word)+4)], 3: firstSentence(topic.About), 5: strings.Join(topic.Names, " ")} {
			if slices.ContainsFunc(stems(text), func(s string) bool { return s == word || len(word) > 3 && strings.HasPrefix(s, word) }) {
				found += weight
			}
		}
		if score += 2 * found; found == 0 {
			return 0
		}
	}
	if topic.Section == "Errors" || topic.Section == "Dialects" {
		return score / 2
	}
	return score
}

func firstSentence(text string) string {
	sentence, _, _ := strings.Cut(text, ". ")
	return strings.TrimSuffix(sentence, ".") + "."
}

// searchPages returns the pages that have most to do with some words:
// those that the words are known to mean, and then those that mention them.
func (p *prompt) searchPages(text string) []interp.Topic {
	const most = 8
	all, words := topics(p.dialect()), searchWords(text)
	found := everydayPages(all, words)
	mentions := slices.DeleteFunc(all, func(topic interp.Topic) bool { return relevance(topic, words) == 0 })
	slices.SortStableFunc(mentions, func(a, b interp.Topic) int { return relevance(b, words) - relevance(a, words) })
	for _, topic := range mentions {
		if !hasPage(found, topic) {
			found = append(found, topic)
		}
	}
	return found[:min(len(found), most)]
}

// isElsewhere tells whether a word in capitals is another dialect's, which is worth more to know than a search.
func isElsewhere(name string) bool {
	return name == strings.ToUpper(name) && slices.ContainsFunc(interp.Dialects(), func(d interp.Dialect) bool { return findTopics(d, name) != nil })
}

func (p *prompt) summaries(found []interp.Topic) (text string) {
	for _, topic := range found {
		text += p.Out.Paint(host.Strong, "HELP "+topic.Names[0]) + "\n" + host.Wrap(firstSentence(topic.About), p.width(), "  ")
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
	return "\n" + host.Wrap("See also "+strings.Join(others, ", ")+".", p.width(), "")
}
