package tty

import (
	"os"
	"path/filepath"
	"strings"
)

// prefersVi tells whether the user's settings for GNU readline ask for vi's keys.
func prefersVi() bool {
	path := os.Getenv("INPUTRC")
	if path == "" {
		home, err := os.UserHomeDir()
		if err != nil {
			return false
		}
		path = filepath.Join(home, ".inputrc")
	}
	// A device or a named pipe might never end.
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	settings, _ := os.ReadFile(path)
	return editingMode(string(settings)) == "vi"
}

// editingMode returns the value of the last "set editing-mode" in an inputrc. It passes over what is within $if,
// which is for some other program or terminal.
func editingMode(settings string) (mode string) {
	depth := 0
	for setting := range strings.Lines(strings.ToLower(settings)) {
		words := strings.Fields(setting)
		switch {
		case len(words) == 0:
		case words[0] == "$if":
			depth++
		case words[0] == "$endif":
			depth = max(depth-1, 0)
		case depth == 0 && len(words) >= 3 && words[0] == "set" && words[1] == "editing-mode":
			mode = words[2]
		}
	}
	return mode
}
