package assist

import (
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"basic/interp"
	"basic/program"
)

// NoNumber stands for the number of a row that is not the start of a line.
const NoNumber = -1

// fileName is given to the text, since only an error in a file has a row and a column.
const fileName = "listing"

// mostProblems is how many errors are reported, and how many warnings.
const mostProblems = 100

// A Problem is an error or a warning.
type Problem struct {
	Row      int    `json:"row"`
	From     int    `json:"from"`
	To       int    `json:"to"`
	Severity string `json:"severity"` // "error" or "warning"
	Message  string `json:"message"`
}

// check returns the problems that a text would have as the prompt's program, and the number that each row would get.
func check(text string, d interp.Dialect) (problems []Problem, numbers []int) {
	src, err := interp.Decode(fileName, []byte(text), interp.Format{Dialect: d})
	if err != nil {
		return []Problem{{Row: 1, Severity: "error", Message: err.Error()}}, nil
	}
	rows := strings.Split(text, "\n")
	numbers = slices.Repeat([]int{NoNumber}, len(rows))
	recase(src)

	shifts := map[int]int{} // by row, how many characters have been put before its text
	isNumbered := d.Traits().Numbered
	if isNumbered {
		src.Lines = slices.DeleteFunc(src.Lines, func(l interp.Line) bool { return strings.TrimSpace(l.Text) == "" })
	}
	lacksNumbers := slices.ContainsFunc(src.Lines, func(l interp.Line) bool { return l.Number() < 0 })
	if lacksNumbers {
		numbered := program.AddNumbers(src, 0)
		for i, number := range slices.Sorted(maps.Keys(numbered)) {
			line := &src.Lines[i]
			if line.Row >= 1 && line.Row <= len(rows) {
				numbers[line.Row-1] = number
			}
			// A missing number is no error here, because the prompt supplies it.
			if isNumbered {
				shifts[line.Row] = utf8.RuneCountInString(numbered[number]) - utf8.RuneCountInString(line.Text)
				line.Text = numbered[number]
			}
		}
	}

	report := func(severity string, found []*interp.Error) {
		for _, e := range found[:min(len(found), mostProblems)] {
			if e.Row >= 1 && e.Row <= len(rows) {
				problems = append(problems, place(e, severity, rows[e.Row-1], shifts[e.Row]))
			}
		}
	}
	errs, warnings := src.Check()
	report("error", errs)
	report("warning", warnings)
	return problems, numbers
}

// recase mends the case of keywords, as the prompt does when it takes a program.
func recase(src interp.Source) {
	for i := range src.Lines {
		src.Lines[i].Text = src.Dialect.Recased(src.Lines[i].Text, func(string) bool { return false })
	}
}

// place finds an error in the text of its row. Shift is how many characters the engine saw before that text.
func place(e *interp.Error, severity, row string, shift int) Problem {
	characters := []rune(row)
	start := min(max(e.Column-1-shift, 0), len(characters))
	end := min(start+strings.Count(e.Carets, "^"), len(characters))
	return Problem{
		Row:      e.Row,
		From:     units(string(characters[:start])),
		To:       units(string(characters[:end])),
		Severity: severity,
		Message:  strings.TrimSpace(e.Message + "\n" + e.Hint),
	}
}
