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

// TestCommandLine runs the scripts in testdata, which may use scriptCommands.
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
	"snapshot":  takeSnapshot,
	"unchanged": wantUnchanged,
	"exits":     wantExit,
}

// takeSnapshot notes the state of every file, for "unchanged".
func takeSnapshot(script *testscript.TestScript, _ bool, _ []string) {
	script.Setenv("SNAPSHOT", digest(script))
}

func wantUnchanged(script *testscript.TestScript, _ bool, _ []string) {
	if digest(script) != script.Getenv("SNAPSHOT") {
		script.Fatalf("a file has changed")
	}
}

// wantExit is "exits N COMMAND", which runs a command that must end with that status.
func wantExit(script *testscript.TestScript, _ bool, args []string) {
	err := script.Exec(args[1], args[2:]...)
	status := 0
	var exit *exec.ExitError
	if errors.As(err, &exit) {
		status = exit.ExitCode()
	} else {
		script.Check(err)
	}
	if strconv.Itoa(status) != args[0] {
		script.Fatalf("the exit status is %d", status)
	}
}

// digest returns a hash of the names and contents of all in a script's folder.
func digest(script *testscript.TestScript) string {
	sum := sha256.New()
	script.Check(filepath.WalkDir(script.Getenv("WORK"), func(path string, entry fs.DirEntry, err error) error {
		sum.Write([]byte(path))
		if err == nil && !entry.IsDir() {
			sum.Write([]byte(script.ReadFile(path)))
		}
		return err
	}))
	return hex.EncodeToString(sum.Sum(nil))
}
