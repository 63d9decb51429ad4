//go:build unix

package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"syscall"
	"testing"

	"github.com/creack/pty"
	"golang.org/x/term"
)

func TestEditingAndHistory(t *testing.T) {
	home := t.TempDir()
	u := sitDown(t, home)
	u.types("PRINT 2 + 9"+backspace+"2"+leftKey+"1\r", "\n14\n")
	u.types("PRINT 999"+ctrlC+"PRINT 6 * 7\r", "\n42\n")
	u.types("INPUT n\r", " ? "+cursorMark)
	u.types("1234\rPRINT n + 1\r", "\n1235\n")
	u.quits()

	u = sitDown(t, home)
	u.types(upKey+upKey+upKey+upKey+"\r", "\n42\n")
	u.types("\x122 + 1\r", "\n14\n")
	history := filepath.Join(home, "basic", "history")
	data, _ := os.ReadFile(history)
	info, err := os.Stat(history)
	if err != nil || info.Mode().Perm() != 0o600 || strings.Contains(string(data), "1234") {
		t.Errorf("the history is %v, %v, and holds %q", info, err, data)
	}
}

func TestInterruptThenContinue(t *testing.T) {
	u := sitDown(t, t.TempDir())
	u.types("10 n = 0: PRINT 10 * 10\r20 IF n = 0 THEN 20\r30 INPUT m\r40 PRINT n + m\rRUN\r", "\n100\n")
	u.types(ctrlC, "Break in 20")
	u.types("n = 5\rCONT\r", " ? "+cursorMark)
	u.types(ctrlC, "Break in 30")
	u.types("CONT\r", " ? "+cursorMark)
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

func TestCursorMovesByWholeCharacters(t *testing.T) {
	u := sitDown(t, t.TempDir())
	u.types("PRINT 0"+strings.Repeat(" + 1", 30), "+ 1"+cursorMark)
	u.types("\x01"+strings.Repeat("\x06", 6)+"10\r", "\n130\n")
	u.types("PRINT \"a👨‍👩‍👧"+leftKey, "> PRINT \"a"+cursorMark+"👨‍👩‍👧\n")
}

func TestNarrowingLeavesNoStaleRows(t *testing.T) {
	u := sitDown(t, t.TempDir())
	u.types("PRINT 6 * 7\r", "\n42\n")
	u.types("PRINT "+strings.Repeat("1", 40), "1"+cursorMark)
	u.resize(30)
	u.see("42\n> PRINT " + strings.Repeat("1", 22) + "\n" + strings.Repeat("1", 18) + cursorMark + "\n")
}

func TestInputIsDrawnAgainAfterAStop(t *testing.T) {
	u := start(t, exec.Command("sh", "-i"), t.TempDir(), "PS1=$ ")
	u.types("basic\r", "Type HELP")
	u.types("INPUT \"Name\"; n$\r", "\nName? "+cursorMark)
	u.types("Ad", "Ad"+cursorMark)
	u.types("\x1a", "$ "+cursorMark)
	u.types("fg\r", "\nName? Ad"+cursorMark)
	u.types("a\rPRINT n$; n$\r", "\nAdaAda\n")
}

func TestCtrlDDropsABlock(t *testing.T) {
	u := sitDown(t, t.TempDir())
	u.types("FOR i = 1 TO 2\r", "| "+cursorMark)
	u.types(ctrlD, "dropped the unfinished block")
	u.types("PRINT 6 * 7\r", "\n42\n")
}

func TestRandomKeysLeaveThePromptWorking(t *testing.T) {
	keys := []string{
		"a", "b", "P", "1", " ", `"`, "(", "世", "\t", "\r", "\x1b", backspace,
		"\x01", "\x05", "\x0b", "\x12", "\x13", "\x14", "\x17", "\x19", ctrlC, upKey, leftKey,
	}
	random := rand.New(rand.NewPCG(1, 2))
	typed := ""
	for range 5000 {
		typed += keys[random.IntN(len(keys))]
	}
	u := sitDown(t, t.TempDir())
	u.types(typed+ctrlC+ctrlC+"PRINT 1234 * 3\r", "\n3702\n")
	if strings.Contains(u.escapes(), "INTERNAL") {
		t.Error(u.page())
	}
}

func TestSaveKeepsAnotherProgramsFile(t *testing.T) {
	u := sitDown(t, t.TempDir())
	u.types("10 PRINT \"a\tb\"; 6 * 7\rSAVE \"game\"\rnew\r10 END\rSAVE \"game\"\r", "kept as game.bas.bak")
	u.types("RUN \"game.bas.bak\"\r", "\na       b 42\n")
}

func TestKeysReachAProgram(t *testing.T) {
	u := sitDown(t, t.TempDir())
	u.types("10 COLOR 4: LOCATE , , 0: PRINT 11 * 11; LEN(INKEY$)\r"+
		"20 k$ = INKEY$: IF k$ = \"\" THEN 20\r"+
		"30 PRINT ASC(k$); MID$(k$, 2): GOTO 20\r"+
		"RUN\r", "121 0\n")
	u.types(upKey, "0 H\n")
	u.types(ctrlC, "Break in")
	_, after, _ := strings.Cut(u.escapes(), "H\r\n")
	if !strings.Contains(after, "\x1b[0m\x1b[?25h") {
		t.Errorf("the colour and the cursor are not reset: %q", after)
	}
}

func TestColour(t *testing.T) {
	for setting, want := range map[string]bool{"NO_COLOR=": true, "NO_COLOR=1": false} {
		u := sitDown(t, t.TempDir(), setting)
		u.types("10 PRINT 1 / 0\rLIST\rRUN\r", "DIVIDE BY ZERO")
		hasBlueKeyword := strings.Contains(u.escapes(), "\x1b[38;5;33mPRINT")
		hasRedError := strings.Contains(u.escapes(), "\x1b[38;5;160")
		if hasBlueKeyword != want || hasRedError != want {
			t.Errorf("with %s: %q", setting, u.escapes())
		}
	}
}

func TestRecoverAfterKill(t *testing.T) {
	home := t.TempDir()
	u := sitDown(t, home)
	u.types("DIALECT gw\r10 PRINT 7 / 2\r20 PRINT 1\r20\rRUN\r", " 3.5\n")
	_ = u.command.Process.Kill()
	_ = u.command.Wait()

	u = sitDown(t, home)
	u.see("RECOVER brings back an unsaved program of 1 line")
	u.types("RECOVER\rRUN\r", " 3.5\n")
}

func TestReplacedProgramCanBeRecovered(t *testing.T) {
	replacements := []string{"CLEAR", "NEW", "DELETE 1-", `LOAD "other"`, `RUN "other"`, "NEW\rUNDO\rREDO"}
	for _, replacement := range replacements {
		home := t.TempDir()
		if err := os.WriteFile(filepath.Join(home, "other.bas"), []byte("10 END\n"), 0o666); err != nil {
			t.Fatal(err)
		}
		u := sitDown(t, home)
		u.types("10 PRINT 6 * 7\r"+replacement+"\r", "")
		u.quits()
		u.see("An earlier program was not saved")
		sitDown(t, home).types("RECOVER\rRUN\r", "\n42\n")
	}
}

func TestRecoverListsSeveral(t *testing.T) {
	u := sitDown(t, t.TempDir())
	u.types("10 PRINT 11\rNEW\r10 PRINT 22\rNEW\r10 PRINT 33\rNEW\rUNDO\rRECOVER\r", "RECOVER 2 brings back")
	u.see("\n  10 PRINT 11\nRECOVER 1 brings back")
	u.see("\n  10 PRINT 22\n> " + cursorMark)
	u.types("RECOVER 2\rRUN\r", "\n11\n")
	u.types("RECOVER 1\rRUN\r", "\n33\n")
}

func TestUnusableStateFolderCostsOneWarning(t *testing.T) {
	u := sitDown(t, t.TempDir(), "XDG_STATE_HOME="+os.DevNull)
	u.types("10 PRINT 6 * 7\r20 END\rRUN\r", "\n42\n")
	if count := strings.Count(u.escapes(), "warning"); count != 1 {
		t.Errorf("there are %d warnings: %q", count, u.escapes())
	}
}

func TestModeIsRestored(t *testing.T) {
	for name, leave := range map[string]func(*user){
		"QUIT":   func(u *user) { u.types("QUIT\r", "") },
		"Ctrl-D": func(u *user) { u.types("\x04", "") },
		"signal": func(u *user) { _ = u.command.Process.Signal(syscall.SIGTERM) },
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
