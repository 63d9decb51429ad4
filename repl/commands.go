package repl

// A command is something that the prompt does itself. Its help is declared with it.
type command struct {
	names   []string // the usual one first
	usage   string
	about   string
	example string // typed by HELP, after spellings has filled gaps such as {print}
	run     func(p *prompt, args string) error

	bare     bool   // it takes nothing, so with more after it the line is a statement
	only     string // it takes this word or nothing
	yields   bool   // a procedure of the same name is called instead
	files    bool   // it takes a file's name
	inBlocks bool   // it works while a block waits for its end
}

const threeLines = "10 {print} 1\n20 {print} 2\n30 {print} 3\n"

// commands is set by init because HELP, which is one, refers to it.
var commands []*command

func init() {
	commands = []*command{
		{
			names: []string{"RUN"},
			usage: "RUN [line]\nRUN file\nRUN [file] | outfile",
			run:   (*prompt).runProgram,
			files: true,
			about: "Runs the program, from its start or from a line. With a file, it first does what LOAD does. " +
				"After |, what the program prints goes to a file. Ctrl-C stops a run.",
			example: threeLines + "RUN 20",
		},
		{
			names:   []string{"LIST"},
			usage:   "LIST [range]",
			run:     (*prompt).list,
			about:   "Shows the program, or some of it. A range is 20, 20-, -40, 20-40 or the name of a procedure.",
			example: threeLines + "LIST 20-",
		},
		{
			names:  []string{"FIND"},
			usage:  "FIND text",
			run:    (*prompt).find,
			yields: true,
			about: "Shows the lines that hold some text, in any case. " +
				"Text that starts with = or a bracket goes in quotes.",
			example: threeLines + "FIND 3",
		},
		{
			names: []string{"DELETE"},
			usage: "DELETE range",
			run:   (*prompt).delete,
			about: "Deletes some lines. A range is 20, 20-, -40, 20-40 or the name of a procedure. " +
				"A number typed alone deletes that line.",
			example: threeLines + "DELETE 10-20\nLIST",
		},
		{
			names:   []string{"NEW"},
			usage:   "NEW",
			run:     (*prompt).erase,
			bare:    true,
			about:   "Erases the program and the variables. UNDO brings the program back.",
			example: threeLines + "NEW\nLIST",
		},
		{
			names: []string{"CLEAR"},
			usage: "CLEAR",
			run:   (*prompt).clear,
			bare:  true,
			about: "Erases the variables. In gw and qbasic it keeps the program, " +
				"and is also a statement; in the other dialects it erases that too, as NEW does.",
			example: "10 {print} 1\nCLEAR\nLIST",
		},
		{
			names:    []string{"QUIT", "EXIT", "SYSTEM"},
			usage:    "QUIT",
			run:      (*prompt).quit,
			bare:     true,
			inBlocks: true,
			about: "Leaves at once; so do EXIT, SYSTEM and Ctrl-D. An unsaved program is kept for RECOVER. " +
				"Within a program, SYSTEM is END.",
			example: "QUIT",
		},
		{
			names:    []string{"HELP"},
			usage:    "HELP [topic]",
			run:      (*prompt).help,
			inBlocks: true,
			about: "Explains a command, statement, function, error or dialect. Any other words are searched for. " +
				"HELP TOPICS lists them all.",
			example: "HELP NEW",
		},
		{
			names: []string{"EDIT"},
			usage: "EDIT [line]",
			run:   (*prompt).edit,
			about: "Puts a line in the editor. Enter stores it, and Ctrl-C leaves it as it was. " +
				"Through a pipe, it lists the line. " +
				"EDIT alone opens the whole program in the editor that $VISUAL or $EDITOR names, " +
				"or else in nano.",
			example: threeLines + "EDIT 20",
		},
		{
			names: []string{"AUTO"},
			usage: "AUTO [start[, step]]",
			run:   (*prompt).startNumbering,
			about: "Numbers lines for you until you enter an empty one. " +
				"It starts after the last line, in steps of 10.",
			example: "AUTO\n{print} 1\n{print} 2\n\nLIST",
		},
		{
			names: []string{"RENUM"},
			usage: "RENUM [new[, old[, step]]]",
			run:   (*prompt).renumber,
			about: "Renumbers the lines from old onward, so that they start at new. " +
				"It rewrites every reference to them, and nothing in strings, comments or DATA. " +
				"It starts from 10, in steps of 10, unless told otherwise.",
			example: "1 {goto} 3\n2 {print} 2\n3 {print} 3\nRENUM\nLIST",
		},
		{
			names:  []string{"TIDY"},
			usage:  "TIDY",
			run:    (*prompt).tidy,
			bare:   true,
			yields: true,
			about: "Puts the program's keywords in one case, evens out its spaces, and indents its blocks. " +
				"Strings, DATA, comments and lines that do not parse stay as they are. " +
				"One UNDO takes it all back.",
			example: "10 {let}n=(1+2)*3\n20     {print} n\nTIDY\nLIST",
		},
		{
			names: []string{"UNDO"},
			usage: "UNDO",
			run:   (*prompt).undo,
			bare:  true,
			about: "Takes back the last change to the program, be it one line, NEW, LOAD or RENUM. " +
				"Repeat it to go further.",
			example: "10 {print} 1\n10 {print} 2\nUNDO\nRUN",
		},
		{
			names:   []string{"REDO"},
			usage:   "REDO",
			run:     (*prompt).redo,
			bare:    true,
			about:   "Makes again the change that UNDO took back.",
			example: "10 {print} 1\n10 {print} 2\nUNDO\nREDO\nRUN",
		},
		{
			names: []string{"SAVE"},
			usage: "SAVE [file]",
			run:   (*prompt).save,
			files: true,
			about: "Writes the program to a text file, adding .bas to a bare name. " +
				"With no name, it uses the last one. " +
				"The old file is unharmed if this fails, and an empty program never replaces one. " +
				"A file that has been changed since you loaded it is first copied, " +
				"with .bak added to its name. On a terminal, so is another program's file. " +
				"No such copy is ever overwritten.",
			example: threeLines + "SAVE \"three\"",
		},
		{
			names: []string{"LOAD"},
			usage: "LOAD file",
			run:   (*prompt).load,
			files: true,
			about: "Replaces the program with a file's, and takes on its dialect. " +
				"UNDO brings the old program back.",
			example: "10 {print} 1\nSAVE \"one\"\nNEW\nLOAD \"one\"\nRUN",
		},
		{
			names: []string{"MERGE"},
			usage: "MERGE file",
			run:   (*prompt).merge,
			files: true,
			about: "Adds a file's lines to the program, as if they were typed. " +
				"Lines with no numbers go at the end.",
			example: "20 {print} 2\nSAVE \"two\"\nNEW\n10 {print} 1\nMERGE \"two\"\nLIST",
		},
		{
			names:   []string{"FILES"},
			usage:   "FILES [pattern]",
			run:     (*prompt).files,
			files:   true,
			about:   "Lists the files in the current folder, or those that match a pattern.",
			example: "10 {print} 1\nSAVE \"one\"\nFILES \"*.bas\"",
		},
		{
			names:  []string{"SCREENSHOT"},
			usage:  "SCREENSHOT [file]",
			run:    (*prompt).screenshot,
			files:  true,
			yields: true,
			about: "Saves what the program's screen shows: its pixels in a .png, or its characters in a .txt. " +
				"With no name, it uses screenshot.png.",
			example: "{print} 1\nSCREENSHOT \"one.txt\"",
		},
		{
			names:  []string{"DISPLAY"},
			usage:  "DISPLAY [auto|window|kitty|sixel|blocks|none]",
			run:    (*prompt).setDisplay,
			yields: true,
			about: "Shows or sets where graphics appear. " +
				"The window is a page in your browser, with sound, held keys and the mouse. " +
				"The next three are ways to draw in a terminal, and auto picks the best that there is.",
			example: "DISPLAY blocks",
		},
		{
			names:  []string{"SPEED"},
			usage:  "SPEED [auto|max|xt|at|386|486|number]",
			run:    (*prompt).setSpeed,
			yields: true,
			about: "Shows or sets the pace. With auto, only the ways in which old programs wait are slowed down, " +
				"and with max nothing is. A number is statements a second, and the names are 1000, 5000, " +
				"25000 and 100000.",
			example: "SPEED xt",
		},
		{
			names: []string{"RECOVER"},
			usage: "RECOVER [n]",
			run:   (*prompt).recover,
			about: "Brings back an unsaved program that was replaced, or left when a prompt ended. " +
				"If there are several, it lists them, and a number picks one. " +
				"Such programs are kept for 30 days, up to 100 of them.",
			example: "RECOVER",
		},
		{
			names: []string{"DIALECT"},
			usage: "DIALECT [name [DEFAULT]]",
			run:   (*prompt).setDialect,
			about: "Shows or sets the dialect. The program stays, and the variables are erased. " +
				"With DEFAULT, later prompts on a terminal start in it.",
			example: "DIALECT school\nPRINT 7 / 2",
		},
		{
			names: []string{"BREAK"},
			usage: "BREAK [line or procedure [IF condition]]",
			run:   (*prompt).addBreakpoint,
			about: "Makes a run stop before a line, so that you can look at or change variables. " +
				"With IF, it stops only when the condition holds. With no line, it lists the breakpoints.",
			example: threeLines + "BREAK 20\nRUN\nCONT",
		},
		{
			names:   []string{"UNBREAK"},
			usage:   "UNBREAK [line or procedure]",
			run:     (*prompt).removeBreakpoint,
			about:   "Removes a breakpoint, or all of them.",
			example: threeLines + "BREAK 20\nUNBREAK 20\nRUN",
		},
		{
			names: []string{"STEP"},
			usage: "STEP [OVER]",
			run:   (*prompt).step,
			only:  "OVER",
			about: "Runs one line: the next, if the program has stopped, or else its first. " +
				"STEP OVER does not stop within a procedure or a GOSUB that the line calls. " +
				"For STEP in a loop, see HELP FOR.",
			example: threeLines + "STEP\nSTEP",
		},
		{
			names:   []string{"CONT"},
			usage:   "CONT",
			run:     (*prompt).resume,
			bare:    true,
			about:   "Goes on after a breakpoint, STOP or Ctrl-C. It cannot once the program has been changed.",
			example: threeLines + "BREAK 30\nRUN\nCONT",
		},
		{
			names: []string{"VARS"},
			usage: "VARS",
			run:   (*prompt).variables,
			bare:  true,
			about: "Lists the variables and their values. " +
				"If the program has stopped in a SUB or FUNCTION, they are its own.",
			example: "{let}apples = 3\nVARS",
		},
		{
			names:   []string{"TRON"},
			usage:   "TRON",
			run:     trace(true),
			bare:    true,
			about:   "Makes a run print the number of each line as it starts.",
			example: threeLines + "TRON\nRUN",
		},
		{
			names:   []string{"TROFF"},
			usage:   "TROFF",
			run:     trace(false),
			bare:    true,
			about:   "Turns off what TRON turned on.",
			example: threeLines + "TRON\nTROFF\nRUN",
		},
		{
			names:   []string{"PROFILE"},
			usage:   "PROFILE",
			run:     (*prompt).profile,
			bare:    true,
			about:   "Runs the program, and then lists it with how often each line was started.",
			example: "10 {let}n = 0\n20 {let}n = n + 1\n30 {if} n < 50 {then} 20\nPROFILE",
		},
	}
}

func (p *prompt) quit(string) error {
	p.done = true
	return nil
}
