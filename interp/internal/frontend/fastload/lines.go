package fastload

import (
	"bytes"
	"strings"
)

// This file spells what gives a program its shape: lines, labels, separators, jumps and comments.

func plainLine(l *lister) {
	l.beginLine()
	l.writeMargin(spaces(l.variant))
}

func indentedLine(l *lister) {
	l.beginLine()
	l.writeMargin(spaces(l.in.word()))
}

func labelledLine(l *lister) {
	l.beginLine()
	label(l)
}

func labelledIndentedLine(l *lister) {
	l.beginLine()
	indentedLabel(l)
}

// included marks a line as a copy from an $INCLUDE file.
func included(begin operation) operation {
	return func(l *lister) {
		l.in.skipWords(1)
		begin(l)
		l.line().isIncluded = true
	}
}

func label(l *lister) { l.writeMargin(l.readLabel() + " ") }

func indentedLabel(l *lister) {
	name := l.readLabel()
	l.writeMargin(name + spaces(l.in.word()))
}

func (l *lister) readLabel() string {
	l.in.skipWords(1)
	name := l.readName()
	if name != "" && name[0] >= '0' && name[0] <= '9' {
		return name
	}
	return name + ":"
}

func alignedColon(l *lister) {
	l.write(": ")
	l.padTo(l.in.word())
	l.beginStatement()
}

func elseClause(l *lister) {
	current := l.line()
	if len(current.text) > current.margin {
		l.write(" ")
	}
	l.write("ELSE ")
	l.beginStatement()
}

// computedJump is ON with GOTO or GOSUB.
func computedJump(keyword string) operation {
	return func(l *lister) {
		var targets []string
		block := l.in.block()
		for len(block.rest) > 0 {
			targets = append(targets, l.nameAt(block.word()))
		}
		l.write("ON " + l.pop() + " " + keyword + " " + strings.Join(targets, ", "))
	}
}

// remark writes an opening, and then the text of the token's block.
func remark(opening string) operation {
	return func(l *lister) { l.write(opening + expandRuns(l.in.block())) }
}

func comment(l *lister) {
	block := l.in.block()
	l.padTo(block.word())
	l.write("'" + expandRuns(block))
}

// unparsedText is a line with a syntax error, which the editor keeps as it was typed.
func unparsedText(l *lister) {
	block := l.in.block()
	block.skipWords(1)
	l.write(expandRuns(block))
}

func dataStatement(l *lister) {
	block := l.in.block()
	block.skipWords(1)
	items, _, _ := bytes.Cut(block.rest, []byte{0})
	l.write("DATA" + string(items))
}

// expandRuns returns the rest of a block, in which a carriage return, a count and a character stand for a run.
func expandRuns(block *cursor) string {
	var expanded []byte
	for len(block.rest) > 0 {
		character := block.byte()
		if character != '\r' || len(block.rest) < 2 {
			expanded = append(expanded, character)
			continue
		}
		count := int(block.byte())
		expanded = append(expanded, bytes.Repeat(block.take(1), count)...)
	}
	return string(expanded)
}
