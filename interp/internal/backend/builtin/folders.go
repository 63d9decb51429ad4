package builtin

import "cmp"

var folderStatements = []Statement{
	{
		Names:   []string{"KILL"},
		Forms:   []*Form{form("KILL pattern$", kill)},
		About:   "Deletes the files that match a pattern, in which * is any text and ? any character.",
		Example: "OPEN \"old.tmp\" FOR OUTPUT AS #1: CLOSE\nKILL \"*.tmp\"",
	},
	{
		Names:   []string{"NAME"},
		Forms:   []*Form{form("NAME old$ AS new$", rename)},
		About:   "Renames a file. It never replaces another.",
		Example: "OPEN \"old.txt\" FOR OUTPUT AS #1: CLOSE\nNAME \"old.txt\" AS \"new.txt\"\nFILES",
	},
	{
		Names: []string{"MKDIR", "CHDIR", "RMDIR"},
		Forms: []*Form{
			form("MKDIR folder$", makeFolder),
			form("CHDIR folder$", changeFolder),
			form("RMDIR folder$", removeFolder),
		},
		About:   "Makes a folder, moves to one, or removes an empty one.",
		Example: "MKDIR \"games\"\nFILES\nRMDIR \"games\"",
	},
	{
		Names:   []string{"FILES"},
		Forms:   []*Form{form("FILES [pattern$]", listFiles)},
		About:   "Lists the files that match a pattern, or all of them.",
		Example: "MKDIR \"games\"\nFILES \"g*\"",
	},
}

var kill = &Routine{
	Name:   "kill",
	Params: []Param{Text},
	Run:    action(runKill),
}

func runKill(r *Runtime, args []value) {
	pattern := r.decode(args[0].Text)
	r.Files.Kill(pattern)
}

var rename = &Routine{
	Name:   "rename",
	Params: []Param{Text, Text},
	Run:    action(runRename),
}

func runRename(r *Runtime, args []value) {
	oldName := r.decode(args[0].Text)
	newName := r.decode(args[1].Text)
	r.Files.Rename(oldName, newName)
}

var makeFolder = &Routine{
	Name:   "make_folder",
	Params: []Param{Text},
	Run:    action(runMakeFolder),
}

func runMakeFolder(r *Runtime, args []value) {
	folder := r.decode(args[0].Text)
	r.Files.MakeFolder(folder)
}

var changeFolder = &Routine{
	Name:   "change_folder",
	Params: []Param{Text},
	Run:    action(runChangeFolder),
}

func runChangeFolder(r *Runtime, args []value) {
	folder := r.decode(args[0].Text)
	r.Files.ChangeFolder(folder)
}

var removeFolder = &Routine{
	Name:   "remove_folder",
	Params: []Param{Text},
	Run:    action(runRemoveFolder),
}

func runRemoveFolder(r *Runtime, args []value) {
	folder := r.decode(args[0].Text)
	r.Files.RemoveFolder(folder)
}

var listFiles = &Routine{
	Name:   "list_files",
	Params: []Param{OptionalText},
	Run:    action(runListFiles),
}

func runListFiles(r *Runtime, args []value) {
	pattern := r.decode(args[0].Text)
	r.Files.List(cmp.Or(pattern, "*"))
}
