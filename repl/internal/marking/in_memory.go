package marking

// NewCase returns a case that has no folder: it has what is typed, and as yet no expected results.
func NewCase(name, input string) *Case { return &Case{Name: name, input: []byte(input)} }

// Expecting returns a copy of a case that expects what a model's run on it has printed and written.
func (c *Case) Expecting(model *Outcome) *Case {
	recorded := *c
	recorded.output = model.transcript()
	recorded.wrote = model.Files
	return &recorded
}
