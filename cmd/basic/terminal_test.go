//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
	"golang.org/x/term"
)

const (
	upKey, leftKey   = "\x1b[A", "\x1b[D"
	backspace, ctrlC = "\x7f", "\x03"
)

// A user sits at a pseudo-terminal.
type user struct {
	*testing.T
	command       *exec.Cmd
	keyboard, tty *os.File
	output        chan string
	all, unread   string
}

var escapes = regexp.MustCompile("\x1b\\[[0-9;?]*[A-Za-z]|\r")

func sitDown(t *testing.T, home string, environment ...string) *user {
	t.Helper()
	keyboard, tty, err := pty.Open()
	if err != nil {
		t.Skip("there are no pseudo-terminals:", err)
	}
	_ = pty.Setsize(keyboard, &pty.Winsize{Rows: 24, Cols: 80})
	u := &user{T: t, keyboard: keyboard, tty: tty, command: exec.Command("basic"), output: make(chan string, 1<<16)}
	u.command.Dir, u.command.Env = home, append([]string{"TERM=xterm", "XDG_STATE_HOME=" + home, "PATH=" + os.Getenv("PATH")}, environment...)
	u.command.Stdin, u.command.Stdout, u.command.Stderr = tty, tty, tty
	if err := u.command.Start(); err != nil {
		t.Fatal(err)
	}
	go func() {
		for chunk := make([]byte, 1<<16); ; {
			count, err := keyboard.Read(chunk)
			if u.output <- string(chunk[:count]); err != nil {
				return
			}
		}
	}()
	t.Cleanup(func() { _, _, _, _ = u.command.Process.Kill(), u.command.Wait(), tty.Close(), keyboard.Close() })
	u.see("Type HELP")
	return u
}

// see waits until some text appears, and forgets everything up to its end.
func (u *user) see(text string) {
	u.Helper()
	for patience := time.After(20 * time.Second); ; {
		if _, rest, found := strings.Cut(u.unread, text); found {
			u.unread = rest
			return
		}
		select {
		case chunk := <-u.output:
			u.all, u.unread = u.all+chunk, escapes.ReplaceAllString(u.unread+chunk, "")
		case <-patience:
			u.Fatalf("waited for %q, and saw %q", text, u.unread[max(len(u.unread)-600, 0):])
		}
	}
}

func (u *user) types(keys, answer string) {
	u.Helper()
	if _, err := u.keyboard.WriteString(keys); err != nil {
		u.Fatal(err)
	}
	u.see(answer)
}

func (u *user) quits() {
	u.Helper()
	u.types("QUIT\r", "")
	if err := u.command.Wait(); err != nil {
		u.Fatal(err)
	}
}

func TestEditingAndHistory(t *testing.T) {
	home := t.TempDir()
	u := sitDown(t, home)
	u.types("PRINT 2 + 9"+backspace+"2"+leftKey+"1\r", "\n14\n")
	u.types("PRINT 999"+ctrlC+"PRINT 6 * 7\r", "\n42\n")
	u.types("INPUT n\r", " ? ")
	u.types("1234\rPRINT n + 1\r", "\n1235\n")
	u.quits()

	u = sitDown(t, home)
	u.types(upKey+upKey+upKey+upKey+"\r", "\n42\n")
	u.types("\x122 + 1\r", "\n14\n")
	history := filepath.Join(home, "basic", "history")
	data, _ := os.ReadFile(history)
	if info, err := os.Stat(history); err != nil || info.Mode().Perm() != 0o600 || strings.Contains(string(data), "1234") {
		t.Errorf("the history is %v, %v, and holds %q", info, err, data)
	}
}

func TestInterruptThenContinue(t *testing.T) {
	u := sitDown(t, t.TempDir())
	u.types("10 n = 0: PRINT 10 * 10\r20 IF n = 0 THEN 20\r30 INPUT m\r40 PRINT n + m\rRUN\r", "\n100\n")
	u.types(ctrlC, "Break in 20")
	u.types("n = 5\rCONT\r", " ? ")
	u.types(ctrlC, "Break in 30")
	u.types("CONT\r", " ? ")
	u.types("6\r", "\n11\n")
}

func TestPasteLosesNothing(t *testing.T) {
	u := sitDown(t, t.TempDir())
	paste := "1 INPUT total\r"
	for i := 1; i <= 1000; i++ {
		paste += fmt.Sprintf("%d total = total + %d\r", i+1, i)
	}
	u.types(paste+"2000 INPUT more: PRINT total + more\rRUN\r7\r20\rPRINT 3 * 111\r", "\n500527\n")
	u.see("\n333\n")
}

func TestEditAutoAndCompletion(t *testing.T) {
	u := sitDown(t, t.TempDir())
	u.types("AUTO\rLET marbles = 4\rPRI\t", "20 PRINT")
	u.types(" marb\t", "marbles")
	u.types(" * 2\r\rRUN\r", "\n8\n")
	u.types("EDIT 10\r"+backspace+"21\rRUN\r", "\n42\n")
	u.types("SAVE \"marbles\"\rNEW\rLOAD \"mar\t", `LOAD "marbles.bas`)
	u.types("\"\rRUN\r", "\n42\n")
	u.types("HELP RANDOMI\t", "RANDOMIZE")
	u.types("\r", "RANDOMIZE [number]")
}

func TestCursorMovesWithinAWrappedLine(t *testing.T) {
	u := sitDown(t, t.TempDir())
	u.types("PRINT 0"+strings.Repeat(" + 1", 30), "+ 1")
	u.types("\x01"+strings.Repeat("\x06", 6)+"10\r", "\n130\n")
	if !strings.Contains(u.all, "\x1b[A\x1b[9G") || strings.Contains(u.all, "\b") {
		t.Errorf("the cursor is not moved by rows and columns: %q", u.all[len(u.all)-600:])
	}
}

func TestSaveKeepsAnotherProgramsFile(t *testing.T) {
	u := sitDown(t, t.TempDir())
	u.types("10 PRINT \"a\tb\"; 6 * 7\rSAVE \"game\"\rnew\r10 END\rSAVE \"game\"\r", "kept as game.bas.bak")
	u.types("RUN \"game.bas.bak\"\r", "\na\tb 42\n")
}

func TestKeysReachAProgram(t *testing.T) {
	u := sitDown(t, t.TempDir())
	u.types("10 COLOR 4: LOCATE , , 0: PRINT 11 * 11; LEN(INKEY$)\r20 k$ = INKEY$: IF k$ = \"\" THEN 20\r30 PRINT ASC(k$); MID$(k$, 2): GOTO 20\rRUN\r", "121 0\n")
	u.types(upKey, "0 H\n")
	u.types(ctrlC, "Break in")
	if after := u.all[strings.LastIndex(u.all, "0 H"):]; !strings.Contains(after, "\x1b[0m\x1b[?25h") {
		t.Errorf("the colour and the cursor are not reset: %q", after)
	}
}

func TestColour(t *testing.T) {
	for setting, want := range map[string]bool{"NO_COLOR=": true, "NO_COLOR=1": false} {
		u := sitDown(t, t.TempDir(), setting)
		u.types("10 PRINT 1 / 0\rLIST\rRUN\r", "DIVIDE BY ZERO")
		if strings.Contains(u.all, "\x1b[38;5;33mPRINT") != want || strings.Contains(u.all, "\x1b[38;5;160") != want {
			t.Errorf("with %s: %q", setting, u.all)
		}
	}
}

func TestRecoverAfterKill(t *testing.T) {
	home := t.TempDir()
	u := sitDown(t, home)
	u.types("DIALECT gw\r10 PRINT 7 / 2\r20 PRINT 1\r20\rRUN\r", " 3.5 ")
	_, _ = u.command.Process.Kill(), u.command.Wait()

	u = sitDown(t, home)
	u.see("RECOVER brings back an unsaved program of 1 line")
	u.types("RECOVER\rRUN\r", " 3.5 ")
}

func TestUnusableStateFolderCostsOneWarning(t *testing.T) {
	u := sitDown(t, t.TempDir(), "XDG_STATE_HOME="+os.DevNull)
	u.types("10 PRINT 6 * 7\r20 END\rRUN\r", "\n42\n")
	if count := strings.Count(u.all, "warning"); count != 1 {
		t.Errorf("there are %d warnings: %q", count, u.all)
	}
}

func TestModeIsRestored(t *testing.T) {
	for name, leave := range map[string]func(*user){
		"QUIT":   func(u *user) { u.types("QUIT\r", "") },
		"Ctrl-D": func(u *user) { u.types("\x04", "") },
		"signal": func(u *user) { _ = exec.Command("kill", fmt.Sprint(u.command.Process.Pid)).Run() },
	} {
		_, fresh, err := pty.Open()
		if err != nil {
			t.Skip("there are no pseudo-terminals:", err)
		}
		want, _ := term.GetState(int(fresh.Fd()))
		u := sitDown(t, t.TempDir())
		u.types("PRINT 6 * 7\r", "\n42\n")
		leave(u)
		_ = u.command.Wait()
		if got, _ := term.GetState(int(u.tty.Fd())); !reflect.DeepEqual(got, want) {
			t.Errorf("after %s the mode is %v, not %v", name, got, want)
		}
	}
}
