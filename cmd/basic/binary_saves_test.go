//go:build unix

package main

import (
	"os/exec"
	"strings"
	"testing"
)

// binarySaves has a program that prints 42, in each format.
var binarySaves = map[string]string{
	"tokenised": "\xff\x78\x12" + // the mark, and the address of the next line
		"\x0a\x00\x91 \x0f\x2a\x00" + // 10 PRINT 42
		"\x00\x00",
	"protected":              "\xfe\xe7\xa9\xbf\x54\xe2\x12\xb0\x37\x89\xf9\x99\x1a",
	"protected, like UTF-16": "\xfe\xff\xa9\xbf\x54\xe2\x12\xb0\x37\x89\xf9\x99",
	"QuickBASIC": "\xfc\x00\x01\x00" + strings.Repeat("\x00", 24) + // the header, with no names
		"\x0a\x00" + // the size of the tokens
		"\x00\x00\x65\x01\x2a\x00\x96\x00\x09\x00" + // a line, 42, PRINT, the end
		"\x00\x00\x00\x00\x00\x00\x00\x00\x01\x00\x00\x00\x00\x00\x00\x00", // the trailer: one line
}

// wantFromBasic runs the program with some piped input, and looks for a piece of what it says.
func wantFromBasic(t *testing.T, want, input string, args ...string) {
	t.Helper()
	command := exec.Command("basic", args...)
	command.Stdin = strings.NewReader(input)
	said, err := command.CombinedOutput()
	if err != nil || !strings.Contains(string(said), want) {
		t.Errorf("basic %v with %q gives %v and %q, without %q", args, input, err, said, want)
	}
}

func TestBinarySavesLoadEverywhere(t *testing.T) {
	for format, saved := range binarySaves {
		t.Run(format, func(t *testing.T) {
			inFolderWith(t, map[string]string{
				"old.bas":     saved,
				"chain.bas":   "CHAIN \"old\"\n",
				"run.bas":     "RUN \"old\"\n",
				"include.bas": "'$INCLUDE: 'old.bas'\n",
			})
			for _, name := range []string{"old.bas", "chain.bas", "run.bas", "include.bas"} {
				wantFromBasic(t, " 42", "", name)
			}
			wantFromBasic(t, " 42", "LOAD \"old\"\nRUN\n")
			wantFromBasic(t, " 42", "DIALECT qbasic\nMERGE \"old\"\nRUN\n")
		})
	}
}

func TestSaveKeepsABinaryOriginal(t *testing.T) {
	const notice = "kept as old.bas.bak"
	ways := map[string]func(*testing.T){
		"after LOAD":     func(t *testing.T) { wantFromBasic(t, notice, "LOAD \"old\"\nSAVE\n") },
		"piped":          func(t *testing.T) { wantFromBasic(t, notice, "10 END\nSAVE \"old\"\n") },
		"in a piped run": func(t *testing.T) { wantFromBasic(t, notice, "DIALECT gw\n10 SAVE \"old\"\nRUN\n") },
		"in a file":      func(t *testing.T) { wantFromBasic(t, notice, "", "--dialect", "gw", "saves.bas") },
	}
	for format, saved := range binarySaves {
		for way, save := range ways {
			t.Run(format+" "+way, func(t *testing.T) {
				inFolderWith(t, map[string]string{"old.bas": saved, "saves.bas": "10 SAVE \"old\"\n"})
				save(t)
				wantFiles(t, map[string]string{"old.bas.bak": saved})
			})
		}
	}
}

func TestSaveAtATerminalTurnsABinarySaveIntoText(t *testing.T) {
	u := sitDownWith(t, map[string]string{"old.bas": binarySaves["protected"]})
	u.types("LOAD \"old\"\rSAVE\r", "saved 1 line")
	wantFiles(t, map[string]string{"old.bas.bak": binarySaves["protected"]})
	wantFromBasic(t, "10 PRINT 42", "", "fmt", "--keep", "old.bas")
}
