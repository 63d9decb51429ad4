//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const undoKey, homeKey = "\x1f", "\x1b[H"

func TestViMode(t *testing.T) {
	for file, setting := range map[string]string{".inputrc": "HOME=%s", "keys": "INPUTRC=%s/keys"} {
		home := t.TempDir()
		if err := os.WriteFile(filepath.Join(home, file), []byte("set editing-mode vi\n"), 0o666); err != nil {
			t.Fatal(err)
		}
		u := sitDown(t, home, strings.ReplaceAll(setting, "%s", home))
		u.types("PRINT 6 * 8\x1b", "6 * "+cursorMark+"8")
		u.types("r7\r", "\n42\n")
	}
}

func TestUndoAtThePrompt(t *testing.T) {
	u := sitDown(t, t.TempDir())
	u.types("PRINT 6 * 7\x15"+undoKey+"\r", "\n42\n")
}

func TestAnAnswerIsEditedOnAFullScreen(t *testing.T) {
	u := runAtTerminal(t, `LOCATE 5, 70: INPUT "Name"; n$: PRINT "<"; n$; ">"`)
	u.see("Name? " + cursorMark)
	u.types("da Lovelce"+leftKey+leftKey, "el"+cursorMark+"ce") // it has wrapped
	u.types("a"+homeKey+"A\r", "<Ada Lovelace>")
}

func TestAProgramGetsThePCsCodes(t *testing.T) {
	const altX, shiftF1, ctrlLeft, consoleF1 = "\x1bx", "\x1b[1;2P", "\x1b[1;5D", "\x1b[[A"
	u := runAtTerminal(t, `PRINT "ready"
DO
  k$ = INKEY$
  IF k$ <> "" THEN PRINT LEN(k$); ASC(RIGHT$(k$, 1));
LOOP`)
	u.see("ready")
	u.types(altX+shiftF1+ctrlLeft+consoleF1, " 2  45  2  84  2  115  2  59")
}

func TestKeysWithAltOrShiftAreTrapped(t *testing.T) {
	const alt1, shiftF1, ctrlLeft = "\x1b1", "\x1b[1;2P", "\x1b[1;5D"
	u := runAtTerminal(t, `10 KEY 15, CHR$(8) + CHR$(2): ON KEY(15) GOSUB 60: KEY(15) ON
20 KEY 16, CHR$(1) + CHR$(59): ON KEY(16) GOSUB 70: KEY(16) ON
30 KEY 17, CHR$(4) + CHR$(75): ON KEY(17) GOSUB 80: KEY(17) ON
40 PRINT "ready"
50 GOTO 50
60 PRINT "Alt-1": RETURN
70 PRINT "Shift-F1": RETURN
80 PRINT "Ctrl-Left": RETURN`)
	u.see("ready")
	u.types(alt1, "Alt-1")
	u.types(shiftF1, "Shift-F1")
	u.types(ctrlLeft, "Ctrl-Left")
}

func TestTheQuestionAboutKittyLeavesTheTitleAlone(t *testing.T) {
	const question, saveTitle, restoreTitle = "\x1b_G", "\x1b[22;0t", "\x1b[23;0t"
	sentTo := func(term string) string {
		u := sitDown(t, t.TempDir(), "TERM="+term)
		u.types("CIRCLE (100, 100), 50\r", "▀")
		return u.escapes()
	}
	if strings.Contains(sentTo("tmux-256color"), question) {
		t.Error("tmux is asked")
	}
	before, after, _ := strings.Cut(sentTo("xterm"), question)
	if !strings.Contains(before, saveTitle) || !strings.Contains(after, restoreTitle) {
		t.Error("the title is not put back")
	}
}

func TestANumberWithASignOrACommaGetsAdvice(t *testing.T) {
	u := sitDown(t, t.TempDir())
	u.types("INPUT cost\r", "? ")
	u.types("£5\r", "Type only its digits")
	u.types("1,000\r5\rPRINT cost * 2\r", "? 1,000\nINVALID NUMBER\n  cost holds a number.")
	u.see("\n10\n")
}

func TestAWordProcessorsBreaksEndLines(t *testing.T) {
	u := sitDown(t, t.TempDir())
	u.pastes("20 PRINT 6 * 7: REM b\v10 REM a\u202830 PRINT 7 * 8\r", "PRINT 7 * 8")
	u.types("RUN\r", "\n42\n56\n")
}
