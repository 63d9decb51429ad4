package shell

import (
	"cmp"
	"context"
	"os/exec"
	"syscall"
)

// Command has the system's shell run a line, or with none, talk to the user.
func Command(ctx context.Context, line string) *exec.Cmd {
	command := exec.CommandContext(ctx, "cmd")
	// Go would write each quote of an argument as \", which cmd does not understand.
	// With /s, cmd drops the outer pair of quotes and takes the rest as it stands.
	command.SysProcAttr = &syscall.SysProcAttr{CmdLine: `cmd /s /c "` + cmp.Or(line, "cmd") + `"`}
	return command
}

// Quote makes one word of a path. No path on Windows has a quote in it.
func Quote(path string) string { return `"` + path + `"` }
