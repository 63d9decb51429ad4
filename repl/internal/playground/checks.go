//go:build js

package playground

import (
	"encoding/json"

	"basic/repl/internal/lessons"
	"basic/repl/internal/marking"
)

// The page checks the answers to lessons in a second worker, which has no prompt and no storage. So a check cannot
// touch the visitor's work, it need not wait for a run to end, and the page can end the worker if it stalls.

// A checkRequest is the only kind of message that such a worker gets.
type checkRequest struct {
	Check *struct {
		Lesson  string // its Markdown
		Program string
	}
}

// A checkReply is the answer to one.
type checkReply struct {
	Checked lessons.Feedback `json:"checked"`
}

// answerCheck replies to a message that asks for a check. It reports whether the message was one.
func answerCheck(port Port, message []byte) bool {
	var r checkRequest
	_ = json.Unmarshal(message, &r) // the page made it
	if r.Check == nil {
		return false
	}

	var answer checkReply
	task, err := lessons.ReadTask(r.Check.Lesson)
	if err != nil {
		answer.Checked = lessons.Feedback{Verdict: marking.Error, Summary: "The check failed: " + err.Error()}
	} else {
		answer.Checked = task.Check(r.Check.Program)
	}
	encoded, _ := json.Marshal(answer) // it has only strings
	port.Send(encoded)
	return true
}
