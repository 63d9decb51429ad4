//go:build !unix && !js

package build

import "os/exec"

func inOwnGroup(command *exec.Cmd) (kill func()) { return func() { _ = command.Process.Kill() } }
