package diag

// These hints are for a name that is taken for another. The checker and the running program can each find that.

// TwinHint is for a name that differs only by a $ from the one that the program has.
func TwinHint(meant string) string {
	return "did you mean " + meant + "? The $ is part of the name"
}

// UnsharedHint is for a procedure's name that is meant for the main program's. SHARED would list it as declaration.
func UnsharedHint(name, declaration string) string {
	return "the main program's " + name + " is another variable; to reach it, add SHARED " + declaration +
		" after the SUB or FUNCTION line"
}
