//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// withPlayers runs a program at a terminal, with shell scripts for the system's players.
func withPlayers(t *testing.T, program string, scripts map[string]string) (u *user, folder string) {
	t.Helper()
	folder = t.TempDir()
	scripts["p.bas"] = program
	for name, script := range scripts {
		if name != "p.bas" {
			script = "#!/bin/sh\nPATH='" + os.Getenv("PATH") + "'\n" + script
		}
		if err := os.WriteFile(filepath.Join(folder, name), []byte(script), 0o777); err != nil {
			t.Fatal(err)
		}
	}
	return start(t, exec.Command("basic", "p.bas"), folder, "PATH="+folder), folder
}

func TestTheNextPlayerGetsAllOfATone(t *testing.T) {
	for name, first := range map[string]string{
		"failing":      "exit 1",
		"failing late": "head -c 9000 >/dev/null; exit 1",
		"hanging":      "exec sleep 600",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			scripts := map[string]string{"paplay": first, "aplay": "exec cat >heard"}
			u, folder := withPlayers(t, `PLAY "MLT120L4A"`, scripts)
			if err := u.command.Wait(); err != nil {
				t.Fatal(err)
			}
			heard, _ := os.ReadFile(filepath.Join(folder, "heard"))
			loud := 0
			for i := 0; i+1 < len(heard); i += 2 {
				if heard[i] != 0 || heard[i+1] != 0 {
					loud++
				}
			}
			const halfASecond = 44100 / 2
			if loud < halfASecond-1 || loud > halfASecond+1 {
				t.Errorf("it heard %d samples, not %d", loud, halfASecond)
			}
		})
	}
}

func TestSilenceGetsANoticeWhenEveryPlayerFails(t *testing.T) {
	u, _ := withPlayers(t, "SOUND 440, 1", map[string]string{"paplay": "exit 1", "aplay": "exec sleep 600"})
	u.see("there is no sound")
}
