package marking

import (
	"fmt"
	"image"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// outputDifference describes where two outputs first differ, or returns "".
func outputDifference(expected, got *transcript, input []byte, exact bool) string {
	if exact {
		return exactDifference(string(expected.text), string(got.text))
	}
	if _, found := looseDifference(string(expected.text), string(got.text)); found == "" {
		return ""
	}
	tried := []string{got.withoutPrompts(false), got.withoutPrompts(true)}
	if !expected.marked {
		tried = append(tried, string(got.text))
	}
	// Of the ways to read the two, the one that agrees for longest shows the real mistake.
	longest, difference := -1, ""
	for _, want := range expected.readings(input) {
		for _, have := range tried {
			agreed, found := looseDifference(want, have)
			if found == "" {
				return ""
			} else if agreed > longest {
				longest, difference = agreed, found
			}
		}
	}
	return difference
}

func exactDifference(want, have string) string {
	want, have = strings.ReplaceAll(want, "\r\n", "\n"), strings.ReplaceAll(have, "\r\n", "\n")
	if want == have {
		return ""
	}
	at := 0
	for at < min(len(want), len(have)) && want[at] == have[at] {
		at++
	}
	quoted := func(text string) string {
		if line := lineAround(text, at); line != "" {
			return strconv.Quote(line)
		}
		return nothingMore
	}
	return fmt.Sprintf("line %d: expected %s, got %s", strings.Count(have[:at], "\n")+1, quoted(want), quoted(have))
}

const nothingMore = "nothing more"

// looseDifference compares item by item, and also returns how many agree.
func looseDifference(want, have string) (agreed int, difference string) {
	var lastWanted, lastHad span
	for ; ; agreed++ {
		a, b := nextItem(want, lastWanted.to), nextItem(have, lastHad.to)
		if want[a.from:a.to] == have[b.from:b.to] && breaksRow(want, lastWanted, a) == breaksRow(have, lastHad, b) {
			if lastWanted, lastHad = a, b; a.isEmpty() {
				return agreed, ""
			}
			continue
		}
		// If one ends where the other's line goes on, its last line says more than what follows it.
		if (a.isEmpty() || breaksRow(want, lastWanted, a)) && !strings.Contains(have[lastHad.to:b.from], "\n") {
			a = lastWanted
		} else if (b.isEmpty() || breaksRow(have, lastHad, b)) && !strings.Contains(want[lastWanted.to:a.from], "\n") {
			b = lastHad
		}
		return agreed, fmt.Sprintf("expected %s, got %s", tidyLine(want, a), tidyLine(have, b))
	}
}

// breaksRow tells whether a line ends between two of the same mark. Such breaks are all the shape that a triangle of stars has.
func breaksRow(text string, last, next span) bool {
	item := text[next.from:next.to]
	mark, _ := utf8.DecodeRuneInString(item)
	return item == text[last.from:last.to] && (unicode.IsPunct(mark) || unicode.IsSymbol(mark)) && item != "" &&
		strings.Contains(text[last.to:next.from], "\n")
}

// nextItem finds a word, a number or one mark. So "x=5" is the same as "x = 5", but "1 2" is not "12".
func nextItem(text string, from int) span {
	rest := strings.TrimLeftFunc(text[from:], unicode.IsSpace)
	from = len(text) - len(rest)
	after := strings.TrimLeftFunc(rest, unicode.IsLetter)
	if len(after) == len(rest) {
		after = strings.TrimLeftFunc(rest, unicode.IsDigit)
		if len(after) > 1 && after[0] == '.' && unicode.IsDigit(rune(after[1])) {
			after = strings.TrimLeftFunc(after[1:], unicode.IsDigit)
		}
	}
	_, oneMark := utf8.DecodeRuneInString(rest)
	return span{from, from + max(len(rest)-len(after), oneMark)}
}

func tidyLine(text string, item span) string {
	if item.isEmpty() {
		return nothingMore
	}
	return strconv.Quote(strings.Join(strings.Fields(lineAround(text, item.from)), " "))
}

// lineAround returns the line at an offset, with its ending, or the near part of a long one.
func lineAround(text string, at int) string {
	const reach = 40
	before := text[strings.LastIndexByte(text[:at], '\n')+1 : at]
	after, _, ended := strings.Cut(text[at:], "\n")
	if len(before) > reach {
		before = "..." + before[len(before)-reach:]
	}
	if len(after) > reach {
		after = after[:reach] + "..."
	} else if ended {
		after += "\n"
	}
	return strings.ToValidUTF8(before+after, "")
}

// pictureDifference goes by the colours that show, whatever their numbers.
func pictureDifference(want, have image.Image) string {
	size := want.Bounds().Size()
	if other := have.Bounds().Size(); other != size {
		return fmt.Sprintf("expected a picture of %d by %d, got %d by %d", size.X, size.Y, other.X, other.Y)
	}
	count, first := 0, ""
	for y := range size.Y {
		for x := range size.X {
			if a, b := colourAt(want, x, y), colourAt(have, x, y); a != b {
				if count++; count == 1 {
					first = fmt.Sprintf("at (%d, %d), expected the colour #%06x, got #%06x", x, y, a, b)
				}
			}
		}
	}
	if count > 1 {
		first += fmt.Sprintf("; %d pixels differ", count)
	}
	return first
}

func colourAt(picture image.Image, x, y int) uint32 {
	r, g, b, _ := picture.At(x, y).RGBA()
	return r>>8<<16 | g>>8<<8 | b>>8
}
