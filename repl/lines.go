package repl

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"basic/interp"
)

// numberOf returns the number that a line starts with, or a negative one if it has none.
func numberOf(line string) int { return interp.Line{Text: line}.Number() }

func isNumbered(line string) bool       { return numberOf(line) >= 0 }
func isBlank(line string) bool          { return strings.TrimSpace(line) == "" }
func isNotBlank(line string) bool       { return !isBlank(line) }
func lacksNumber(line interp.Line) bool { return line.Number() < 0 }

var remark = pattern(`(?i)^\s*('|#|REM\b)`)

// isCode tells whether a line is neither blank nor a remark.
func isCode(line string) bool { return !isBlank(line) && !remark().MatchString(line) }

func textsOf(lines []interp.Line) []string {
	var texts []string
	for _, line := range lines {
		texts = append(texts, line.Text)
	}
	return texts
}

func sortByNumber(lines []interp.Line) {
	slices.SortStableFunc(lines, func(a, b interp.Line) int { return a.Number() - b.Number() })
}

func countOfLines(count int) string {
	if count == 1 {
		return "1 line"
	}
	return strconv.Itoa(count) + " lines"
}

// pattern compiles a regular expression when it is first used, to keep start-up short.
func pattern(text string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}
