package tty

import (
	"regexp"
	"strings"
	"sync"
	"time"
)

// A terminal answers a question as if the answer had been typed. These are how long one is waited for.
const (
	columnPatience  = 150 * time.Millisecond
	answersPatience = 600 * time.Millisecond
)

// askColumn asks the terminal where its cursor is, counted from 0. Keys that are typed meanwhile stay in the queue.
func (t *Terminal) askColumn() (column int, known bool) {
	t.send(askCursorPosition)
	timeout := time.After(columnPatience)
	for {
		t.mutex.Lock()
		column, t.typed, known = cutCursorReport(t.typed)
		t.pasted = min(t.pasted, len(t.typed))
		t.mutex.Unlock()
		if known {
			return column, true
		}
		select {
		case <-t.arrived:
		case <-timeout:
			return 0, false
		}
	}
}

// answerPattern matches what a terminal says to the questions of Ask.
var answerPattern = sync.OnceValue(func() *regexp.Regexp {
	const (
		aboutKitty           = `\x1b_G[^\x1b]*\x1b\\`
		aboutSizes           = `\x1b\[[46];\d+;\d+t`
		aboutSixelOrIdentity = `\x1b\[\?[\d;]*[Sc]`
	)
	return regexp.MustCompile(aboutKitty + "|" + aboutSizes + "|" + aboutSixelOrIdentity)
})

// keepAnswers takes the terminal's answers out of what is typed, however late they come. The mutex is held.
func (t *Terminal) keepAnswers() {
	t.typed = answerPattern().ReplaceAllFunc(t.typed, func(found []byte) []byte {
		t.answers = append(t.answers, found...)
		return nil
	})
	t.pasted = min(t.pasted, len(t.typed))
}

// Ask sends the terminal some questions about itself, and returns the answers that come in a moment.
// Keys that are typed meanwhile stay in the queue.
func (t *Terminal) Ask(questions string) string {
	t.Open()
	t.mutex.Lock()
	t.asked = true
	t.answers = nil
	t.mutex.Unlock()

	// A terminal that does not know a question may print it, so the rest of the row is erased afterwards.
	// Nearly every one says what it is, so that is asked last, and its answer shows that no more will come.
	t.send(saveCursor + questions + askIdentity + restoreCursor + eraseRestOfRow)
	start := time.Now()
	for {
		t.mutex.Lock()
		answers := string(t.answers)
		t.mutex.Unlock()

		hasIdentity := strings.HasSuffix(answers, "c")
		if hasIdentity || time.Since(start) > answersPatience {
			return answers
		}
		time.Sleep(2 * time.Millisecond)
	}
}
