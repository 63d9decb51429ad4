package fastload

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// An assembler makes a binary save from a description of its tokens, so that a test can be read.
//
// Each line of a description is one line of the program, and holds these, separated by spaces:
//
//	0a4, 00b/5   an opcode in hexadecimal, perhaps with a variant
//	=12, =0x80   a word
//	L12, S1.5    a 32-bit integer, or a single; D1.5 is a double
//	@name, @10   a reference to a name or a line number
//	"a_b"        bytes, with Go's escapes and _ for a space
//	[ ... ]      a block
//
// A line gets the token 000 unless it starts with another that begins a line.
// "PROC name" or "PROC name STATIC" begins a procedure's section.
type assembler struct {
	names      []byte
	references map[string]int
}

func assemble(v *version, description string) []byte {
	// No reference may be small enough to be taken for a built-in type.
	a := assembler{names: make([]byte, 16), references: map[string]int{}}
	var sections []byte
	for i, section := range strings.Split(description, "PROC ") {
		if i > 0 {
			var heading string
			heading, section, _ = strings.Cut(section, "\n")
			sections = append(sections, procedureHeader(heading)...)
		}
		sections = append(sections, a.section(section)...)
	}
	header := append([]byte(v.signature), make([]byte, v.headerSize-signatureSize-2)...)
	return slices.Concat(header, word(len(a.names)), a.names, sections)
}

func word(value int) []byte { return binary.LittleEndian.AppendUint16(nil, uint16(value)) }

func procedureHeader(heading string) []byte {
	name, isStatic := strings.CutSuffix(heading, " STATIC")
	flags := byte(0)
	if isStatic {
		flags = 0x80
	}
	return slices.Concat([]byte{0}, word(len(name)), []byte(name), []byte{0, 0, flags})
}

func (a *assembler) section(description string) []byte {
	var tokens []byte
	count := 0
	for line := range strings.Lines(strings.TrimSpace(description)) {
		fields := strings.Fields(line)
		opcode, _, _ := strings.Cut(fields[0], "/")
		if opcode < "000" || opcode > "005" {
			tokens = append(tokens, word(0)...)
		}
		tokens = append(tokens, a.fields(fields)...)
		count++
	}
	tokens = append(tokens, word(opEndOfText)...)
	return slices.Concat(word(len(tokens)), tokens, make([]byte, 8), word(count), make([]byte, 6))
}

func (a *assembler) fields(fields []string) (code []byte) {
	for i := 0; i < len(fields); i++ {
		if fields[i] != "[" {
			code = append(code, a.field(fields[i])...)
			continue
		}
		end := i + slices.Index(fields[i:], "]")
		block := a.fields(fields[i+1 : end])
		code = slices.Concat(code, word(len(block)), block, make([]byte, len(block)%2))
		i = end
	}
	return code
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(fmt.Sprint("a test's description is wrong: ", err))
	}
	return value
}

func (a *assembler) field(field string) []byte {
	rest := field[1:]
	switch field[0] {
	case '=':
		return word(int(must(strconv.ParseUint(rest, 0, 16))))
	case 'L':
		return binary.LittleEndian.AppendUint32(nil, uint32(must(strconv.ParseUint(rest, 0, 32))))
	case 'S':
		return binary.LittleEndian.AppendUint32(nil, math.Float32bits(float32(must(strconv.ParseFloat(rest, 32)))))
	case 'D':
		return binary.LittleEndian.AppendUint64(nil, math.Float64bits(must(strconv.ParseFloat(rest, 64))))
	case '@':
		return word(a.reference(rest))
	case '"':
		return []byte(must(strconv.Unquote(strings.ReplaceAll(field, "_", " "))))
	}
	opcode, variant, hasVariant := strings.Cut(field, "/")
	token := int(must(strconv.ParseUint(opcode, 16, 10)))
	if hasVariant {
		token |= must(strconv.Atoi(variant)) << 10
	}
	return word(token)
}

func (a *assembler) reference(name string) int {
	if _, isKnown := a.references[name]; !isKnown {
		a.references[name] = len(a.names)
		flags := byte(0)
		spelling := []byte(name)
		if number, err := strconv.Atoi(name); err == nil {
			flags = 0x02 // a line number
			spelling = word(number)
		}
		a.names = slices.Concat(a.names, []byte{0, 0, flags, byte(len(spelling))}, spelling)
	}
	return a.references[name]
}
