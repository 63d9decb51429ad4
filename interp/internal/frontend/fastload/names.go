package fastload

import "strconv"

// noName is the reference in ON ERROR GOTO 0, and in a COMMON with no block name.
const noName = 0xffff

// nameAt returns the name or line number at an offset in the table of names.
func (l *lister) nameAt(reference int) string {
	const lineNumberFlag = 0x02
	if reference == noName {
		return "0"
	}
	if reference >= len(l.names) {
		panic(damaged("a name lies outside the table of names"))
	}
	entry := cursor{l.names[reference:]}
	entry.skipWords(1)
	flags := entry.byte()
	spelling := cursor{entry.take(int(entry.byte()))}
	if flags&lineNumberFlag != 0 {
		return strconv.Itoa(spelling.word())
	}
	return string(spelling.rest)
}

// readName reads a reference.
func (l *lister) readName() string { return l.nameAt(l.in.word()) }

// readVariable reads a reference, and adds the suffix that the current token gives it.
func (l *lister) readVariable() string { return l.readName() + l.typeOf(l.variant).suffix }

// A dataType has the ways in which a built-in type is spelled.
type dataType struct{ name, suffix, defKeyword, conversion string }

var (
	anyType      = dataType{name: "ANY"}
	integerType  = dataType{"INTEGER", "%", "DEFINT", "CINT"}
	longType     = dataType{"LONG", "&", "DEFLNG", "CLNG"}
	singleType   = dataType{"SINGLE", "!", "DEFSNG", "CSNG"}
	doubleType   = dataType{"DOUBLE", "#", "DEFDBL", "CDBL"}
	currencyType = dataType{"CURRENCY", "@", "DEFCUR", "CCUR"}
	stringType   = dataType{"STRING", "$", "DEFSTR", ""}
)

// singleCode is the code of SINGLE in every version.
const singleCode = 3

// typeOf returns a built-in type, or the zero value for any other code.
func (l *lister) typeOf(code int) dataType {
	if code >= len(l.version.types) {
		return dataType{}
	}
	return l.version.types[code]
}

// typeName takes a code beyond the built-in types as a reference to the name of a TYPE.
func (l *lister) typeName(code int) string {
	if code >= len(l.version.types) {
		return l.nameAt(code)
	}
	return l.version.types[code].name
}
