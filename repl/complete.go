package repl

import (
	"maps"
	"path"
	"slices"
	"strings"
	"unicode"

	"basic/interp"
)

// complete is what Tab does with the text before the cursor. It extends the last word as far as all the choices agree.
func (p *prompt) complete(before string) (completed string, choices []string) {
	stem, candidates := p.candidates(before)
	choices = matching(stem, candidates)
	if len(choices) == 0 {
		return before, nil
	}
	common := commonPrefix(choices)
	// The choices may differ in case within the part that has been typed.
	if len(common) < len(stem) {
		return before, choices
	}
	return strings.TrimSuffix(before, stem) + common, choices
}

// matching returns the candidates that start with a stem, in order and once each.
func matching(stem string, candidates []string) []string {
	var exact, anyCase []string
	for _, candidate := range candidates {
		matches := len(candidate) >= len(stem) && strings.EqualFold(candidate[:len(stem)], stem)
		if !matches || interp.Printable(candidate) != candidate {
			continue
		}
		anyCase = append(anyCase, candidate)
		if strings.HasPrefix(candidate, stem) {
			exact = append(exact, candidate)
		}
	}

	// What matches as typed is likelier than what matches in another case.
	choices := anyCase
	if len(exact) > 0 {
		choices = exact
	}
	slices.Sort(choices)
	return slices.Compact(choices)
}

func commonPrefix(words []string) string {
	common := []rune(words[0])
	for _, word := range words {
		for !strings.HasPrefix(word, string(common)) {
			common = common[:len(common)-1]
		}
	}
	return string(common)
}

// candidates returns the unfinished word, and what may stand there.
func (p *prompt) candidates(before string) (stem string, words []string) {
	word, rest := splitCommand(before)
	args := strings.TrimLeft(rest, " ")
	c, _ := findCommand(before, p.dialect())
	inArguments := c != nil && rest != ""
	inString := strings.Count(before, `"`)%2 == 1

	switch {
	case inArguments && c.files:
		nameStart := strings.LastIndexAny(args, `"|`) + 1
		return p.fileNames(strings.TrimLeft(args[nameStart:], " "))
	case inArguments && c.names[0] == "HELP":
		return args, p.topicNames()
	case inArguments && c.names[0] == "DIALECT":
		for _, d := range interp.Dialects() {
			words = append(words, string(d))
		}
		return args, words
	case inString:
		nameStart := strings.LastIndexByte(before, '"') + 1
		return p.fileNames(before[nameStart:])
	case rest == "" && p.auto == nil:
		// The first word of a line with no number may be a command.
		words = commandNames()
		if word == "" {
			return "", words
		}
	}

	head := strings.TrimRightFunc(before, func(r rune) bool {
		return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("._$", r)
	})
	// In 10PRI, the digits are the line's number.
	stem = strings.TrimLeft(before[len(head):], "0123456789")
	if stem == "" {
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
