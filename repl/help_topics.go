package repl

import (
	"runtime"

	"basic/interp"
)

// promptTopics are the pages that explain no one word.
var promptTopics = []interp.Topic{
	{
		Section: "Commands",
		Names:   []string{"KEYS"},
		Usage:   "Keys at the prompt",
		About: "Up and Down recall earlier lines, and Ctrl-R searches them. Tab completes a word. " +
			otherKeys() + " A program reads keys with INKEY$.",
	},
	{
		Section: "Commands",
		Names:   []string{"GRAPHICS"},
		Usage:   "Drawing a picture",
		About: "In classic, gw, qbasic and minibasic, SCREEN chooses a mode, " +
			"and PSET, LINE, CIRCLE, PAINT and DRAW draw in it. " +
			"COLOR and PALETTE choose the colours, and SCREENSHOT saves the picture. Each has its own HELP.",
	},
	{
		Section: "Commands",
		Names:   []string{"ARITHMETIC"},
		Usage:   "Working things out",
		About: "+ adds, - subtracts, * multiplies, / divides, ^ raises to a power, and + also joins strings. " +
			"Brackets say what to work out first, as in (2 + 3) * 4. The smallest dialects lack ^ or strings.",
	},
}

// otherKeys describes the keys that differ between a terminal and a browser, where Ctrl-W closes the tab.
func otherKeys() string {
	if runtime.GOOS == "js" {
		return "Ctrl-Enter runs the program, Ctrl-C stops it or clears the line, and Ctrl-D ends its input."
	}
	return "Left, Right, Home and End move; Ctrl-W, Ctrl-U and Ctrl-K cut, Ctrl-Y puts back, and Ctrl-_ undoes. " +
		"Ctrl-C stops a run or clears the line, Ctrl-L clears the screen, and Ctrl-D leaves. " +
		"The keys are vi's when the file that $INPUTRC names, or ~/.inputrc, says \"set editing-mode vi\"."
}
