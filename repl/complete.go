package repl

import (
	"maps"
	"path"
	"slices"
	"strings"
	"unicode"

	"basic/interp"
)

// complete is what Tab does with the text before the cursor.
func (p *prompt) complete(before string) (completed string, choices []string) {
	stem, candidates := p.candidates(before)
	for _, candidate := range candidates {
		if len(candidate) >= len(stem) && strings.EqualFold(candidate[:len(stem)], stem) && interp.Printable(candidate) == candidate {
			choices = append(choices, candidate)
		}
	}
	// What matches as typed is likelier than what matches in another case.
	if exact := slices.DeleteFunc(slices.Clone(choices), func(c string) bool { return !strings.HasPrefix(c, stem) }); len(exact) > 0 {
		choices = exact
	}
	slices.Sort(choices)
	if choices = slices.Compact(choices); len(choices) == 0 {
		return before, nil
	}
	common := []rune(choices[0])
	for _, choice := range choices {
		for !strings.HasPrefix(choice, string(common)) {
			common = common[:len(common)-1]
		}
	}
	if len(string(common)) < len(stem) {
		return before, choices
	}
	return strings.TrimSuffix(before, stem) + string(common), choices
}

// candidates returns the unfinished word, and what may stand there.
func (p *prompt) candidates(before string) (stem string, words []string) {
	word, rest := splitCommand(before)
	c, _ := findCommand(before, p.dialect())
	switch args := strings.TrimLeft(rest, " "); {
	case c != nil && rest != "" && c.files:
		return p.fileNames(strings.TrimLeft(args[strings.LastIndexAny(args, `"|`)+1:], " "))
	case c != nil && rest != "" && c.names[0] == "HELP":
		return args, p.topicNames()
	case c != nil && rest != "" && c.names[0] == "DIALECT":
		for _, d := range interp.Dialects() {
			words = append(words, string(d))
		}
		return args, words
	case strings.Count(before, `"`)%2 == 1:
		return p.fileNames(before[strings.LastIndexByte(before, '"')+1:])
	case rest == "" && p.auto == nil:
		for _, c := range commands {
			words = append(words, c.names...)
		}
		if word == "" {
			return "", words
		}
	}
	head := strings.TrimRightFunc(before, func(r rune) bool {
		return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("._$", r)
	})
	if stem = strings.TrimLeft(before[len(head):], "0123456789"); stem == "" {
		return "", nil
	}
	return stem, slices.Concat(words, p.dialect().Keywords(), functionNames(p.dialect()), p.names())
}

// functionNames lists a dialect's functions, some of which may not be keywords.
func functionNames(d interp.Dialect) (names []string) {
	for _, topic := range d.Topics() {
		if topic.Section == "Functions" {
			names = append(names, topic.Names...)
		}
	}
	return names
}

func (p *prompt) fileNames(typed string) (stem string, names []string) {
	folder, stem := path.Split(typed)
	names, _ = p.Session.Glob(folder + "*")
	return stem, names
}

// names lists the program's names, and those made at the prompt.
func (p *prompt) names() []string {
	names := map[string]bool{}
	for _, number := range p.allLines() {
		line := p.buffer.Line(number)
		for _, token := range p.dialect().Tokens(line) {
			if token.Kind == interp.Name {
				names[line[token.Start:token.End]] = true
			}
		}
	}
	for _, v := range p.Session.Variables() {
		name, _, _ := strings.Cut(v.Name, "(")
		names[name] = true
	}
	return slices.Collect(maps.Keys(names))
}
