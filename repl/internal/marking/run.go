package marking

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"strings"
	"time"
	"unicode"

	"basic/interp"
	"basic/repl/internal/records"
)

// Rules are the limits and settings that are the same for every run.
type Rules struct {
	Timeout   time.Duration
	MaxMemory int64
	MaxOutput int64 // also the room for the files that a run writes
	Exact     bool  // prompts and white space count
	Lenient   bool  // a last INPUT or INKEY$ loop ends a run, as it does in a task that has settings
	Encoding  string
	Engine    interp.Engine
	Yield     func() // as in interp.Config; where there is only one thread, the timeout cannot fire without it
}

// An Outcome is what a run has left. It is plain data, so that it can come from another process.
type Outcome struct {
	Stopped  *Result           // why the run did not end well, or nil if it did
	Output   []byte            // all that it printed
	Prompts  []Span            // the parts of Output that INPUT printed
	Files    map[string][]byte // those that it made or changed
	Picture  []byte            // a PNG, if the case expects one or the program ended in a graphics mode
	Source   string            // the program's text, which tells its own phrases from words that it worked out
	Warning  string            // the first, which often explains a difference
	KeyWait  bool              // it ended by waiting for a key that the case does not have
	LineWait *Result           // if it ended at a last INPUT, the error to give should its results be incomplete
	Refusal  *Result           // the first answer that INPUT refused
}

// lenientIdleKeys is how many vain looks at INKEY$ count as a wait. They take a few milliseconds, and yet
// leave room for a loop that looks for Esc while it works.
const lenientIdleKeys = 100_000

// Run runs a program in a session of its own, which has nothing but the case's input and files.
func (r Rules) Run(src interp.Source, c *Case) Outcome {
	ctx, cancel := context.WithTimeout(context.Background(), r.Timeout)
	defer cancel()
	disk, err := c.newDisk(r.MaxOutput)
	if err != nil {
		return Outcome{Stopped: new(Failed(err))}
	}

	left := Outcome{Source: sourceText(src)}
	var output transcript
	config := interp.Config{
		Input:      bytes.NewReader(c.input),
		Output:     &output,
		Prompts:    promptWriter{&output},
		Store:      disk,
		FixedSeed:  true,
		MaxMemory:  r.MaxMemory,
		MaxOutput:  r.MaxOutput,
		Encoding:   r.Encoding,
		Engine:     r.Engine,
		KeepScreen: c.picture != nil,
		Warn:       left.noteWarning,
		Yield:      r.Yield,
	}
	if r.Lenient {
		config.MaxIdleKeys = lenientIdleKeys
		config.Refused = left.noteRefusal
	}
	session := interp.NewSession(config)
	// A program can edit itself, and other runs share these lines.
	src.Lines = slices.Clone(src.Lines)
	session.Load(src)
	err = session.Run(ctx)

	picture := session.Picture()
	if c.picture != nil || picture.Mode != 0 {
		left.Picture = records.Encode(interp.Picture{Image: picture.Image}, pictureFile)
	}
	closeErr := session.Close()

	left.noteEnding(err, &output, r.Lenient)
	if left.Stopped == nil && closeErr != nil {
		left.Stopped = new(Failed(closeErr))
	}
	left.Output = output.text
	for _, prompt := range output.prompts {
		left.Prompts = append(left.Prompts, Span{From: prompt.from, To: prompt.to})
	}
	left.Files = map[string][]byte{}
	disk.Walk(func(name string, data []byte) {
		before, existed := c.files[name]
		isFolder := strings.HasSuffix(name, "/")
		if !isFolder && (!existed || !bytes.Equal(before, data)) {
			left.Files[name] = data
		}
	})
	return left
}

func sourceText(src interp.Source) string {
	var text strings.Builder
	for _, line := range src.Lines {
		text.WriteString(line.Text + "\n")
	}
	return text.String()
}

func (o *Outcome) noteWarning(warning *interp.Error) {
	if o.Warning == "" {
		o.Warning = warning.Hint
	}
}

func (o *Outcome) noteRefusal(refusal *interp.Error) {
	if o.Refusal == nil {
		o.Refusal = new(Failed(refusal))
	}
}

// noteEnding decides whether the error that a run returned counts against it.
func (o *Outcome) noteEnding(err error, output *transcript, lenient bool) {
	// STOP is as good an end as END.
	var stopped *interp.Break
	if err == nil || errors.As(err, &stopped) {
		return
	}

	result := Failed(err)
	failure := result.Failure
	switch {
	case failure == nil:
		o.Stopped = &result
	case failure.WantsKey:
		// Many programs end by waiting for a key, to keep their results on the screen.
		o.KeyWait = true
	case failure.WantsLine() && o.Refusal != nil:
		// The input ran out because a line of it was refused.
		o.Stopped = o.Refusal
	case failure.WantsLine() && lenient && !asksAgain(output, failure.Source):
		o.LineWait = &result
	default:
		o.Stopped = &result
	}
}

// asksAgain tells whether the INPUT that found no line repeats an earlier one. Such a program has missed
// the end of its data, and is not just pausing.
func asksAgain(output *transcript, statement string) bool {
	if len(output.prompts) == 0 {
		return false
	}
	textOf := func(prompt span) string { return string(output.text[prompt.from:prompt.to]) }
	last := len(output.prompts) - 1
	question := textOf(output.prompts[last])
	isRepeated := slices.ContainsFunc(output.prompts[:last], func(p span) bool { return textOf(p) == question })

	// All bare question marks look alike, but a pause reads a string.
	isBarePause := !strings.ContainsFunc(question, unicode.IsLetter) && strings.Contains(statement, "$")
	return isRepeated && !isBarePause
}

// transcript returns what the run printed.
func (o *Outcome) transcript() *transcript {
	output := &transcript{text: o.Output, promptsKnown: true}
	for _, prompt := range o.Prompts {
		output.prompts = append(output.prompts, span{from: prompt.From, to: prompt.To})
	}
	return output
}
