package main

import (
	"basic/repl"
	"errors"
	"os"
	"os/exec"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	if bundle, _ := repl.OwnBundle(); bundle != nil { // basic build has copied this very executable
		main()
	}
	testscript.Main(m, map[string]func(){"basic": main})
}

// TestCommandLine runs the scripts in testdata. There, "exits N COMMAND" runs a command that must end with that status.
func TestCommandLine(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("XDG_STATE_HOME", env.WorkDir+string(os.PathSeparator)+"state")
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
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
		},
	})
}
