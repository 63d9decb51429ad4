//go:build unix

package main

import (
	"bufio"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
)

func inFolderWith(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o700); err != nil {
			t.Fatal(err)
		}
	}
}

// started runs a shell command up to its first line of output.
func started(t *testing.T, script string) (*exec.Cmd, *bufio.Reader, *os.File) {
	command := exec.Command("sh", "-c", script)
	read, input, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	output, err := command.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	command.Stdin = read
	command.Stderr = command.Stdout
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	lines := bufio.NewReader(output)
	if _, err := lines.ReadString('\n'); err != nil {
		t.Fatal(err)
	}
	return command, lines, input
}

func TestIgnoredSignalsStayIgnored(t *testing.T) {
	inFolderWith(t, map[string]string{"p.bas": "PRINT 1: LINE INPUT a$: PRINT a$"})
	scripts := []string{"trap '' HUP; exec basic p.bas"}
	if _, err := exec.LookPath("cc"); err == nil {
		scripts = append(scripts, "basic build p.bas 2>/dev/null; trap '' HUP; exec ./p")
	}
	for _, script := range scripts {
		command, lines, input := started(t, script)
		_ = command.Process.Signal(syscall.SIGHUP)
		_, _ = input.WriteString("alive\n")
		line, _ := lines.ReadString('\n')
		if line != "alive\n" || command.Wait() != nil {
			t.Errorf("%s gave %q", script, line)
		}
	}
}

func TestInterruptedBuildLeavesNothing(t *testing.T) {
	inFolderWith(t, map[string]string{
		"p.bas": "PRINT 1",
		"slow":  "#!/bin/sh\n: > \"$TMPDIR/part\"; echo started; sleep 600",
	})
	command, _, _ := started(t, "CC=./slow exec basic build p.bas")
	_ = command.Process.Signal(syscall.SIGTERM)
	_ = command.Wait()
	left, _ := os.ReadDir(".")
	if len(left) != 2 || command.ProcessState.ExitCode() != 128+int(syscall.SIGTERM) {
		t.Errorf("it ended with %v, and left %v", command.ProcessState, left)
	}
}

func TestSaveKeepsLinksAndModes(t *testing.T) {
	inFolderWith(t, map[string]string{"game.bas": "10 REM a long old line\n", "locked.bas": "10 END\n"})
	err := errors.Join(
		os.Link("game.bas", "link.bas"),
		os.Chmod("game.bas", 0o600),
		os.Chmod("locked.bas", 0o444),
	)
	if err != nil {
		t.Fatal(err)
	}
	home, _ := filepath.Abs(".")
	u := sitDown(t, home)
	u.types("10 PRINT 1\rSAVE \"locked\"\r", "PERMISSION DENIED")
	u.types("SAVE \"game\"\r", "saved 1 line")
	linked, _ := os.ReadFile("link.bas")
	backup, err := os.Stat("game.bas.bak")
	if err != nil || backup.Mode().Perm() != 0o600 || string(linked) != "10 PRINT 1\n" {
		t.Errorf("the backup is %v, %v, and the link holds %q", backup, err, linked)
	}
}
