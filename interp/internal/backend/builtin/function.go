package builtin

import "slices"

// Function declares a built-in function: its name, its help and the routines that it can call.
type Function struct {
	Keyword string // its name, with any $
	Usage   string // how it is written, for HELP and for hints
	About   string
	Example string // for HELP; the tests run it
	Offer   Offer

	// Forms are its routines. The number and the types of the arguments pick one.
	// There are none if the checker builds the function from IR operations, as it does ABS.
	Forms []*Routine
}

// Forms returns the routines that a function can call, or nil if there is no such function or it has none.
func Forms(keyword string) []*Routine {
	function := functionsByKeyword[keyword]
	if function == nil {
		return nil
	}
	return function.Forms
}

// StandsAlone tells whether a function has a routine that takes no arguments, as RND does.
func StandsAlone(keyword string) bool {
	return slices.ContainsFunc(Forms(keyword), func(r *Routine) bool { return len(r.Params) == 0 })
}

// Usage returns how a function is written. The function must exist.
func Usage(keyword string) string { return functionsByKeyword[keyword].Usage }
