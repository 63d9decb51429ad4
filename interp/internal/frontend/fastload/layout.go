package fastload

import (
	"bytes"
	"slices"
	"strings"
)

const letterCount = 26

// A defType is a statement such as DEFINT A-Z.
type defType struct {
	typeCode int
	letters  [letterCount]bool
}

func defTypeStatement(l *lister) {
	// The letters take the bits from the top down, and the type's code has the lowest three.
	const (
		typeMask = 0x07
		bitOfA   = 1 << 31
	)
	bits := l.in.long()
	d := defType{typeCode: int(bits & typeMask)}
	if l.typeOf(d.typeCode).defKeyword == "" {
		panic(damaged("a DEFtype statement has no type"))
	}
	for letter := range d.letters {
		d.letters[letter] = bits&(bitOfA>>letter) != 0
	}
	l.write(l.spellDefType(d))
	l.line().defTypes = append(l.line().defTypes, d)
}

func (l *lister) spellDefType(d defType) string {
	var ranges []string
	for letter := 0; letter < letterCount; letter++ {
		if !d.letters[letter] {
			continue
		}
		first := letter
		for letter+1 < letterCount && d.letters[letter+1] {
			letter++
		}
		text := string(rune('A' + first))
		if letter > first {
			text += "-" + string(rune('A'+letter))
		}
		ranges = append(ranges, text)
	}
	return l.typeOf(d.typeCode).defKeyword + " " + strings.Join(ranges, ", ")
}

// letterTypes has the code of each letter's default type.
type letterTypes [letterCount]int

func allSingle() (types letterTypes) {
	for letter := range types {
		types[letter] = singleCode
	}
	return types
}

func (types *letterTypes) apply(statements []defType) {
	for _, d := range statements {
		for letter, isNamed := range d.letters {
			if isNamed {
				types[letter] = d.typeCode
			}
		}
	}
}

// A page is the listing as it grows.
type page struct {
	*lister
	text           []byte
	needsBlankLine bool
	inForce        letterTypes
}

// layOut puts the sections in the order that the editor saves them as text.
func (l *lister) layOut(module []line, procedures []procedure) []byte {
	for i := range procedures {
		procedures[i].name = upperASCII(procedures[i].name)
	}
	slices.SortStableFunc(procedures, func(a, b procedure) int { return strings.Compare(a.name, b.name) })

	p := page{lister: l, inForce: allSingle()}
	p.addLines(module)
	for _, each := range procedures {
		p.addProcedure(each.lines)
	}
	return p.text
}

// upperASCII leaves other bytes alone, since they are not UTF-8.
func upperASCII(name string) string {
	upper := []byte(name)
	for i, character := range upper {
		if character >= 'a' && character <= 'z' {
			upper[i] = character - 'a' + 'A'
		}
	}
	return string(upper)
}

// addProcedure rewrites the DEFtype lines that open a procedure. In the file they start from SINGLE for every letter,
// but in text they start from whatever the lines above have left in force.
func (p *page) addProcedure(lines []line) {
	wanted := allSingle()
	for len(lines) > 0 && lines[0].tokenCount == 1 && len(lines[0].defTypes) == 1 {
		wanted.apply(lines[0].defTypes)
		lines = lines[1:]
	}
	if p.needsBlankLine {
		p.addText(nil)
	}
	for code := range p.version.types {
		change := defType{typeCode: code}
		for letter := range wanted {
			change.letters[letter] = wanted[letter] == code && p.inForce[letter] != code
		}
		if slices.Contains(change.letters[:], true) {
			p.addText([]byte(p.spellDefType(change)))
		}
	}
	p.inForce = wanted
	p.addLines(lines)
}

func (p *page) addLines(lines []line) {
	for _, each := range lines {
		p.inForce.apply(each.defTypes)
		if !each.isIncluded {
			p.addText(each.text)
		}
	}
}

func (p *page) addText(text []byte) {
	text = bytes.TrimRight(text, " ")
	if len(p.text)+len(text) >= p.limit {
		panic(p.tooLong())
	}
	for _, character := range text {
		// A line break within a comment or a string would turn the rest of it into a statement.
		if character == '\n' || character == '\r' {
			character = ' '
		}
		p.text = append(p.text, character)
	}
	p.text = append(p.text, '\n')
	p.needsBlankLine = len(text) > 0
}
