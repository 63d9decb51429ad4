//go:build unix

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

func runAtTerminal(t *testing.T, program string) *user {
	t.Helper()
	home := t.TempDir()
	if err := os.WriteFile(filepath.Join(home, "p.bas"), []byte(program), 0o666); err != nil {
		t.Fatal(err)
	}
	return start(t, exec.Command("basic", "p.bas"), home)
}

func (u *user) hasAlternateScreen() bool {
	u.mutex.Lock()
	defer u.mutex.Unlock()
	return u.screen.IsAltScreen()
}

func TestAPictureIsLeftAboveThePrompt(t *testing.T) {
	u := sitDown(t, t.TempDir())
	u.types("CIRCLE (100, 100), 50\rPRINT 6 * 7\r", "▀") // the second is typed while the terminal is being asked
	u.see("42\n> " + cursorMark)
	u.types("SPEED xt\rSPEED\r", "\nxt\n")
	u.types("DISPLAY plasma\r", "a display is one of")
	u.quits()
}

func TestInputOnAFullScreen(t *testing.T) {
	u := runAtTerminal(t, `LOCATE 5, 10: INPUT "Name"; n$: FOR i = 1 TO 40: PRINT n$; i: NEXT`)
	u.see("         Name? " + cursorMark)
	if !u.hasAlternateScreen() {
		t.Error("it is not on the alternate screen")
	}
	u.types("Adx"+backspace+"a\r", "Name? Ada\nAda 1\n") // what has scrolled away is kept
	u.see("Ada 40")
}

func TestTheTerminalComesBackWhole(t *testing.T) {
	for name, end := range map[string]func(*user){
		"Ctrl-C":   func(u *user) { u.types(ctrlC, "Break") },
		"an error": func(u *user) { u.types("x", "Illegal function call") },
		"a signal": func(u *user) { _ = u.command.Process.Signal(syscall.SIGTERM) },
	} {
		t.Run(name, func(t *testing.T) {
			u := runAtTerminal(t, `SCREEN 13: OUT 1, 1: PRINT "playing": DO: LOOP WHILE INKEY$ = "": ERROR 5`)
			u.see("playing")
			end(u)
			_ = u.command.Wait()
			u.read = 0
			u.see("nothing is at the port")
			if u.hasAlternateScreen() {
				t.Error("it has stayed on the alternate screen")
			}
			if sent := u.escapes(); strings.LastIndex(sent, "?25l") > strings.LastIndex(sent, "?25h") {
				t.Error("the cursor has stayed hidden")
			}
		})
	}
}

func TestSoundGoesToAPlayerThatWorks(t *testing.T) {
	players := t.TempDir()
	heard := filepath.Join(t.TempDir(), "heard")
	cat, _ := exec.LookPath("cat")
	scripts := map[string]string{"pw-play": "exit 1", "paplay": "exit 1", "aplay": "exec " + cat + " >" + heard}
	for name, script := range scripts {
		if err := os.WriteFile(filepath.Join(players, name), []byte("#!/bin/sh\n"+script), 0o777); err != nil {
			t.Fatal(err)
		}
	}
	u := sitDown(t, t.TempDir(), "PATH="+players)
	u.types("SOUND 440, 999\r", "")
	deadline := time.Now().Add(20 * time.Second)
	for {
		samples, _ := os.ReadFile(heard)
		if len(bytes.Trim(samples, "\x00")) > 1000 {
			break
		}
		if time.Now().After(deadline) {
			t.Fatal("the player has heard nothing")
		}
		time.Sleep(10 * time.Millisecond)
	}
	u.quits()
	sitDown(t, t.TempDir(), "PATH=").types("SOUND 440, 1\r", "there is no sound")
}
