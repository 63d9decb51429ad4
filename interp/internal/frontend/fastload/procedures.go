package fastload

import "strings"

// The flags of a signature.
const (
	signatureTypeMask  = 0x0007
	signatureHasSuffix = 0x0080
	signatureKindMask  = 0x0300
	signatureAliasMask = 0x7c00 // the length of the alias
	signatureIsCdecl   = 0x8000

	signatureAliasShift = 10
)

// The flags of a parameter.
const (
	parameterHasSuffix = 0x0200
	parameterIsArray   = 0x0400
	parameterIsSeg     = 0x0800
	parameterIsByVal   = 0x1000
	parameterHasAs     = 0x2000
)

var procedureKinds = map[int]string{0x0100: "SUB", 0x0200: "FUNCTION", 0x0300: "DEF"}

// A signature is the first line of a SUB, FUNCTION or DEF FN, or what DECLARE says of one.
type signature struct {
	kind       string
	name       string // with its suffix, CDECL and ALIAS
	parameters []string
	hasList    bool // if only an empty one
}

func (l *lister) readSignature(block *cursor) signature {
	const noList = 0xffff
	name := l.nameAt(block.word())
	flags := block.word()
	count := block.word()

	s := signature{kind: procedureKinds[flags&signatureKindMask], name: name, hasList: count != noList}
	if s.kind == "" {
		panic(damaged("a procedure is not a SUB, a FUNCTION or a DEF"))
	}
	for s.hasList && len(s.parameters) < count {
		s.parameters = append(s.parameters, l.readParameter(&cursor{block.take(l.version.parameterSize)}))
	}
	if flags&signatureHasSuffix != 0 {
		s.name += l.typeOf(flags & signatureTypeMask).suffix
	}
	if flags&signatureIsCdecl != 0 {
		s.name += " CDECL"
	}
	aliasLength := (flags & signatureAliasMask) >> signatureAliasShift
	if aliasLength > 0 {
		s.name += ` ALIAS "` + string(block.take(aliasLength)) + `"`
	}
	return s
}

func (l *lister) readParameter(in *cursor) string {
	text := l.nameAt(in.word())
	flags := in.word()
	typeCode := in.word()
	if flags&parameterIsSeg != 0 {
		text = "SEG " + text
	}
	if flags&parameterIsByVal != 0 {
		text = "BYVAL " + text
	}
	if flags&parameterHasSuffix != 0 {
		text += l.typeOf(typeCode).suffix
	}
	if flags&parameterIsArray != 0 {
		text += "()"
	}
	if flags&parameterHasAs != 0 {
		text += " AS " + l.typeName(typeCode)
	}
	return text
}

func (s signature) String() string {
	if len(s.parameters) == 0 {
		return s.kind + " " + s.name
	}
	return s.kind + " " + s.name + " (" + strings.Join(s.parameters, ", ") + ")"
}

func declare(l *lister) {
	s := l.readSignature(l.in.block())
	l.write("DECLARE " + s.String())
	if s.hasList && len(s.parameters) == 0 {
		l.write(" ()")
	}
}

func procedureHeading(l *lister) {
	l.writeHeading(l.in.block())
	if l.isStatic {
		l.write(" STATIC")
	}
}

func defFnHeading(l *lister) {
	block := l.in.block()
	block.skipWords(1)
	l.writeHeading(block)
}

func (l *lister) writeHeading(block *cursor) {
	s := l.readSignature(block)
	l.kind = s.kind
	l.write(s.String())
}

func defFnValue(l *lister) {
	l.in.block()
	l.write(" = " + l.pop())
}

func endDef(l *lister) {
	l.in.block()
	l.write("END DEF")
}

func endProcedure(l *lister)  { l.write("END " + l.kind) }
func exitProcedure(l *lister) { l.write("EXIT " + l.kind) }

// call writes a SUB's name after a keyword, and any arguments between two marks.
func call(keyword, opening, closing string) operation {
	return func(l *lister) {
		count := l.in.word()
		l.write(keyword + l.readName())
		if count > 0 {
			l.write(opening + l.popList(count) + closing)
		}
	}
}
