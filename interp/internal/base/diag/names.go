package diag

// These hints are for one variable that is mistaken for another.
// They are here because both the checker and a running program give them.

// TwinHint is for a name that differs only by a $ from the one that the program has.
func TwinHint(meant string) string {
	return "did you mean " + meant + "? The $ is part of the name"
}

// UnsharedHint is for a procedure's local variable where the main program's variable of that name was meant.
// The declaration is the name as SHARED would list it.
func UnsharedHint(name, declaration string) string {
	return "the main program's " + name + " is another variable; to reach it, add SHARED " + declaration +
		" after the SUB or FUNCTION line"
}
