// Package shell starts other programs as the user would: through the shell, or by a setting such as $EDITOR.
package shell

import (
	"os/exec"
	"strings"
)

// CutProgram splits a setting such as $EDITOR into the path of a program and its flags.
// The program's name may have spaces, with or without quotes, so it is the longest run of words that names one.
func CutProgram(setting string) (path, flags string, found bool) {
	for end := len(setting); end > 0; end = strings.LastIndexByte(setting[:end], ' ') {
		path, err := exec.LookPath(unquoted(setting[:end]))
		if err == nil {
			return path, strings.TrimSpace(setting[end:]), true
		}
	}
	return "", "", false
}

func unquoted(name string) string {
	for _, quote := range []string{`"`, `'`} {
		opened, opens := strings.CutPrefix(name, quote)
		inner, closes := strings.CutSuffix(opened, quote)
		if opens && closes {
			return inner
		}
	}
	return name
}
