package fastload

import (
	"fmt"
	"strings"
)

// A lister turns tokens into lines of text.
type lister struct {
	version *version
	names   []byte
	limit   int // on the listing, in bytes
	budget  int // how many more bytes may be spelled, on the stack or in a line

	in       *cursor
	isStatic bool   // the section is a STATIC procedure
	kind     string // SUB, FUNCTION or DEF, whichever began last
	lines    []line // of the section; the last is being written

	opcode    int // of the token being read
	previous  int // the opcode before it, not counting silent ones
	variant   int // the top six bits of the token
	stack     []expression
	statement statementState
}

// A line is one line of the program.
type line struct {
	text       []byte
	margin     int // how much of the text is indentation or a label
	tokenCount int // after the one that began it
	isIncluded bool
	defTypes   []defType
}

// An expression is text that waits for the token that uses it.
type expression struct {
	text   string
	opcode int    // that pushed it
	array  *array // if it is an element, since REDIM spells one differently
}

// statementState is what earlier tokens leave for later ones of the same statement.
type statementState struct {
	hasItems   bool // its list has begun
	isPrinting bool // its PRINT, LPRINT or WRITE has been written
	isConst    bool

	shared             string // "SHARED ", for DIM, REDIM or COMMON
	as                 *asClause
	inputSource        string // the file number or prompt of INPUT
	start, end, aspect string // of CIRCLE
}

func newLister(v *version, names []byte, limit int) *lister {
	// An expression is copied once for each operator around it, so a small file could otherwise take minutes.
	const copiesOfEachByte = 4
	return &lister{version: v, names: names, limit: limit, budget: copiesOfEachByte * limit}
}

func (l *lister) listTokens(tokens []byte, isStatic bool) []line {
	const opcodeBits = 10
	const opcodeMask = 1<<opcodeBits - 1
	l.in = &cursor{tokens}
	l.isStatic = isStatic
	l.lines = nil

	for {
		token := l.in.word()
		l.opcode = token & opcodeMask
		l.variant = token >> opcodeBits
		if l.opcode == opEndOfSection || l.opcode == opEndOfText {
			l.endLine()
			return l.lines
		}
		if operandWords, isSilent := silentOpcodes[l.opcode]; isSilent {
			l.in.skipWords(operandWords)
			continue
		}
		if len(l.lines) > 0 && l.opcode > lastLineOpcode {
			l.line().tokenCount++
		}
		spell := l.operation()
		spell(l)
		l.previous = l.opcode
	}
}

func (l *lister) operation() operation {
	if known := operations[l.opcode]; known != nil {
		return known
	}
	if l.opcode > lastOpcode && l.version.hasOwnOpcodes {
		const message = "this %s binary save is damaged, or uses something that QuickBASIC 4.5 lacks (opcode %03X); %s"
		panic(failure{fmt.Errorf(message, l.version.name, l.opcode, saveAsText)})
	}
	panic(damaged("there is no opcode %03X", l.opcode))
}

// spend takes from the budget of bytes, and fails when that runs out.
func (l *lister) spend(bytes int) {
	l.budget -= bytes
	if l.budget < 0 {
		panic(l.tooLong())
	}
}

func (l *lister) tooLong() failure {
	return failure{fmt.Errorf("this %s binary save is damaged, or too long to load as text", l.version.name)}
}

// line returns the line that is being written.
func (l *lister) line() *line {
	if len(l.lines) == 0 {
		panic(damaged("a statement is outside any line"))
	}
	return &l.lines[len(l.lines)-1]
}

func (l *lister) beginLine() {
	const costOfLine = 32 // even a blank one takes memory
	l.endLine()
	l.spend(costOfLine)
	l.lines = append(l.lines, line{})
	l.beginStatement()
}

func (l *lister) endLine() {
	if len(l.stack) > 0 {
		panic(damaged("a line ends in the middle of a statement"))
	}
}

func (l *lister) beginStatement() { l.statement = statementState{} }

func (l *lister) write(text string) {
	l.spend(len(text))
	current := l.line()
	current.text = append(current.text, text...)
}

// writeMargin writes indentation or a label.
func (l *lister) writeMargin(text string) {
	l.write(text)
	l.line().margin = len(l.line().text)
}

func (l *lister) padTo(column int) { l.write(spaces(column - len(l.line().text))) }

func spaces(count int) string { return strings.Repeat(" ", max(count, 0)) }

// writeItem writes a member of the statement's list: the first after the opening, and the others after a comma.
func (l *lister) writeItem(opening, item string) {
	if l.statement.hasItems {
		opening = ", "
	}
	l.statement.hasItems = true
	l.write(opening + item)
}

func (l *lister) push(text string) {
	l.spend(len(text))
	l.stack = append(l.stack, expression{text: text, opcode: l.opcode})
}

// popExpressions returns them in the order that they were pushed. The result is good until the next push.
func (l *lister) popExpressions(count int) []expression {
	first := len(l.stack) - count
	if first < 0 {
		panic(damaged("a statement lacks one of its parts"))
	}
	popped := l.stack[first:]
	l.stack = l.stack[:first]
	return popped
}

func (l *lister) popTexts(count int) []string {
	var texts []string
	for _, popped := range l.popExpressions(count) {
		texts = append(texts, popped.text)
	}
	return texts
}

func (l *lister) pop() string { return l.popExpressions(1)[0].text }

// popList pops arguments, and separates them with commas.
func (l *lister) popList(count int) string { return commaList(l.popTexts(count)...) }

// commaList leaves out the omitted arguments at the end.
func commaList(texts ...string) string {
	for len(texts) > 0 && texts[len(texts)-1] == "" {
		texts = texts[:len(texts)-1]
	}
	return strings.Join(texts, ", ")
}
