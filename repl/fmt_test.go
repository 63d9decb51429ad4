package repl_test

import (
	"io"
	"os"
	"path/filepath"
	"testing"

	"basic/repl"
)

func TestRewritingABinarySaveKeepsTheOriginal(t *testing.T) {
	const tokenised = "\xff\x10\x10\x0a\x00\x91\"a\"\x00\x00\x00"
	name := filepath.Join(t.TempDir(), "old.bas")
	if err := os.WriteFile(name, []byte(tokenised), 0o600); err != nil {
		t.Fatal(err)
	}
	options := repl.Options{Stdout: io.Discard, Stderr: io.Discard}
	if status := repl.Reformat(options, repl.Formatting{Files: []string{name}, Write: true}); status != 0 {
		t.Fatalf("the status is %d", status)
	}
	for file, want := range map[string]string{name: "10 PRINT \"a\"\r\n", name + ".bak": tokenised} {
		if got, _ := os.ReadFile(file); string(got) != want {
			t.Errorf("%s holds %q, and not %q", file, got, want)
		}
	}
}
