//go:build unix

package main

import (
	"os"
	"testing"
)

func wantFiles(t *testing.T, want map[string]string) {
	t.Helper()
	for name, text := range want {
		got, _ := os.ReadFile(name)
		if string(got) != text {
			t.Errorf("%s holds %q, not %q", name, got, text)
		}
	}
}

func sitDownWith(t *testing.T, files map[string]string) *user {
	t.Helper()
	inFolderWith(t, files)
	home, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	return sitDown(t, home)
}

func TestSaveKeepsAChangeFromOutside(t *testing.T) {
	u := sitDownWith(t, map[string]string{"hw.bas": "10 PRINT 1\n"})
	u.types("LOAD \"hw\"\r20 PRINT 2\rSAVE\r", "saved 2 lines")
	wantFiles(t, map[string]string{"hw.bas.bak": ""})

	if err := os.WriteFile("hw.bas", []byte("10 REM theirs\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	u.types("20\rSAVE\r", "hw.bas has been changed")
	u.see("saved 1 line")
	wantFiles(t, map[string]string{"hw.bas": "10 PRINT 1\n", "hw.bas.bak": "10 REM theirs\n"})
}

func TestNoBackupIsOverwritten(t *testing.T) {
	u := sitDownWith(t, map[string]string{"hw.bas": "10 REM first\n"})
	u.types("10 REM second\rSAVE \"hw\"\r", "kept as hw.bas.bak")
	u.types("NEW\r10 REM third\rSAVE \"hw\"\r", "kept as hw.bas.2.bak")
	u.see("saved")
	wantFiles(t, map[string]string{
		"hw.bas.bak":   "10 REM first\n",
		"hw.bas.2.bak": "10 REM second\n",
		"hw.bas":       "10 REM third\n",
	})
}

func TestUndoBringsBackAProgramsFileName(t *testing.T) {
	u := sitDownWith(t, map[string]string{"a.bas": "10 REM a\n", "b.bas": "10 REM b\n"})
	u.types("LOAD \"a\"\r20 END\rLOAD \"b\"\rUNDO\rSAVE\r", "saved 2 lines in a.bas")
	wantFiles(t, map[string]string{"a.bas": "10 REM a\n20 END\n", "a.bas.bak": "", "b.bas": "10 REM b\n"})
}

func TestSaveKeepsWhatLoadDropped(t *testing.T) {
	const repeated = "10 REM first\n10 REM second\n"
	u := sitDownWith(t, map[string]string{"hw.bas": repeated})
	u.types("LOAD \"hw\"\rSAVE\r", "saved 1 line")
	wantFiles(t, map[string]string{"hw.bas.bak": repeated})
}

func TestTheSaveStatementKeepsABackupToo(t *testing.T) {
	u := sitDownWith(t, map[string]string{"hw.bas": "10 REM theirs\n"})
	u.types("DIALECT gw\r10 SAVE \"hw\": PRINT 6 * 7\rRUN\r", " 42")
	wantFiles(t, map[string]string{"hw.bas.bak": "10 REM theirs\n"})
}
