package marking

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// outputDifference describes where two outputs first differ, or returns "".
func outputDifference(expected, got *transcript, input []byte, exact bool) string {
	if exact {
		return exactDifference(string(expected.text), string(got.text))
	}
	if _, found := looseDifference(string(expected.text), string(got.text)); found == "" {
		return ""
	}

	// A pupil may word the prompts freely, so they are left out, and then the questions that PRINT asked too.
	gotReadings := []string{got.withoutPrompts(false), got.withoutPrompts(true)}
	if !expected.promptsKnown {
		gotReadings = append(gotReadings, string(got.text))
	}

	// Of the ways to read the two, the one that agrees for longest shows the real mistake.
	longest := -1
	difference := ""
	for _, want := range expected.readings(input) {
		for _, have := range gotReadings {
			agreed, found := looseDifference(want, have)
			if found == "" {
				return ""
			}
			if agreed > longest {
				longest = agreed
				difference = found
			}
		}
	}
	return difference
}

// exactDifference overlooks nothing but the kind of line ending.
func exactDifference(want, have string) string {
	want = strings.ReplaceAll(want, "\r\n", "\n")
	have = strings.ReplaceAll(have, "\r\n", "\n")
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
	lineNumber := strings.Count(have[:at], "\n") + 1
	return fmt.Sprintf("line %d: expected %s, got %s", lineNumber, quoted(want), quoted(have))
}

const nothingMore = "nothing more"

// looseDifference compares item by item, and also returns how many agree.
func looseDifference(want, have string) (agreed int, difference string) {
	// An accent may be stored with its letter or after it.
	want = norm.NFC.String(want)
	have = norm.NFC.String(have)

	wanted := itemScanner{text: want}
	had := itemScanner{text: have}
	for {
		wanted.advance()
		had.advance()
		if wanted.itemText() != had.itemText() || wanted.breaksRow() != had.breaksRow() {
			break
		}
		if wanted.item.isEmpty() {
			return agreed, ""
		}
		agreed++
	}

	// If one ends where the other's line goes on, its last line says more than what follows it.
	if wanted.endsRow() && !had.startsLine() {
		wanted.item = wanted.previous
	} else if had.endsRow() && !wanted.startsLine() {
		had.item = had.previous
	}
	return agreed, fmt.Sprintf("expected %s, got %s", tidyLine(want, wanted.item), tidyLine(have, had.item))
}

// An itemScanner steps through the items of an output.
type itemScanner struct {
	text     string
	previous span
	item     span // empty at the end of the text
}

func (s *itemScanner) advance() {
	s.previous = s.item
	s.item = nextItem(s.text, s.item.to)
}

func (s *itemScanner) itemText() string { return s.text[s.item.from:s.item.to] }

// startsLine tells whether a line has ended since the previous item.
func (s *itemScanner) startsLine() bool {
	return strings.Contains(s.text[s.previous.to:s.item.from], "\n")
}

// breaksRow tells whether a line ends between two of the same mark.
// Such breaks are all the shape that a triangle of stars has, so they count where other white space does not.
func (s *itemScanner) breaksRow() bool {
	item := s.itemText()
	if item == "" || item != s.text[s.previous.from:s.previous.to] {
		return false
	}
	first, _ := utf8.DecodeRuneInString(item)
	isMark := unicode.IsPunct(first) || unicode.IsSymbol(first)
	return isMark && s.startsLine()
}

// endsRow tells whether the previous item was the last of the text, or of a row of marks.
func (s *itemScanner) endsRow() bool { return s.item.isEmpty() || s.breaksRow() }

// nextItem finds a word, a number or one mark. So "x=5" is the same as "x = 5", but "1 2" is not "12".
func nextItem(text string, from int) span {
	rest := strings.TrimLeftFunc(text[from:], unicode.IsSpace)
	from = len(text) - len(rest)

	after := strings.TrimLeftFunc(rest, unicode.IsLetter)
	if len(after) == len(rest) {
		after = strings.TrimLeftFunc(rest, unicode.IsDigit)
		hasFraction := len(after) > 1 && after[0] == '.' && unicode.IsDigit(rune(after[1]))
		if hasFraction {
			after = strings.TrimLeftFunc(after[1:], unicode.IsDigit)
		}
	}

	length := len(rest) - len(after)
	if length == 0 {
		_, length = utf8.DecodeRuneInString(rest)
	}
	return span{from: from, to: from + length}
}

// tidyLine quotes the line that an item is on, with its spaces evened out.
func tidyLine(text string, item span) string {
	if item.isEmpty() {
		return nothingMore
	}
	words := strings.Fields(lineAround(text, item.from))
	return strconv.Quote(strings.Join(words, " "))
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

// firstDifference returns the first items, or with exact the first characters, at which two outputs part.
func firstDifference(expected, got *transcript, exact bool) (expectedAt, gotAt Span) {
	want := expected.withBlankPrompts()
	have := got.withBlankPrompts()
	next := nextItem
	if exact {
		want = string(expected.text)
		have = string(got.text)
		next = nextCharacter
	}

	var wanted, had span
	for {
		wanted = next(want, wanted.to)
		had = next(have, had.to)
		if wanted.isEmpty() || want[wanted.from:wanted.to] != have[had.from:had.to] {
			return Span{From: wanted.from, To: wanted.to}, Span{From: had.from, To: had.to}
		}
	}
}

// nextCharacter steps over the CR of a line's ending, which never counts.
func nextCharacter(text string, from int) span {
	if strings.HasPrefix(text[from:], "\r\n") {
		from++
	}
	_, length := utf8.DecodeRuneInString(text[from:])
	return span{from: from, to: from + length}
}
