package builtin

import (
	"cmp"

	"basic/interp/internal/machine/files"
)

func onPath(name string, do func(*files.Files, string)) *Routine {
	return action(name, "s", func(r *Runtime, a []value) { do(&r.Files, r.decode(a[0])) })
}

var folderStatements = []Statement{
	{
		Names: names("KILL"), Forms: written(form("KILL pattern$", onPath("kill", (*files.Files).Kill))),
		About:   "Deletes the files that match a pattern, in which * is any text and ? any character.",
		Example: "OPEN \"old.tmp\" FOR OUTPUT AS #1: CLOSE\nKILL \"*.tmp\"",
	},
	{
		Names:   names("NAME"),
		Forms:   written(form("NAME old$ AS new$", action("rename", "ss", func(r *Runtime, a []value) { r.Files.Rename(r.decode(a[0]), r.decode(a[1])) }))),
		About:   "Renames a file. It never replaces another.",
		Example: "OPEN \"old.txt\" FOR OUTPUT AS #1: CLOSE\nNAME \"old.txt\" AS \"new.txt\"\nFILES",
	},
	{
		Names: names("MKDIR, CHDIR, RMDIR"),
		Forms: written(
			form("MKDIR folder$", onPath("make_folder", (*files.Files).MakeFolder)),
			form("CHDIR folder$", onPath("change_folder", (*files.Files).ChangeFolder)),
			form("RMDIR folder$", onPath("remove_folder", (*files.Files).RemoveFolder)),
		),
		About:   "Makes a folder, moves to one, or removes an empty one.",
		Example: "MKDIR \"games\"\nFILES\nRMDIR \"games\"",
	},
	{
		Names:   names("FILES"),
		Forms:   written(form("FILES [pattern$]", action("list_files", "S", func(r *Runtime, a []value) { r.Files.List(cmp.Or(r.decode(a[0]), "*")) }))),
		About:   "Lists the files that match a pattern, or all of them.",
		Example: "MKDIR \"games\"\nFILES \"g*\"",
	},
}
