package answers

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A kind is what an item is made of.
type kind uint8

const (
	word kind = iota
	number
	mark // a symbol such as = or a bar such as ****, on a line that has words or numbers
	row  // a whole line of nothing but marks
)

// A role is the part that an item plays in a program's output.
type role uint8

const (
	answer  role = iota // every item is an answer until a rule accounts for it
	wording             // printed on every case alike
	echo                // a copy of the input
	counter             // the number of a row of answers
	remark              // a pupil's own phrase, printed on only some cases
	either              // a number that may be an echo, but is seen too seldom to be sure
)

// An item is the unit that is compared.
type item struct {
	kind   kind
	role   role
	text   string // as printed, with its accents composed
	key    string // the text in lower case
	at     Span
	indent int // of its line

	endsLabel bool // a colon or an equals sign comes next
	isWritten bool // the word is in the text of its program

	value  float64
	places int // the most decimal places that its program shows in this position
}

// A page is what one run printed, as lines of items. Blank lines are left out, and a prompt is an empty line.
type page struct {
	run   *Run
	lines [][]*item
	items []*item
}

const (
	numeral = `-?(?:\d+(?:\.\d+)?|\.\d+)(?:[EeDd][-+]\d+)?`
	grouped = `-?\d{1,3}(?:,\d{3})+(?:\.\d+)?`
	// punctuation is never an answer on a line that has words or numbers.
	punctuation = ".,:;!?'\"()[]’‘“”"
)

var (
	plainNumber   = regexp.MustCompile(`^` + numeral)
	groupedNumber = regexp.MustCompile(`^` + grouped + `\b`)
	commaNumbers  = regexp.MustCompile(`\d+(?:,\d+)+`)
	thousands     = regexp.MustCompile(`^\d{1,3}(?:,\d{3})+$`)
)

// readPage splits a run's text into items.
func readPage(run *Run, groupsThousands bool) *page {
	p := &page{run: run}
	inputLines := strings.Count(strings.TrimSuffix(run.Input, "\n"), "\n") + 1
	from := 0
	for i, prompt := range run.Prompts {
		to := prompt.From
		// PRINT "Mark"; i; asks the question for an INPUT that has no words of its own.
		// That is not so of a last pause, which may follow an answer on its line.
		isBare := !strings.ContainsFunc(run.Text[prompt.From:prompt.To], unicode.IsLetter)
		isAnswered := run.Input != "" && i < inputLines
		if isBare && isAnswered {
			to = from + strings.LastIndexByte(run.Text[from:to], '\n') + 1
		}
		p.addLines(from, to, groupsThousands)
		p.lines = append(p.lines, nil)
		from = prompt.To
	}
	p.addLines(from, len(run.Text), groupsThousands)
	return p
}

// groupsThousands tells whether a program writes 12,345 for one number. It does not if it ever writes 12,3.
func groupsThousands(runs []*Run) bool {
	for _, run := range runs {
		if run == nil {
			continue
		}
		for _, digits := range commaNumbers.FindAllString(run.Text, -1) {
			if !thousands.MatchString(digits) {
				return false
			}
		}
	}
	return true
}

func (p *page) addLines(from, to int, groupsThousands bool) {
	for text := range strings.Lines(p.run.Text[from:to]) {
		line := splitLine(strings.TrimRightFunc(text, unicode.IsSpace), groupsThousands)
		indent := len(text) - len(strings.TrimLeft(text, " "))
		for _, it := range line {
			it.at.From += from
			it.at.To += from
			it.indent = indent
		}
		if len(line) > 0 {
			p.lines = append(p.lines, line)
			p.items = append(p.items, line...)
		}
		from += len(text)
	}
}

func isWordPart(r rune) bool { return unicode.IsLetter(r) || unicode.IsMark(r) }

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

func newItem(k kind, text string, from int) *item {
	composed := norm.NFC.String(text)
	return &item{
		kind: k,
		text: composed,
		key:  strings.ToLower(composed),
		at:   Span{From: from, To: from + len(text)},
	}
}

// splitLine returns the items of a line that has no white space at its end.
func splitLine(line string, groupsThousands bool) (items []*item) {
	if line != "" && !strings.ContainsFunc(line, isAlphanumeric) {
		return []*item{newItem(row, line, 0)}
	}

	for at := 0; at < len(line); {
		first, size := utf8.DecodeRuneInString(line[at:])
		digits := numberAt(line, at, groupsThousands)
		var it *item
		switch {
		case digits != "":
			it = newNumber(digits, at)
		case isWordPart(first):
			it = wordAt(line, at)
		case unicode.IsSpace(first) || strings.ContainsRune(punctuation, first):
			at += size
			continue
		default:
			it = markAt(line, at, line[at:at+size])
		}
		items = append(items, it)
		at = it.at.To

		rest := strings.TrimLeft(line[at:], " ")
		it.endsLabel = strings.HasPrefix(rest, ": ") || strings.HasPrefix(rest, "=")
	}
	return items
}

// numberAt returns the number that starts at an offset, or "".
func numberAt(line string, at int, groupsThousands bool) string {
	if !strings.ContainsRune("-.0123456789", rune(line[at])) {
		return ""
	}
	// The dash in 3-4 is no sign, and the dots in No.5 and ...5 are no points.
	before, _ := utf8.DecodeLastRuneInString(line[:at])
	isJoined := isAlphanumeric(before) || before == rune(line[at])
	if isJoined && (line[at] == '-' || line[at] == '.') {
		return ""
	}
	if groupsThousands {
		if digits := groupedNumber.FindString(line[at:]); digits != "" {
			return digits
		}
	}
	return plainNumber.FindString(line[at:])
}

// wordAt reads a word. One that ends in n't is matched as "not".
func wordAt(line string, at int) *item {
	rest := strings.TrimLeftFunc(line[at:], isWordPart)
	it := newItem(word, line[at:len(line)-len(rest)], at)
	if strings.HasSuffix(it.key, "n") && (strings.HasPrefix(rest, "'t") || strings.HasPrefix(rest, "'T")) {
		it = newItem(word, line[at:it.at.To+len("'t")], at)
		it.key = "not"
	}
	return it
}

// markAt reads a symbol and its repeats, which may have single spaces between them.
func markAt(line string, at int, symbol string) *item {
	end := at + len(symbol)
	for {
		next := end
		// A dash after a space may be the sign of a number.
		if symbol != "-" && strings.HasPrefix(line[next:], " ") {
			next++
		}
		if !strings.HasPrefix(line[next:], symbol) {
			break
		}
		end = next + len(symbol)
	}
	it := newItem(mark, line[at:end], at)
	it.key = strings.ReplaceAll(it.key, " ", "")
	return it
}

// withRole returns the items of a page that have one of some roles.
func (p *page) withRole(roles ...role) (items []*item) {
	for _, it := range p.items {
		for _, r := range roles {
			if it.role == r {
				items = append(items, it)
			}
		}
	}
	return items
}

// symbol returns the first character of a mark or a row.
func (it *item) symbol() rune {
	first, _ := utf8.DecodeRuneInString(strings.TrimSpace(it.key))
	return first
}
