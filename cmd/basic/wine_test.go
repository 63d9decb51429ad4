//go:build unix

package main

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

var windowsBuild = flag.String("wine", "", "the `path` of a basic.exe to test under Wine; .ci/windows sets this up")

// wineEnvironment passes on the Wine that .ci/windows has made.
func wineEnvironment(t *testing.T) []string {
	t.Helper()
	if *windowsBuild == "" {
		t.Skip(".ci/windows runs this")
	}
	// Debian's Wine finds its server through TMPDIR. With a script's own, it would start a second server.
	environment := []string{"TMPDIR=" + os.TempDir(), "LC_ALL=C.UTF-8"}
	for _, name := range []string{"WINEPREFIX", "WINEDEBUG", "WINEDLLOVERRIDES"} {
		environment = append(environment, name+"="+os.Getenv(name))
	}
	return environment
}

// TestWineCommandLine runs the scripts in testdata/wine, where $BASIC is the Windows build.
func TestWineCommandLine(t *testing.T) {
	environment := append(wineEnvironment(t), "BASIC="+*windowsBuild)
	testscript.Run(t, testscript.Params{
		Dir: "testdata/wine",
		Setup: func(env *testscript.Env) error {
			env.Vars = append(env.Vars, environment...)
			return nil
		},
		Cmds: scriptCommands,
	})
}

// sitDownAtWine opens the prompt in a folder with a batch file, which asks for a line and adds it to a file.
func sitDownAtWine(t *testing.T, environment ...string) *user {
	t.Helper()
	environment = append(wineEnvironment(t), environment...)
	home := t.TempDir()
	tools := filepath.Join(home, "Program Files")
	if err := os.Mkdir(tools, 0o777); err != nil {
		t.Fatal(err)
	}
	const batch = "@echo off\r\nset /p line=Your line:\r\necho %line%>>%1\r\n"
	if err := os.WriteFile(filepath.Join(tools, "ask.bat"), []byte(batch), 0o666); err != nil {
		t.Fatal(err)
	}
	u := start(t, exec.Command("wine", *windowsBuild, "--allow-shell", "--color=never"), home, environment...)
	u.see("Type HELP")
	return u
}

func TestWinePromptReadsKeys(t *testing.T) {
	u := sitDownAtWine(t)
	u.types("PRINT 6 * 8"+backspace+"7\r", "42")
	u.types("PRINT ASC(\"é\")\r", "233")
	u.types("10 PRINT 100 + 1\r20 GOTO 20\rRUN\r", "101")
	u.types(ctrlC, "20")
	u.types("NEW\rPRINT 200 + 2\r", "202")
	u.quits()
}

func TestWineShellGetsEveryKey(t *testing.T) {
	u := sitDownAtWine(t)
	u.types(`SHELL CHR$(34) + "Program Files\ask.bat" + CHR$(34) + " got.txt": PRINT 100 + 1`+"\r", "Your line:")
	u.types("every key\r", "101")
	u.types(`OPEN "got.txt" FOR INPUT AS 1: LINE INPUT #1, A$: PRINT "["; A$; "]"`+"\r", "[every key]")
	u.quits()
}

func TestWineEditorMayHaveASpaceInItsPath(t *testing.T) {
	for _, editor := range []string{`Program Files\ask.bat`, `"Program Files\ask.bat"`} {
		u := sitDownAtWine(t, "EDITOR="+editor)
		u.types("EDIT\r", "Your line:")
		u.types("10 PRINT 300 + 3: END\r", "1 line")
		u.types("RUN\r", "303")
		u.types("NEW\r", "")
		u.quits()
	}
}
