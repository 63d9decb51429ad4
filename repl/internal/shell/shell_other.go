//go:build !windows

package shell

import (
	"cmp"
	"context"
	"os/exec"
	"strings"
)

// Command has the system's shell run a line, or with none, talk to the user.
func Command(ctx context.Context, line string) *exec.Cmd {
	return exec.CommandContext(ctx, "/bin/sh", "-c", cmp.Or(line, `exec "${SHELL:-/bin/sh}"`))
}

// Quote makes one word of a path.
func Quote(path string) string { return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'" }
