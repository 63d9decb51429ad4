package marking

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"slices"

	"basic/interp"
	"basic/repl/internal/records"
)

// ReadCases returns the cases in a folder.
func ReadCases(folder string) ([]*Case, error) {
	task, err := ReadTask(folder)
	if err != nil {
		return nil, err
	}
	return task.Cases, nil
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
