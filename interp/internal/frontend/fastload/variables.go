package fastload

import "strconv"

// This file spells variables and arrays: their uses, assignments and declarations.

func variable(l *lister) { l.push(l.readVariable()) }

func conversion(l *lister) { l.push(l.typeOf(l.variant).conversion + "(" + l.pop() + ")") }

func assignment(l *lister) {
	text := l.readVariable() + " = " + l.pop()
	if l.statement.isConst {
		l.writeItem("", text)
	} else {
		l.write(text)
	}
}

func constKeyword(l *lister) {
	l.write("CONST ")
	l.statement.isConst = true
}

// An array is a name with subscripts or bounds. A call of a function has the same tokens.
type array struct {
	name       string
	subscripts []string
	isBare     bool // it has no parentheses, as in ERASE a
}

func (l *lister) readArray() array {
	const bareFlag = 0x8000
	count := l.in.word()
	name := l.readVariable()
	if count&bareFlag != 0 {
		return array{name: name, isBare: true}
	}
	return array{name: name, subscripts: l.popTexts(count)}
}

func (a array) asElement() string {
	if a.isBare {
		return a.name
	}
	return a.name + "(" + commaList(a.subscripts...) + ")"
}

// asDeclared takes the subscripts as pairs of bounds. A lower bound that was not given is empty.
func (a array) asDeclared() string {
	var dimensions []string
	bounds := a.subscripts
	for ; len(bounds) >= 2; bounds = bounds[2:] {
		if bounds[0] == "" {
			dimensions = append(dimensions, bounds[1])
		} else {
			dimensions = append(dimensions, bounds[0]+" TO "+bounds[1])
		}
	}
	a.subscripts = append(dimensions, bounds...)
	return a.asElement()
}

func element(l *lister) {
	a := l.readArray()
	l.push(a.asElement())
	l.stack[len(l.stack)-1].array = &a
}

func elementAssignment(l *lister) {
	target := l.readArray().asElement()
	l.write(target + " = " + l.pop())
}

// An asClause gives a type. Its token comes before the variable that it is written after.
type asClause struct {
	typeName string
	column   int
}

func asType(l *lister) { l.readAsClause(l.typeName(l.in.word())) }

func asFixedString(l *lister) { l.readAsClause("STRING * " + strconv.Itoa(l.in.word())) }

func (l *lister) readAsClause(typeName string) {
	l.statement.as = &asClause{typeName: typeName, column: l.in.word()}
	if l.previous == opTypeMember { // the one kind of name that comes first
		l.writeAsClause()
	}
}

func (l *lister) writeAsClause() {
	if clause := l.statement.as; clause != nil {
		l.write(" ")
		l.padTo(clause.column)
		l.write("AS " + clause.typeName)
	}
	l.statement.as = nil
}

func declaredVariable(l *lister) {
	l.writeItem("", l.readVariable())
	l.writeAsClause()
}

func declaredArray(l *lister) {
	l.writeItem("", l.readArray().asDeclared())
	l.writeAsClause()
}

func redimmedArray(l *lister) {
	popped := l.popExpressions(1)[0]
	if popped.array != nil {
		popped.text = popped.array.asDeclared()
	}
	l.writeItem("REDIM "+l.statement.shared, popped.text)
	l.writeAsClause()
}

func sharedAttribute(l *lister) { l.statement.shared = "SHARED " }

func dimKeyword(l *lister) { l.write("DIM " + l.statement.shared) }

func commonKeyword(l *lister) {
	l.write("COMMON " + l.statement.shared)
	if block := l.in.word(); block != noName {
		l.write("/" + l.nameAt(block) + "/ ")
	}
}

func erase(l *lister) {
	if l.version.erasesSingly {
		l.writeItem("ERASE ", l.pop())
	} else {
		l.write("ERASE " + l.popList(l.in.word()))
	}
}
