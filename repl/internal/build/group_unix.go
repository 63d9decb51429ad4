//go:build unix

package build

import (
	"os/exec"
	"syscall"
)

// inOwnGroup returns what kills a command, once it has started, with all that it has started in turn.
func inOwnGroup(command *exec.Cmd) (kill func()) {
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	return func() { _ = syscall.Kill(-command.Process.Pid, syscall.SIGKILL) }
}
