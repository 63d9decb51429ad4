package fastload

// This file spells the statements that print, read, and open and lock files.

// printKeyword is LPRINT or WRITE, whose items have the tokens of PRINT's.
func printKeyword(keyword string) operation {
	return func(l *lister) {
		l.write(keyword + " ")
		l.statement.isPrinting = true
	}
}

// printItem writes a template. PRINT has no token, so it is written before the first item.
func printItem(text string) operation {
	t := parseTemplate(text)
	return func(l *lister) {
		if !l.statement.isPrinting {
			l.write("PRINT ")
		}
		l.statement.isPrinting = true
		l.write(t.fill(l))
	}
}

// printSemicolon is a semicolon that follows no expression. SPC and TAB have written theirs already.
func printSemicolon() operation {
	semicolon := printItem("; ")
	return func(l *lister) {
		if l.previous != opPrintSpc && l.previous != opPrintTab {
			semicolon(l)
		}
	}
}

func inputFile(l *lister) { l.statement.inputSource += l.pop() + ", " }

func inputPrompt(l *lister) { l.statement.inputSource += l.popPrompt(int(l.in.block().byte())) }

func inputVariable(l *lister) { l.writeItem("INPUT "+l.statement.inputSource, l.pop()) }

func lineInput(l *lister) {
	target := l.pop()
	l.write("LINE INPUT " + l.statement.inputSource + l.popPrompt(l.in.word()) + target)
}

func (l *lister) popPrompt(flags int) (prompt string) {
	const (
		endsInComma = 0x01
		staysOnLine = 0x02
		hasText     = 0x04
	)
	if flags&staysOnLine != 0 {
		prompt = "; "
	}
	switch {
	case flags&hasText == 0:
		return prompt
	case flags&endsInComma != 0:
		return prompt + l.pop() + ", "
	}
	return prompt + l.pop() + "; "
}

// openClauses has the fields of OPEN's operand, in the order that they are written.
var openClauses = []struct {
	mask  int
	texts map[int]string
}{
	{0x003f, map[int]string{
		0x01: " FOR INPUT", 0x02: " FOR OUTPUT", 0x04: " FOR RANDOM", 0x08: " FOR APPEND", 0x20: " FOR BINARY",
	}},
	{0x0300, map[int]string{0x0100: " ACCESS READ", 0x0200: " ACCESS WRITE", 0x0300: " ACCESS READ WRITE"}},
	{0x7000, map[int]string{
		0x1000: " LOCK READ WRITE", 0x2000: " LOCK WRITE", 0x3000: " LOCK READ", 0x4000: " SHARED",
	}},
}

func open(l *lister) {
	mode := l.in.word()
	number := l.pop()
	l.write("OPEN " + l.pop())
	for _, clause := range openClauses {
		l.write(clause.texts[mode&clause.mask])
	}
	l.write(" AS " + number)
}

func openWithLength(l *lister) {
	length := l.pop()
	open(l)
	l.write(" LEN = " + length)
}

// locking is LOCK or UNLOCK.
func locking(keyword string) operation {
	const (
		hasRecords  = 0x0002
		omitsFirst  = 0x4000
		isOneRecord = 0x8000
	)
	return func(l *lister) {
		l.write(keyword + " ")
		flags := l.in.word()
		switch {
		case flags&hasRecords == 0:
			l.write(l.pop())
		case flags&isOneRecord != 0:
			l.write(l.popList(2))
		case flags&omitsFirst != 0:
			parts := l.popTexts(3)
			l.write(parts[0] + ", TO " + parts[2])
		default:
			parts := l.popTexts(3)
			l.write(parts[0] + ", " + parts[1] + " TO " + parts[2])
		}
	}
}

func keyDisplay(l *lister) { l.write("KEY " + l.readChoice("OFF", "ON", "LIST")) }
