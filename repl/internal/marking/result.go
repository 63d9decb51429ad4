package marking

import (
	"errors"

	"basic/interp"
)

// Verdict is how a run went, in one word.
type Verdict string

// The verdicts.
const (
	Pass    Verdict = "pass"
	Review  Verdict = "review" // a person must decide
	Wrong   Verdict = "wrong"
	Error   Verdict = "error"
	Timeout Verdict = "timeout"
	Limit   Verdict = "limit"
)

// Result is a verdict, and the first difference or the error.
type Result struct {
	Verdict    Verdict
	Reason     string        // one line
	Failure    *interp.Error // if that is the reason
	Difference *Difference   // if the reason is in a text
}

// A Difference is two texts that do not match, with the part of each to point at.
type Difference struct {
	File       string // the name of a file that the model wrote, or "" for the screen
	Expected   string
	Got        string
	ExpectedAt Span
	GotAt      Span
}

// A Span is a range of bytes in a text, up to but not including To. It may be empty.
type Span struct{ From, To int }

// Failed returns the result of a program that could not be read, or that stopped with an error.
func Failed(err error) Result {
	var failure *interp.Error
	if !errors.As(err, &failure) {
		return Result{Verdict: Error, Reason: interp.Printable(err.Error())}
	}

	result := Result{Verdict: Error, Reason: failure.Message, Failure: failure}
	if failure.Hint != "" {
		result.Reason += ": " + failure.Hint
	}
	if failure.Limit == "time" {
		result.Verdict = Timeout
	} else if failure.Limit != "" {
		result.Verdict = Limit
	}
	return result
}
