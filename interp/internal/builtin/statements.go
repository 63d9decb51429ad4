package builtin

import (
	"cmp"
	"strings"
	"time"

	"basic/interp/internal/device"
	"basic/interp/internal/diag"
)

func onPath(name string, do func(*device.Files, string)) *Routine {
	return action(name, "s", func(r *Runtime, a []value) { do(&r.Files, r.decode(a[0])) })
}

// accepted is a statement that changes only what we do not have, such as the row of function keys.
func accepted(name, params string) *Routine { return action(name, params, func(*Runtime, []value) {}) }

func (r *Runtime) setWidth(a []value) {
	const narrowest = 20
	if a[0].Int >= narrowest && a[0].Int <= 255 {
		r.Console.Width = int(a[0].Int)
	}
}

// lock only checks the file, which no other BASIC program shares.
var lock = action("lock", "l", func(r *Runtime, a []value) { r.Files.Get(a[0].Int) })

// statements are nothing more than a call. Their help is with the other statements'.
var statements = map[string]*Routine{
	"OPEN":   action("open", "slsLS", (*Runtime).open),
	"CLOSE":  action("close", "l", func(r *Runtime, a []value) { r.Files.Close(a[0].Int) }),
	"RESET":  action("close_all", "", func(r *Runtime, _ []value) { r.Files.CloseAll() }),
	"SEEK":   action("seek", "ll", func(r *Runtime, a []value) { r.Files.Get(a[0].Int).MoveTo(a[1].Int) }),
	"LOCK":   lock,
	"UNLOCK": lock,
	"NAME":   action("rename", "ss", func(r *Runtime, a []value) { r.Files.Rename(r.decode(a[0]), r.decode(a[1])) }),
	"KILL":   onPath("kill", (*device.Files).Kill),
	"CHDIR":  onPath("change_folder", (*device.Files).ChangeFolder),
	"MKDIR":  onPath("make_folder", (*device.Files).MakeFolder),
	"RMDIR":  onPath("remove_folder", (*device.Files).RemoveFolder),
	"FILES":  action("list_files", "S", func(r *Runtime, a []value) { r.Files.List(cmp.Or(r.decode(a[0]), "*")) }),

	"CLS":        action("clear_screen", "L", func(r *Runtime, _ []value) { r.Console.Clear() }),
	"COLOR":      action("colour", "LLL", func(r *Runtime, a []value) { r.Console.Colour(a[0].Int, a[1].Int) }),
	"LOCATE":     action("locate", "LLLLL", func(r *Runtime, a []value) { r.Console.Locate(a[0].Int, a[1].Int, a[2].Int) }),
	"VIEW PRINT": action("scroll", "LL", func(r *Runtime, a []value) { r.Console.Scroll(a[0].Int, a[1].Int) }),
	"BEEP":       action("beep", "", func(r *Runtime, _ []value) { r.Console.Beep() }),
	"WIDTH":      action("width", "LL", (*Runtime).setWidth),
	"WIDTH #":    action("file_width", "ll", func(r *Runtime, a []value) { r.Files.Get(a[0].Int).SetWidth(a[1].Int) }),
	"WIDTH device": action("device_width", "sl", func(r *Runtime, a []value) {
		if strings.EqualFold(r.decode(a[0]), "SCRN:") {
			r.setWidth(a[1:])
		}
	}),
	"KEY":     accepted("key", "LS"),
	"DEF SEG": accepted("segment", "L"),
	"SCREEN": action("screen_mode", "LLLL", func(_ *Runtime, a []value) {
		if a[0].Int != 0 && a[0].Int != device.Omitted {
			diag.Raise(diag.Unsupported, "this SCREEN mode needs graphics, which basic does not have")
		}
	}),

	"ENVIRON": action("set_environment", "s", func(r *Runtime, a []value) { r.setEnvironment(r.decode(a[0])) }),
	"SLEEP": action("sleep", "F", func(r *Runtime, a []value) {
		const longest = 1e9
		r.Console.Sleep(time.Duration(min(a[0].Float, longest) * float64(time.Second)))
	}),
}
