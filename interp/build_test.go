package interp_test

import (
	"errors"
	"flag"
	"hash/crc32"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"basic/interp"
)

var thorough = flag.Bool("thorough", false, "build every program with gcc, with clang and with the sanitizers")

// A toolchain is a C compiler and its flags.
type toolchain []string

var (
	plain     = toolchain{"cc", "-O0"}
	optimised = toolchain{"gcc", "-O2"}
	clang     = toolchain{"clang", "-O1"}
	sanitized = toolchain{"cc", "-O0", "-fsanitize=address,undefined,float-cast-overflow", "-fno-sanitize-recover=all"}
)

// toolchainsFor shares the slower builds out among the programs.
func toolchainsFor(title string) []toolchain {
	if *thorough {
		return []toolchain{optimised, clang, sanitized}
	}
	// A hash of the title gives each program the same toolchain in every run. Half get the quickest.
	choices := []toolchain{optimised, clang, sanitized, plain, plain, plain}
	chosen := crc32.ChecksumIEEE([]byte(title)) % uint32(len(choices))
	return []toolchain{choices[chosen]}
}

func (c toolchain) compile(t testing.TB, code []byte) (executable string) {
	t.Helper()
	if _, err := exec.LookPath(c[0]); err != nil {
		t.Skipf("there is no C compiler called %s", c[0])
	}
	executable = filepath.Join(t.TempDir(), "built")
	args := slices.Concat(c[1:], []string{"-std=c99", "-Wall", "-Werror", "-o", executable, "-x", "c", "-", "-lm"})
	compiler := exec.Command(c[0], args...)
	compiler.Stdin = strings.NewReader(string(code))
	if output, err := compiler.CombinedOutput(); err != nil {
		t.Fatalf("%v: %v\n%s", c, err, output)
	}
	return executable
}

// warning matches what RUN gives to Config.Warn. The command line's tests compare those.
var warning = regexp.MustCompile(`(?m)^warning\n.*\n.*\n.*\n`)

func execute(t testing.TB, executable, input string) outcome {
	t.Helper()
	var output, messages strings.Builder
	built := exec.Command(executable, "--echo")
	built.Dir = t.TempDir()
	built.Stdin = strings.NewReader(input)
	built.Stdout = &output
	built.Stderr = &messages
	built.Env = []string{}
	if err := built.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		t.Fatal(err)
	}
	return outcome{output.String(), warning.ReplaceAllString(messages.String(), ""), built.ProcessState.ExitCode()}
}

// sharedLines returns the length in bytes of the whole lines with which two texts both start.
func sharedLines(a, b string) int {
	same := 0
	for same < min(len(a), len(b)) && a[same] == b[same] {
		same++
	}
	return strings.LastIndexByte(a[:same], '\n') + 1
}

// compareBackEnds fails unless a built program does all that RUN does.
func compareBackEnds(t *testing.T, src interp.Source, input string, toolchains ...toolchain) {
	t.Helper()
	code, errs, _ := src.C(0)
	faults, _ := src.Check()
	if faults != nil || errs != nil {
		// A program that passes the check may be refused only for a statement that has no C.
		refusedWrongly := faults == nil && !strings.Contains(errs[0].Hint, "translated to C")
		if code != nil || refusedWrongly {
			t.Fatalf("check finds %v, and build %v", faults, errs)
		}
		return
	}
	want := run(t, src, input)
	for _, c := range toolchains {
		if got := execute(t, c.compile(t, code), input); got != want {
			same := sharedLines(got.Output, want.Output)
			t.Errorf("from the first line that differs, %v gives status %d:\n%.300s\n%s"+
				"and RUN gives status %d:\n%.300s\n%s",
				c, got.Status, got.Output[same:], got.Errors, want.Status, want.Output[same:], want.Errors)
		}
	}
}

func TestBuiltPrograms(t *testing.T) {
	for _, s := range samples(t) {
		t.Run(s.title, func(t *testing.T) {
			t.Parallel()
			compareBackEnds(t, s.source, s.input(), toolchainsFor(s.title)...)
		})
	}
}

// A leak of one character in each turn would pass the limit.
func TestBuiltProgramsFreeTheirMemory(t *testing.T) {
	text, err := os.ReadFile("testdata/churn.bas")
	if err != nil {
		t.Fatal(err)
	}
	programs := map[string]string{
		"trapping": string(text),
		"plain":    strings.ReplaceAll(string(text), "ON ERROR GOTO handler: trapping = 1", ""),
	}
	for name, text := range programs {
		code, errs, _ := decode(t, "churn.bas", "qbasic", text).C(32 << 10)
		if errs != nil {
			t.Fatal(errs[0].Details())
		}
		if got := execute(t, plain.compile(t, code), ""); got != (outcome{Output: "done\n"}) {
			t.Errorf("%s: %+v", name, got)
		}
	}
}
