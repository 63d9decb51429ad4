package marking

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"slices"
	"time"

	"basic/interp"
	"basic/repl/internal/records"
)

// Verdict is how a run went, in one word.
type Verdict string

// The verdicts.
const (
	Pass    Verdict = "pass"
	Wrong   Verdict = "wrong"
	Error   Verdict = "error"
	Timeout Verdict = "timeout"
	Limit   Verdict = "limit"
)

// Result is a verdict, and the first difference or the error.
type Result struct {
	Verdict Verdict
	Reason  string        // one line
	Failure *interp.Error // if that is the reason
}

// Rules are the limits and settings that are the same for every run.
type Rules struct {
	Timeout   time.Duration
	MaxMemory int64
	MaxOutput int64 // also the room for the files that a run writes
	Exact     bool  // prompts and white space count
	Encoding  string
	Engine    interp.Engine
}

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

func (o *outcome) noteWarning(warning *interp.Error) {
	if o.warning == "" {
		o.warning = warning.Hint
	}
}

// An outcome is what a run that ended well has left.
type outcome struct {
	output  transcript
	picture *image.Paletted // if the case expects one, or the program ended in a graphics mode
	warning string          // the first, which often explains a difference
	keyWait bool            // it ended by waiting for a key that the case does not have
}

// run runs a program in a session of its own, which has nothing but the case's input and files.
func (r Rules) run(src interp.Source, c *Case) (*outcome, error) {
	ctx, cancel := context.WithTimeout(context.Background(), r.Timeout)
	defer cancel()
	disk, err := c.newDisk(r.MaxOutput)
	if err != nil {
		return nil, err
	}

	left := &outcome{output: transcript{promptsKnown: true}}
	session := interp.NewSession(interp.Config{
		Input:      bytes.NewReader(c.input),
		Output:     &left.output,
		Prompts:    promptWriter{&left.output},
		Store:      disk,
		FixedSeed:  true,
		MaxMemory:  r.MaxMemory,
		MaxOutput:  r.MaxOutput,
		Encoding:   r.Encoding,
		Engine:     r.Engine,
		KeepScreen: c.picture != nil,
		Warn:       left.noteWarning,
	})
	// A program can edit itself, and other runs share these lines.
	src.Lines = slices.Clone(src.Lines)
	session.Load(src)
	err = session.Run(ctx)

	var stopped *interp.Break
	var failure *interp.Error
	if errors.As(err, &stopped) {
		// STOP is as good an end as END.
		err = nil
	} else if errors.As(err, &failure) && failure.WantsKey {
		// Many programs end by waiting for a key, to keep their results on the screen.
		left.keyWait = true
		err = nil
	}

	picture := session.Picture()
	if c.picture != nil || picture.Mode != 0 {
		left.picture = picture.Image
	}
	closeErr := session.Close()
	if err != nil {
		return nil, err
	}
	return left, closeErr
}

// Mark runs a program on a complete case.
func (r Rules) Mark(src interp.Source, c *Case) Result {
	left, err := r.run(src, c)
	if err != nil {
		return Failed(err)
	}
	difference := ""
	if c.output != nil {
		difference = outputDifference(c.output, &left.output, c.input, r.Exact)
	}
	if c.picture != nil && difference == "" {
		difference = pictureDifference(c.picture, left.picture)
	}
	switch {
	case difference == "":
		return Result{Verdict: Pass}
	case left.keyWait:
		return Result{Verdict: Error, Reason: "it waited for a key after its input had ended; " + difference}
	case left.warning != "":
		difference += "; " + left.warning
	}
	return Result{Verdict: Wrong, Reason: difference}
}

// A Recording is what a model leaves as the expected results of a case.
type Recording struct {
	Files    map[string][]byte // by name; one that is nil should not exist
	Warnings []string
}

// Record runs a model on a case, and returns the files that make its results the expected ones. It writes nothing.
func (r Rules) Record(model interp.Source, c *Case) (Recording, error) {
	left, err := r.run(model, c)
	if err != nil {
		return Recording{}, err
	}

	// Appending to an empty slice keeps an empty file from being nil, which would mean no file.
	files := map[string][]byte{
		c.Name + outputFile:  append([]byte{}, left.output.text...),
		c.Name + promptsFile: nil,
	}
	if len(c.input) > 0 {
		files[c.Name+promptsFile] = append([]byte{}, left.output.listPrompts()...)
	}
	if left.picture != nil {
		files[c.Name+pictureFile] = records.Encode(interp.Picture{Image: left.picture}, pictureFile)
	}

	var warnings []string
	if question := left.output.firstPrintedQuestion(); question != "" {
		const text = "pupils must print %.40q as the model does; if that is a question, put it in its INPUT"
		warnings = append(warnings, fmt.Sprintf(text, question))
	}
	if left.keyWait {
		warnings = append(warnings, "on the case "+c.Name+", the model ends by waiting for a key")
	}
	return Recording{Files: files, Warnings: warnings}, nil
}
