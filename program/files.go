package program

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"basic/interp"
)

const usualStep = 10

// FromSource returns a file's lines by number. Where the dialect's files need
// no numbers it adds them, above after, and keeps the file's own if there is room.
func FromSource(src interp.Source, after int) (map[int]string, error) {
	traits := src.Dialect.Traits()
	if !traits.Numbered || traits.NumbersOptional && slices.ContainsFunc(src.Lines, lacksNumber) {
		return AddNumbers(src, after), nil
	}
	lines := make(map[int]string, len(src.Lines))
	var remarks []string
	for _, line := range src.Lines {
		switch number, tokens := line.Number(), src.Dialect.Tokens; {
		case number >= 0:
			lines[number] = line.Text
			keepRemarks(lines, remarks, number, src.Dialect)
			remarks = nil
		case len(tokens(line.Text)) == 0:
		case isRemark(line.Text):
			remarks = append(remarks, line.Text)
		default:
			return nil, fmt.Errorf("%s:%d: this line has no number, and in the %s dialect every line needs one", src.Name, line.Row, src.Dialect)
		}
	}
	return lines, nil
}

// lacksNumber tells whether a line has something to run, and no number.
func lacksNumber(line interp.Line) bool {
	return line.Number() < 0 && strings.TrimSpace(line.Text) != "" && !isRemark(line.Text)
}

func isRemark(text string) bool {
	word := strings.ToUpper(strings.Fields(text + " .")[0])
	return word == "REM" || word[0] == '\''
}

// keepRemarks numbers the unnumbered comments that stood before a line, as far as there is room.
func keepRemarks(lines map[int]string, remarks []string, before int, d interp.Dialect) {
	for _, remark := range slices.Backward(remarks) {
		if before--; before < d.Traits().MinLine || lines[before] != "" {
			return
		}
		lines[before] = withNumber(before, remark)
	}
}

func withNumber(number int, text string) string {
	if strings.TrimSpace(text) == "" {
		return strconv.Itoa(number)
	}
	return strconv.Itoa(number) + " " + text
}

// AddNumbers is FromSource for lines that need not have numbers, whatever their dialect.
func AddNumbers(src interp.Source, after int) map[int]string {
	owns := make([]int, len(src.Lines))
	for i, line := range src.Lines {
		if owns[i] = line.Number(); owns[i] >= 0 && src.Dialect.Tokens(line.Text)[0].Kind != interp.LineNumber {
			owns[i] = -1 // the line starts with a sum
		}
	}
	numbers := fitNumbers(owns, after)
	moved, renumbered := map[int]int{}, false
	for i, own := range slices.Backward(owns) {
		if own >= 0 {
			moved[own], renumbered = numbers[i], renumbered || own != numbers[i]
		}
	}
	lines := make(map[int]string, len(numbers))
	for i, line := range src.Lines {
		text := line.Text
		if owns[i] >= 0 {
			text = withoutNumber(text)
		}
		if renumbered {
			text, _ = rewrite(text, src.Dialect, moved)
		}
		lines[numbers[i]] = withNumber(numbers[i], text)
	}
	return lines
}

func withoutNumber(line string) string {
	start := strings.IndexAny(line, "0123456789")
	return strings.TrimPrefix(strings.TrimLeft(line[start:], "0123456789"), " ")
}

// fitNumbers gives every line a number, in order. Owns has their own, or -1.
func fitNumbers(owns []int, after int) []int {
	numbers := make([]int, len(owns))
	spread := func(from, to, last, step int) {
		for i := from; i < to; i++ {
			numbers[i] = last + (i-from+1)*step
		}
	}
	from, last := 0, after
	for i, own := range owns {
		if own < 0 {
			continue
		}
		if own-last <= i-from && (own != 0 || i+after > 0) {
			from, last = 0, after
			break
		}
		spread(from, i, last, min((own-last)/(i-from+1), usualStep))
		numbers[i], from, last = own, i+1, own
	}
	spread(from, len(owns), last, usualStep)
	return numbers
}

// Text returns the program as a file with this name must hold it, to do what RUN does.
func (b *Buffer) Text(name string) []byte { return Marked(name, b.Listing(), b.dialect) }

// Marked starts a listing with a line that names its dialect, if a file of this name would be taken for another.
func Marked(name string, text []byte, d interp.Dialect) []byte {
	if read, err := interp.Decode(name, text, interp.Format{}); err != nil || read.Dialect != d {
		return append([]byte("#!/usr/bin/env -S basic --dialect="+d+"\n"), text...)
	}
	return text
}

// Listing is Text with nothing to say what the dialect is.
func (b *Buffer) Listing() []byte {
	needed := b.neededNumbers()
	var text []byte
	for _, number := range b.order.all() {
		line := b.lines[number]
		if bare := withoutNumber(line); needed != nil && !needed[number] && (interp.Line{Text: bare}).Number() < 0 {
			line = bare
		}
		text = append(append(text, line...), '\n')
	}
	return text
}

// neededNumbers returns the numbers that a file cannot do without, or nil for all of them.
func (b *Buffer) neededNumbers() map[int]bool {
	if b.dialect.Traits().Numbered {
		return nil
	}
	needed := map[int]bool{}
	for text := range maps.Values(b.lines) {
		for _, token := range b.dialect.Tokens(text) {
			word := strings.ToUpper(text[token.Start:token.End])
			if number, _ := strconv.Atoi(word); token.Kind == interp.Reference {
				needed[number] = true
			} else if token.Kind == interp.Keyword && (word == "ERL" || word == "TRON") {
				return nil // the program can print any line's number
			}
		}
	}
	return needed
}
