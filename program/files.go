package program

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"basic/interp"
)

const (
	usualStep = 10 // between the numbers that are added to lines
	noNumber  = -1 // in place of the number of a line that has none
)

// FromSource returns a file's lines by number, ready for a Buffer. If the dialect's files need no numbers, it adds
// them as AddNumbers does. Otherwise a line with a statement and no number is an error.
func FromSource(src interp.Source, after int) (map[int]string, error) {
	traits := src.Dialect.Traits()
	omitsNumbers := traits.NumbersOptional && slices.ContainsFunc(src.Lines, lacksNumber)
	if !traits.Numbered || omitsNumbers {
		return AddNumbers(src, after), nil
	}

	lines := make(map[int]string, len(src.Lines))
	var remarks []string // unnumbered, and waiting for the next numbered line
	for _, line := range src.Lines {
		number := line.Number()
		switch {
		case number >= 0:
			lines[number] = line.Text
			keepRemarks(lines, remarks, number, src.Dialect)
			remarks = nil
		case len(src.Dialect.Tokens(line.Text)) == 0:
		// A blank line is dropped.
		case isRemark(line.Text):
			remarks = append(remarks, line.Text)
		default:
			return nil, fmt.Errorf("%s:%d: this line has no number, and in the %s dialect every line needs one",
				src.Name, line.Row, src.Dialect)
		}
	}
	return lines, nil
}

// lacksNumber tells whether a line has something to run, and no number.
func lacksNumber(line interp.Line) bool {
	return line.Number() < 0 && strings.TrimSpace(line.Text) != "" && !isRemark(line.Text)
}

func isRemark(text string) bool {
	words := strings.Fields(text)
	if len(words) == 0 {
		return false
	}
	return strings.ToUpper(words[0]) == "REM" || strings.HasPrefix(words[0], "'")
}

// keepRemarks numbers the unnumbered comments that stood before a line, as far as there is room.
func keepRemarks(lines map[int]string, remarks []string, before int, d interp.Dialect) {
	number := before
	for _, remark := range slices.Backward(remarks) {
		number--
		if number < d.Traits().MinLine || lines[number] != "" {
			return
		}
		lines[number] = withNumber(number, remark)
	}
}

func withNumber(number int, text string) string {
	if strings.TrimSpace(text) == "" {
		return strconv.Itoa(number)
	}
	return strconv.Itoa(number) + " " + text
}

// AddNumbers gives each line of a file a number above after, whatever its dialect, and returns the lines by number.
// Lines keep the numbers that they have if there is room for the others between them. If there is not, all are
// numbered afresh, and the references to them are rewritten.
func AddNumbers(src interp.Source, after int) map[int]string {
	written := make([]int, len(src.Lines))
	for i, line := range src.Lines {
		written[i] = writtenNumber(line, src.Dialect)
	}
	numbers := fitNumbers(written, after)

	// Going backward lets the first line win, where two have the same number.
	moved := map[int]int{}
	renumbered := false
	for i, old := range slices.Backward(written) {
		if old == noNumber {
			continue
		}
		moved[old] = numbers[i]
		if old != numbers[i] {
			renumbered = true
		}
	}

	lines := make(map[int]string, len(numbers))
	for i, line := range src.Lines {
		text := line.Text
		if written[i] != noNumber {
			text = withoutNumber(text)
		}
		if renumbered {
			text, _ = rewrite(text, src.Dialect, moved)
		}
		lines[numbers[i]] = withNumber(numbers[i], text)
	}
	return lines
}

// writtenNumber returns the number that a line has in its file, or noNumber.
func writtenNumber(line interp.Line, d interp.Dialect) int {
	number := line.Number()
	if number < 0 {
		return noNumber
	}
	if d.Tokens(line.Text)[0].Kind != interp.LineNumber {
		return noNumber // the digits start an expression
	}
	return number
}

func withoutNumber(line string) string {
	start := strings.IndexAny(line, "0123456789")
	return strings.TrimPrefix(strings.TrimLeft(line[start:], "0123456789"), " ")
}

// fitNumbers returns a rising number for each line, given the number that each was written with or noNumber.
func fitNumbers(written []int, after int) []int {
	numbers := make([]int, len(written))
	pending := 0  // the index of the first line that has yet to get a number
	last := after // the number of the line before that one
	for i, number := range written {
		if number == noNumber {
			continue
		}
		unnumbered := i - pending
		hasRoom := number-last > unnumbered
		startsAtZero := number == 0 && i+after <= 0
		if !hasRoom && !startsAtZero {
			countOn(numbers, after, usualStep)
			return numbers
		}

		step := min((number-last)/(unnumbered+1), usualStep)
		countOn(numbers[pending:i], last, step)
		numbers[i] = number
		pending = i + 1
		last = number
	}
	countOn(numbers[pending:], last, usualStep)
	return numbers
}

// countOn fills numbers with last+step, last+2*step and so on.
func countOn(numbers []int, last, step int) {
	for i := range numbers {
		numbers[i] = last + (i+1)*step
	}
}

// Text returns the program as the contents of a file with this name, such that running the file does what RUN does.
func (b *Buffer) Text(name string) []byte { return Marked(name, b.Listing(), b.dialect) }

// Marked starts a listing with a line that names its dialect, if a file of this name would be taken for another.
func Marked(name string, text []byte, d interp.Dialect) []byte {
	read, err := interp.Decode(name, text, interp.Format{})
	if err != nil || read.Dialect != d {
		return append([]byte("#!/usr/bin/env -S basic --dialect="+d+"\n"), text...)
	}
	return text
}

// Listing returns the program's lines as a file holds them, with no line that names the dialect. If the dialect
// needs no numbers, those that nothing refers to are left out.
func (b *Buffer) Listing() []byte {
	needed := b.neededNumbers()
	var text []byte
	for _, number := range b.order.all() {
		line := b.lines[number]
		if needed != nil && !needed[number] {
			// If the rest starts with digits, they would be read back as the line's number.
			bare := interp.Line{Text: withoutNumber(line)}
			if bare.Number() < 0 {
				line = bare.Text
			}
		}
		text = append(text, line...)
		text = append(text, '\n')
	}
	return text
}

// neededNumbers returns the numbers that a file cannot do without, or nil for all of them.
func (b *Buffer) neededNumbers() map[int]bool {
	if b.dialect.Traits().Numbered {
		return nil
	}
	needed := map[int]bool{}
	for _, text := range b.lines {
		for _, token := range b.dialect.Tokens(text) {
			word := strings.ToUpper(text[token.Start:token.End])
			if token.Kind == interp.Reference {
				number, _ := strconv.Atoi(word)
				needed[number] = true
			} else if token.Kind == interp.Keyword && (word == "ERL" || word == "TRON") {
				return nil // the program can print any line's number
			}
		}
	}
	return needed
}
