//go:build unix

package main

import (
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
)

const (
	upKey     = "\x1b[A"
	leftKey   = "\x1b[D"
	backspace = "\x7f"
	ctrlC     = "\x03"
	ctrlD     = "\x04"

	// cursorMark stands for the cursor, in the text of a screen.
	cursorMark = "▮"
)

// A user sits at an emulated terminal, and reads its screen.
type user struct {
	*testing.T
	command       *exec.Cmd
	keyboard, tty *os.File

	mutex  sync.Mutex
	screen *vt.Emulator
	sent   strings.Builder // to the screen, escapes and all
	read   int             // how much of the page has been seen
}

// sitDown opens the prompt, and waits for its greeting.
func sitDown(t *testing.T, home string, environment ...string) *user {
	t.Helper()
	u := start(t, exec.Command("basic"), home, environment...)
	u.see("Type HELP")
	return u
}

// start runs a command on a new terminal. home is both its folder and the place for its state.
func start(t *testing.T, command *exec.Cmd, home string, environment ...string) *user {
	t.Helper()
	keyboard, tty, err := pty.Open()
	if err != nil {
		t.Skip("there are no pseudo-terminals:", err)
	}
	u := &user{T: t, keyboard: keyboard, tty: tty, command: command, screen: vt.NewEmulator(80, 24)}
	u.resize(80)
	command.Dir = home
	command.Env = []string{
		"TERM=xterm",
		"XDG_STATE_HOME=" + home,
		"PATH=" + os.Getenv("PATH"),
		"GORACE=atexit_sleep_ms=0", // under -race, each exit would otherwise take a second
	}
	command.Env = append(command.Env, environment...)
	command.Stdin, command.Stdout, command.Stderr = tty, tty, tty
	command.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	go func() { _, _ = io.Copy(u, keyboard) }()
	go func() { _, _ = io.Copy(keyboard, u.screen) }() // the terminal's answers
	t.Cleanup(u.leave)
	return u
}

// leave ends the program. Under -race, one that is killed has no exit status to tell of a race, so what it has
// printed is searched for a report.
func (u *user) leave() {
	_ = u.command.Process.Kill()
	_ = u.command.Wait()
	_ = u.tty.Close()
	_ = u.keyboard.Close()
	if _, report, found := strings.Cut(u.escapes(), "WARNING: DATA RACE"); found {
		u.Errorf("the program has a data race:%s", report)
	}
}

func (u *user) Write(data []byte) (int, error) {
	u.mutex.Lock()
	defer u.mutex.Unlock()
	u.sent.Write(data)
	return u.screen.Write(data)
}

func (u *user) resize(columns int) {
	u.mutex.Lock()
	defer u.mutex.Unlock()
	u.screen.Resize(columns, 24)
	u.read = 0
	_ = pty.Setsize(u.keyboard, &pty.Winsize{Rows: 24, Cols: uint16(columns)})
}

func (u *user) escapes() string {
	u.mutex.Lock()
	defer u.mutex.Unlock()
	return u.sent.String()
}

// page returns the rows that have scrolled away and those on the screen, with a mark at the cursor.
func (u *user) page() string {
	u.mutex.Lock()
	defer u.mutex.Unlock()
	var page strings.Builder
	cursor := u.screen.CursorPosition()
	above := u.screen.ScrollbackLen()
	for y := -above; y < u.screen.Height(); y++ {
		var row strings.Builder
		for x := range u.screen.Width() {
			cell := u.screen.CellAt(x, y)
			if y < 0 {
				cell = u.screen.ScrollbackCellAt(x, y+above)
			}
			if x == cursor.X && y == cursor.Y {
				row.WriteString(cursorMark)
			}
			if cell != nil {
				row.WriteString(cell.Content)
			}
		}
		page.WriteString(strings.TrimRight(row.String(), " ") + "\n")
	}
	return strings.TrimRight(page.String(), "\n") + "\n"
}

// see waits until some text appears after the last that was seen. The cursor counts only if the text has its mark.
func (u *user) see(text string) {
	u.Helper()
	deadline := time.Now().Add(20 * time.Second)
	for {
		page := u.page()
		if !strings.Contains(text, cursorMark) {
			page = strings.Replace(page, cursorMark, "", 1)
		}
		from := min(u.read, len(page))
		if at := strings.Index(page[from:], text); at >= 0 {
			// The text's last row may yet change, so the next search starts on it.
			lastByte := from + at + max(len(text)-1, 0)
			u.read = strings.LastIndexByte(page[:lastByte], '\n') + 1
			return
		}
		if time.Now().After(deadline) {
			u.Fatalf("waited for %q, and saw\n%s", text, page[max(from-300, len(page)-1500, 0):])
		}
		time.Sleep(2 * time.Millisecond)
	}
}

// types sends some keys, and waits to see the answer.
func (u *user) types(keys, answer string) {
	u.Helper()
	if _, err := u.keyboard.WriteString(keys); err != nil {
		u.Fatal(err)
	}
	u.see(answer)
}

// pastes marks text as a terminal does.
func (u *user) pastes(text, answer string) {
	u.Helper()
	u.types("\x1b[200~"+text+"\x1b[201~", answer)
}

func (u *user) quits() {
	u.Helper()
	u.types("QUIT\r", "")
	if err := u.command.Wait(); err != nil {
		u.Fatal(err)
	}
}
