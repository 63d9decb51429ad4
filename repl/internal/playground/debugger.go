//go:build js

package playground

import (
	"slices"
	"strconv"
	"strings"

	"basic/interp"
	"basic/repl/internal/assist"
	"basic/repl/internal/host"
)

// A Debugger is what the page shows of the prompt's debugging. The page changes it only by the prompt's commands.
type Debugger interface {
	// Breakpoints returns the numbers of the lines that have one.
	Breakpoints() []int
	// Halt tells where the program has paused or failed, or returns nil.
	Halt() *interp.Halt
}

// A debugState goes to the page with each prompt.
type debugState struct {
	Text        string     `json:"text"`    // the listing that the rest is about
	Numbers     []int      `json:"numbers"` // of its lines, in order
	Breakpoints []int      `json:"breakpoints"`
	Halt        *shownHalt `json:"halt,omitempty"`
}

// A shownHalt is a run that has paused or failed.
type shownHalt struct {
	Line      int               `json:"line"` // assist.NoNumber if it is in another file
	Failed    bool              `json:"failed"`
	Calls     []string          `json:"calls"`
	Variables []interp.Variable `json:"variables"`
}

// A gutterClick asks for a breakpoint to be set or removed. The page may not know the line's number yet.
type gutterClick struct {
	Row  int // from 1
	Text string

	interrupted bool // a command was running, and has been stopped for this
}

func (pg *page) debugState() *debugState {
	state := &debugState{
		Text:        pg.shown.Text,
		Numbers:     pg.lineNumbers(),
		Breakpoints: pg.prompt.Breakpoints(),
	}
	halt := pg.prompt.Halt()
	if halt == nil {
		return state
	}

	state.Halt = &shownHalt{
		Line:      halt.Line,
		Failed:    halt.Failed,
		Calls:     halt.Calls,
		Variables: pg.host.Session.Variables(),
	}
	// After CHAIN, or within an included file, the number is another program's.
	if !sameText(halt.Source, pg.prompt.Buffer().Line(halt.Line)) {
		state.Halt.Line = assist.NoNumber
	}
	return state
}

func (pg *page) lineNumbers() (numbers []int) {
	for _, line := range pg.prompt.Buffer().Source().Lines {
		numbers = append(numbers, line.Number())
	}
	return numbers
}

// sameText tells whether two lines differ only as the prompt may change one that it takes from the listing.
func sameText(a, b string) bool {
	return strings.EqualFold(strings.TrimSpace(a), strings.TrimSpace(b))
}

// queueClick queues a click in the gutter. Only the prompt can set a breakpoint, so a run is paused for it.
func (pg *page) queueClick(r request) {
	r.Gutter.interrupted = pg.last != ""
	pg.host.Interrupt()
	if len(pg.requests) < cap(pg.requests) {
		pg.requests <- r
	}
}

// toggleBreakpoint types BREAK or UNBREAK for a click, and then CONT if the click paused a run.
func (pg *page) toggleBreakpoint(click *gutterClick) {
	number := pg.clickedLine(click)
	if number != assist.NoNumber {
		command := "BREAK "
		if slices.Contains(pg.prompt.Breakpoints(), number) {
			command = "UNBREAK "
		}
		pg.pasted = []string{command + strconv.Itoa(number)}
	}

	halt := pg.prompt.Halt()
	if click.interrupted && halt != nil && !halt.Failed {
		pg.pasted = append(pg.pasted, "CONT")
	}
}

// clickedLine returns the number of the line that was clicked. The prompt may since have moved or numbered that line,
// so it is the nearest one with the same text.
func (pg *page) clickedLine(click *gutterClick) int {
	buffer := pg.prompt.Buffer()
	found := assist.NoNumber
	nearest := 0
	for i, number := range pg.lineNumbers() {
		line := buffer.Line(number)
		matches := sameText(line, click.Text) || sameText(strings.TrimLeft(line, "0123456789"), click.Text)
		distance := max(i+1-click.Row, click.Row-i-1)
		if matches && (found == assist.NoNumber || distance < nearest) {
			found = number
			nearest = distance
		}
	}
	return found
}

// answerQuery answers the editor. It is not the visitor's own request, so a fault only leaves the answer empty.
func (pg *page) answerQuery(q *assist.Query) {
	answer := assist.Answer{ID: q.ID}
	_ = host.CatchPanic(func() error {
		answer = q.Answer()
		return nil
	})
	pg.send(reply{Assist: &answer})
}
