// Package fastload lists the binary saves of QuickBASIC 4.5 and BASIC PDS 7, which their editors call "fast load".
//
// Such a file holds a table of names, and then a section of tokens for the module and for each procedure. The tokens
// are in postfix order, so a lister keeps a stack of the expressions that it has spelled, and each statement takes its
// arguments from there. opcodes.go says what each token does, and docs/binary-saves.md describes the format.
//
// Nothing in a file is trusted. A fault panics with a failure, which List alone recovers.
package fastload

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
)

// Mark is the first byte of a binary save of any version.
const Mark = 0xfc

// A version is what differs between the editors that wrote the format.
type version struct {
	name       string
	signature  string
	headerSize int
	types      []dataType // by their codes

	parameterSize int  // in a procedure's signature
	erasesSingly  bool // ERASE has a token for each array
	hasOwnOpcodes bool // above lastOpcode; what they mean is not known
}

var versions = []*version{
	{
		name:          "QuickBASIC 4.5",
		signature:     "\xfc\x00\x01\x00",
		headerSize:    28,
		types:         []dataType{anyType, integerType, longType, singleType, doubleType, stringType},
		parameterSize: 6,
	},
	{
		name:          "BASIC PDS 7",
		signature:     "\xfc\x02\x01\x00",
		headerSize:    29,
		types:         []dataType{anyType, integerType, longType, singleType, doubleType, currencyType, stringType},
		parameterSize: 8,
		erasesSingly:  true,
		hasOwnOpcodes: true,
	},
}

const (
	signatureSize = 4
	signatureOf40 = "\xfc\x13\x00\x00"
	saveAsText    = "open it in the program that wrote it, and save it as text"
)

func versionOf(data []byte) (*version, error) {
	for _, v := range versions {
		if bytes.HasPrefix(data, []byte(v.signature)) {
			return v, nil
		}
	}
	if len(data) < signatureSize {
		return nil, errors.New("this starts as a QuickBASIC binary save, but is damaged or cut short")
	}
	other := "an unknown version of QuickBASIC"
	if bytes.HasPrefix(data, []byte(signatureOf40)) {
		other = "another version of QuickBASIC, probably 4.0"
	}
	return nil, fmt.Errorf("this is a binary save from %s, and only those of 4.5 and PDS 7 load; %s", other, saveAsText)
}

// A failure ends the reading of a file.
type failure struct{ error }

// damage describes bytes that no editor would have written. Like a failure, it is panicked with.
type damage string

func damaged(format string, args ...any) damage { return damage(fmt.Sprintf(format, args...)) }

// List returns a binary save as the text that its editor would have saved, in the file's own code page and with a
// line feed after each line. It fails rather than return more than limit bytes, and its time is bounded in proportion.
func List(data []byte, limit int) (listing []byte, err error) {
	v, err := versionOf(data)
	if err != nil {
		return nil, err
	}
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case damage:
			err = fmt.Errorf("this is a %s binary save, but it is damaged: %s", v.name, fault)
		case failure:
			err = fault.error
		default:
			panic(fault)
		}
	}()

	in := &cursor{data}
	header := in.take(v.headerSize)
	namesSize := binary.LittleEndian.Uint16(header[len(header)-2:])
	l := newLister(v, in.take(int(namesSize)), limit)
	module := l.readSection(in, false)
	var procedures []procedure
	for !isPadding(in.rest) {
		procedures = append(procedures, l.readProcedure(in))
	}
	return l.layOut(module, procedures), nil
}

// isPadding tells whether only the filler that DOS tools and modems added is left.
// One zero alone is the start of a procedure that has been cut off.
func isPadding(rest []byte) bool {
	return len(bytes.TrimLeft(rest, "\x1a\x00")) == 0 && !bytes.Equal(rest, []byte{0})
}

// A procedure is a SUB or FUNCTION, with the comments above it.
type procedure struct {
	name  string
	lines []line
}

func (l *lister) readProcedure(in *cursor) procedure {
	const staticFlag = 0x80
	if in.byte() != 0 {
		panic(damaged("something other than a procedure follows the end of a section"))
	}
	name := in.take(in.word())
	in.skipWords(1)
	isStatic := in.byte()&staticFlag != 0
	return procedure{name: string(name), lines: l.readSection(in, isStatic)}
}

func (l *lister) readSection(in *cursor, isStatic bool) []line {
	const (
		trailerSize     = 16
		lineCountOffset = 8
	)
	tokens := in.take(in.word())
	trailer := in.take(trailerSize)
	lines := l.listTokens(tokens, isStatic)
	count := int(binary.LittleEndian.Uint16(trailer[lineCountOffset:]))
	if count != len(lines) {
		panic(damaged("a section has %d lines where it should have %d", len(lines), count))
	}
	return lines
}

// A cursor reads bytes in order, and reports damage when they run out.
type cursor struct{ rest []byte }

func (c *cursor) take(count int) []byte {
	if count > len(c.rest) {
		panic(damaged("part of it is cut short"))
	}
	taken := c.rest[:count]
	c.rest = c.rest[count:]
	return taken
}

func (c *cursor) byte() byte          { return c.take(1)[0] }
func (c *cursor) word() int           { return int(binary.LittleEndian.Uint16(c.take(2))) }
func (c *cursor) long() uint32        { return binary.LittleEndian.Uint32(c.take(4)) }
func (c *cursor) skipWords(count int) { c.take(2 * count) }

// block reads a length and so many bytes, which are padded to a whole number of words.
func (c *cursor) block() *cursor {
	length := c.word()
	contents := c.take(length)
	c.take(length % 2)
	return &cursor{contents}
}
