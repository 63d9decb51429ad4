package main

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"basic/repl"
)

func TestMain(m *testing.M) {
	if bundle, _ := repl.OwnBundle(); bundle != nil { // basic build has copied this very executable
		main()
	}
	testscript.Main(m, map[string]func(){"basic": main})
}

// TestCommandLine runs the scripts in testdata. There, "exits N COMMAND" runs a command that must end with that status,
// and "unchanged" wants every file as it was at "snapshot".
func TestCommandLine(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("XDG_STATE_HOME", env.WorkDir+string(os.PathSeparator)+"state")
			return nil
		},
		Cmds: scriptCommands,
	})
}

var scriptCommands = map[string]func(*testscript.TestScript, bool, []string){
	"snapshot": func(script *testscript.TestScript, _ bool, _ []string) { script.Setenv("SNAPSHOT", digest(script)) },
	"unchanged": func(script *testscript.TestScript, _ bool, _ []string) {
		if digest(script) != script.Getenv("SNAPSHOT") {
			script.Fatalf("a file has changed")
		}
	},
	"exits": func(script *testscript.TestScript, _ bool, args []string) {
		status, err := 0, script.Exec(args[1], args[2:]...)
		if exit := (*exec.ExitError)(nil); errors.As(err, &exit) {
			status = exit.ExitCode()
		} else {
			script.Check(err)
		}
		if strconv.Itoa(status) != args[0] {
			script.Fatalf("the exit status is %d", status)
		}
	},
}

func digest(script *testscript.TestScript) string {
	sum := sha256.New()
	script.Check(filepath.WalkDir(script.Getenv("WORK"), func(path string, entry fs.DirEntry, err error) error {
		if sum.Write([]byte(path)); err == nil && !entry.IsDir() {
			sum.Write([]byte(script.ReadFile(path)))
		}
		return err
	}))
	return hex.EncodeToString(sum.Sum(nil))
}
