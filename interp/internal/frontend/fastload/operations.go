package fastload

import "strings"

// An operation reads the operands of one token, and spells it. This file has the kinds that many opcodes share.
type operation func(*lister)

// A template is text with gaps. {1} to {6} are popped expressions, of which {1} was pushed first, and {name} is the
// name that the token's operand refers to.
type template struct {
	pieces []string // literal text at the even places, and the contents of a gap at the odd ones
	pops   int
}

func parseTemplate(text string) template {
	// Gaps do not nest, so either brace can serve to split the text.
	t := template{pieces: strings.Split(strings.ReplaceAll(text, "}", "{"), "{")}
	for i := 1; i < len(t.pieces); i += 2 {
		if t.pieces[i] != "name" {
			t.pops++
		}
	}
	return t
}

func (t template) fill(l *lister) string {
	popped := l.popExpressions(t.pops)
	var filled strings.Builder
	for i, piece := range t.pieces {
		switch {
		case i%2 == 0:
			filled.WriteString(piece)
		case piece == "name":
			filled.WriteString(l.readName())
		default:
			index := piece[0] - '1'
			filled.WriteString(popped[index].text)
		}
	}
	return filled.String()
}

// skipping passes over operands that only a running program needs, such as the address of a loop's other end.
func skipping(words int, then operation) operation {
	return func(l *lister) {
		l.in.skipWords(words)
		then(l)
	}
}

// value pushes a template.
func value(text string) operation {
	t := parseTemplate(text)
	return func(l *lister) { l.push(t.fill(l)) }
}

func infix(operator string) operation { return value("{1} " + operator + " {2}") }

func function(name string, arguments int) operation {
	return func(l *lister) { l.push(name + "(" + l.popList(arguments) + ")") }
}

// phrase writes a template.
func phrase(text string) operation {
	t := parseTemplate(text)
	return func(l *lister) { l.write(t.fill(l)) }
}

// lead writes a template after which a new statement begins.
func lead(text string) operation {
	t := parseTemplate(text)
	return func(l *lister) {
		l.write(t.fill(l))
		l.beginStatement()
	}
}

// command writes a keyword and a fixed number of arguments.
func command(keyword string, arguments int) operation {
	return func(l *lister) { l.write(keyword + " " + l.popList(arguments)) }
}

// countedCommand is a command whose operand is the number of its arguments.
func countedCommand(keyword string) operation {
	return func(l *lister) { l.write(keyword + " " + l.popList(l.in.word())) }
}

// sparseCommand is a countedCommand in which any argument may be omitted, as in LOCATE , 5.
// The count includes a marker for each argument that is given.
func sparseCommand(keyword string) operation {
	return func(l *lister) {
		var arguments []string
		for _, popped := range l.popExpressions(l.in.word()) {
			if popped.opcode != opArgumentGiven {
				arguments = append(arguments, popped.text)
			}
		}
		l.write(keyword + " " + commaList(arguments...))
	}
}

// item is for a statement that has a token for each member of its list, and none for its keyword.
func item(keyword, text string) operation {
	t := parseTemplate(text)
	return func(l *lister) { l.writeItem(keyword+" ", t.fill(l)) }
}

// readChoice reads an operand that numbers some words from 0. Any other number means that none was given.
func (l *lister) readChoice(words ...string) string {
	if choice := l.in.word(); choice < len(words) {
		return words[choice]
	}
	return ""
}
