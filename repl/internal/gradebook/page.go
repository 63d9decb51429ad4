//go:build !js

package gradebook

import (
	"bytes"
	_ "embed"
	"fmt"
	"html/template"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"basic/interp"
	"basic/repl/internal/marking"
)

// The page has no script, and html/template escapes all that pupils wrote or printed.
var (
	//go:embed page.html
	pageTemplate string

	//go:embed page.css
	pageStyle string
)

// A page is what page.html shows.
type page struct {
	Task     string
	Style    template.CSS
	Cases    []caseColumn
	Programs []programSection

	// Each program counts in one of these.
	Passed, ToReview, Failed int
}

type caseColumn struct {
	Name   string
	Passed int // how many programs pass it
}

type programSection struct {
	ID       string
	Name     string
	Dialect  interp.Dialect
	Passed   int
	Standing marking.Verdict // Pass or Review if no run is worse, and otherwise Wrong
	Problem  string
	Runs     []runSection
	Listing  []listedLine
	Unlisted int // how many lines follow the listing
}

type listedLine struct {
	Row     int
	Text    string
	AtFault bool
}

type runSection struct {
	ID       string
	Case     string
	Verdict  marking.Verdict
	Reason   string
	Failure  string // the line at fault, with its carets
	IsOpen   bool
	Input    excerpt
	Texts    []textPair
	Pictures *picturePair
}

// A textPair is what was expected on the screen or in a file, beside what came.
type textPair struct {
	File          string // empty for the screen
	Expected, Got excerpt
}

// writePage writes the report as one web page, which needs no other file.
func (m marker) writePage(cases []*marking.Case, programs []markedProgram) error {
	if m.HTML == "" {
		return nil
	}
	layout, err := template.New("page").Parse(pageTemplate)
	if err != nil {
		return err
	}
	var file bytes.Buffer
	if err := layout.Execute(&file, pageOf(m.Folder, cases, programs)); err != nil {
		return err
	}
	return os.WriteFile(m.HTML, file.Bytes(), 0o666)
}

func pageOf(folder string, cases []*marking.Case, programs []markedProgram) page {
	report := page{Task: taskName(folder), Style: template.CSS(pageStyle)}
	for i, c := range cases {
		column := caseColumn{Name: interp.Printable(c.Name)}
		for _, p := range programs {
			if p.results[i].Verdict == marking.Pass {
				column.Passed++
			}
		}
		report.Cases = append(report.Cases, column)
	}

	for i, p := range programs {
		section := p.section(fmt.Sprintf("program-%d", i+1), cases)
		report.Programs = append(report.Programs, section)
		switch section.Standing {
		case marking.Pass:
			report.Passed++
		case marking.Review:
			report.ToReview++
		default:
			report.Failed++
		}
	}
	return report
}

// taskName is the folder as it was given, or its own name if that was only a dot.
func taskName(folder string) string {
	folder = filepath.Clean(folder)
	whole, err := filepath.Abs(folder)
	if folder == "." && err == nil {
		folder = filepath.Base(whole)
	}
	return interp.Printable(folder)
}

func (p markedProgram) section(id string, cases []*marking.Case) programSection {
	section := programSection{
		ID:       id,
		Name:     p.name,
		Dialect:  p.dialect,
		Passed:   p.passed(),
		Standing: p.standing(),
		Problem:  p.firstProblem(),
	}

	// One mistake usually spoils several cases, so only the first run with each verdict starts unfolded.
	seen := map[marking.Verdict]bool{marking.Pass: true}
	for i, c := range cases {
		shown := runSectionOf(c, p.outcomes[i], p.results[i])
		shown.ID = fmt.Sprintf("%s-case-%d", id, i+1)
		shown.IsOpen = !seen[shown.Verdict]
		seen[shown.Verdict] = true
		section.Runs = append(section.Runs, shown)
	}

	const mostLines = 2000
	listed := p.listing[:min(len(p.listing), mostLines)]
	section.Unlisted = len(p.listing) - len(listed)
	for _, line := range listed {
		section.Listing = append(section.Listing, listedLine{
			Row:     line.Row,
			Text:    shortened(line.Text),
			AtFault: p.failedAt(line.Row),
		})
	}
	return section
}

func (p markedProgram) standing() marking.Verdict {
	standing := marking.Pass
	for _, result := range p.results {
		if result.Verdict == marking.Review {
			standing = marking.Review
		} else if result.Verdict != marking.Pass {
			return marking.Wrong
		}
	}
	return standing
}

// failedAt tells whether a run stopped on a row of the program's own file, and not of one that it includes.
func (p markedProgram) failedAt(row int) bool {
	return slices.ContainsFunc(p.results, func(result marking.Result) bool {
		failure := result.Failure
		return failure != nil && failure.Row == row && strings.HasPrefix(failure.Location, p.name+":")
	})
}

func runSectionOf(c *marking.Case, outcome marking.Outcome, result marking.Result) runSection {
	section := runSection{
		Case:     interp.Printable(c.Name),
		Verdict:  result.Verdict,
		Reason:   result.Reason,
		Input:    wholeExcerpt(c.Input()),
		Texts:    textPairs(c, outcome, result.Difference),
		Pictures: picturePairOf(c.ExpectedPicture(), outcome.Picture),
	}
	if result.Failure != nil {
		section.Reason = result.Failure.Message
		section.Failure = result.Failure.Details()
	}
	return section
}

// textPairs returns the screen and each expected file. The one that has the difference has it marked.
func textPairs(c *marking.Case, outcome marking.Outcome, difference *marking.Difference) (pairs []textPair) {
	add := func(file, expected, got string) {
		pair := textPair{File: interp.Printable(file), Expected: wholeExcerpt(expected), Got: wholeExcerpt(got)}
		if difference != nil && strings.EqualFold(difference.File, file) {
			pair.Expected = markedExcerpt(difference.Expected, difference.ExpectedAt)
			pair.Got = markedExcerpt(difference.Got, difference.GotAt)
		}
		pairs = append(pairs, pair)
	}

	hasText := c.Expected() != "" || len(outcome.Output) > 0
	if hasText || c.ExpectedPicture() == nil {
		add("", c.Expected(), string(outcome.Output))
	}
	files := c.ExpectedFiles()
	for _, name := range slices.Sorted(maps.Keys(files)) {
		add(name, string(files[name]), writtenFile(outcome, name))
	}
	return pairs
}

// writtenFile returns what a run left in a file, whatever the case of its name.
func writtenFile(outcome marking.Outcome, name string) string {
	for other, data := range outcome.Files {
		if strings.EqualFold(other, name) {
			return string(data)
		}
	}
	return ""
}
