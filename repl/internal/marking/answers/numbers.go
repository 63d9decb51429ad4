package answers

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

func newNumber(digits string, at int) *item {
	it := newItem(number, digits, at)
	it.key = strings.ReplaceAll(strings.ReplaceAll(it.key, ",", ""), "d", "e")
	it.value, _ = strconv.ParseFloat(it.key, 64) // one that is too large is infinite

	mantissa, exponent, _ := strings.Cut(it.key, "e")
	_, fraction, _ := strings.Cut(mantissa, ".")
	power, _ := strconv.Atoi(exponent) // 0 if there is none
	it.places = max(len(fraction)-power, 0)
	return it
}

// singleError is the relative error that a few steps of arithmetic in single precision can build up.
const singleError = 5e-7

// numbersAgree tells whether two numbers are the same to the places that both show. But 7 is not 7.33.
func numbersAgree(a, b *item) bool {
	// Whole numbers go by their digits, since they may have more than a float holds.
	if !strings.ContainsAny(a.key+b.key, ".e") {
		return strings.TrimLeft(a.key, "0") == strings.TrimLeft(b.key, "0")
	}

	tolerance := singleError * min(math.Abs(a.value), math.Abs(b.value))
	if places := min(a.places, b.places); places > 0 {
		// A little over a half, as a half may be rounded either way.
		tolerance = max(tolerance, 0.5001*math.Pow10(-places))
	}
	return a.key == b.key || math.Abs(a.value-b.value) <= tolerance
}

// missesByRounding tells whether two numbers differ by just one in their last decimal place.
func missesByRounding(a, b *item) bool {
	if a == nil || b == nil || a.kind != number || b.kind != number {
		return false
	}
	places := min(a.places, b.places)
	return places > 0 && math.Abs(a.value-b.value) <= 1.0001*math.Pow10(-places)
}

// A slot is a position in which a program prints numbers, such as "after Total" or "the second column".
type slot struct {
	label  string
	column int
}

// A series is numbers on one line with no wording between them.
type series struct {
	page    int
	numbers []*item
}

// widestRecord is the most numbers that are taken one by one, as in 7 * 3 = 21, when a case has only one such line.
// More are a list, whose first member is an answer even if it never changes.
const widestRecord = 3

// findSlots returns the numbers that each slot holds on each page.
func findSlots(pages []*page) map[slot][][]*item {
	labelled := map[string][]series{}
	for i, p := range pages {
		for _, line := range p.lines {
			addSeries(labelled, i, line)
		}
	}

	slots := map[slot][][]*item{}
	for label, all := range labelled {
		width := len(all[0].numbers)
		isRagged := slices.ContainsFunc(all, func(s series) bool { return len(s.numbers) != width })
		hasColumns := !isRagged && (width <= widestRecord || len(all) > len(pages))
		for _, s := range all {
			for column, it := range s.numbers {
				at := slot{label: label}
				if hasColumns {
					at.column = column
				}
				if slots[at] == nil {
					slots[at] = make([][]*item, len(pages))
				}
				slots[at][s.page] = append(slots[at][s.page], it)
			}
		}
	}
	return slots
}

// addSeries files each series of a line under the wording before it, or else under the word after it.
func addSeries(labelled map[string][]series, page int, line []*item) {
	var label []string
	var numbers []*item
	flush := func(next string) {
		name := strings.Join(label, " ")
		if name == "" {
			name = "# " + next
		}
		labelled[name] = append(labelled[name], series{page: page, numbers: numbers})
		label = nil
		numbers = nil
	}

	for _, it := range line {
		if it.kind == number && it.role == answer {
			numbers = append(numbers, it)
			// In "Factors of 6: 1 2 3 6", the first 6 is no part of the list.
			if it.endsLabel {
				next := []string{":"}
				if len(label) > 0 {
					next = []string{label[len(label)-1], ":"}
				}
				flush(":")
				label = next
			}
		} else if it.kind == word && (it.role == wording || it.role == remark) {
			if len(numbers) > 0 {
				flush(it.key)
			}
			label = append(label, it.key)
		}
	}
	if len(numbers) > 0 {
		flush("")
	}
}

// explainNumbers finds the slots that hold constants, echoes or the numbers of rows.
// It returns the constants.
func explainNumbers(pages []*page, findsEchoes bool) (constants map[slot][]*item) {
	inputs := make([][]float64, len(pages))
	for i, p := range pages {
		inputs[i] = typedNumbers(p.run.Input)
	}

	constants = map[slot][]*item{}
	slots := findSlots(pages)
	for at, held := range slots {
		all := slices.Concat(held...)
		// A program that prints 7.333333 on one case means exactly 7.5 when it prints that on another.
		places := 0
		for _, it := range all {
			places = max(places, it.places)
		}

		found := answer
		switch {
		case isConstant(held):
			found = wording
			if !countsUp(held) {
				constants[at] = held[0]
			}
		case findsEchoes && isEcho(held, inputs):
			found = echo
			if !slices.ContainsFunc(all, func(it *item) bool { return it.value != all[0].value }) {
				found = either
			}
		}
		for _, it := range all {
			it.role = found
			it.places = places
		}
	}
	explainCounters(pages, slots)
	return constants
}

func typedNumbers(input string) (values []float64) {
	for line := range strings.Lines(input) {
		for _, it := range splitLine(strings.TrimSpace(line), false) {
			if it.kind == number {
				values = append(values, it.value)
			}
		}
	}
	return values
}

func isConstant(held [][]*item) bool {
	for _, numbers := range held {
		if !slices.EqualFunc(numbers, held[0], func(a, b *item) bool { return a.value == b.value }) {
			return false
		}
	}
	return true
}

// isEcho tells whether a slot always holds the same part of the input: one number, or those from there on.
// The largest of three is an input too, but not always the same one.
func isEcho(held [][]*item, inputs [][]float64) bool {
	const latestStart = 20 // keeps the search linear
	for start := range latestStart {
		repeats := true
		lists := true
		for page, numbers := range held {
			typed := inputs[page][min(start, len(inputs[page])):]
			for i, it := range numbers {
				repeats = repeats && len(typed) > 0 && it.value == typed[0]
				lists = lists && i < len(typed) && it.value == typed[i]
			}
		}
		if repeats || lists {
			return true
		}
	}
	return false
}

// explainCounters finds the slots that count 1, 2, 3 down the page, each time beside some other answer.
func explainCounters(pages []*page, slots map[slot][][]*item) {
	counts := map[*item]bool{}
	for _, held := range slots {
		if countsUp(held) {
			for _, it := range slices.Concat(held...) {
				counts[it] = true
			}
		}
	}

	isOtherAnswer := func(it *item) bool { return it.role == answer && !counts[it] }
	for _, p := range pages {
		for _, line := range p.lines {
			if !slices.ContainsFunc(line, isOtherAnswer) {
				continue
			}
			for _, it := range line {
				if counts[it] {
					it.role = counter
				}
			}
		}
	}
}

func countsUp(held [][]*item) bool {
	longest := 0
	for _, numbers := range held {
		longest = max(longest, len(numbers))
		for i, it := range numbers {
			if it.value != float64(i+1) {
				return false
			}
		}
	}
	return longest > 1
}
