package interp_test

import (
	"errors"
	"flag"
	"hash/crc32"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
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
	return []toolchain{[]toolchain{optimised, clang, sanitized, plain, plain, plain}[crc32.ChecksumIEEE([]byte(title))%6]}
}

func (c toolchain) compile(t testing.TB, code []byte) (executable string) {
	t.Helper()
	if _, err := exec.LookPath(c[0]); err != nil {
		t.Skipf("there is no C compiler called %s", c[0])
	}
	executable = filepath.Join(t.TempDir(), "built")
	compiler := exec.Command(c[0], append(c[1:len(c):len(c)], "-std=c99", "-Wall", "-Werror", "-o", executable, "-x", "c", "-", "-lm")...)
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
	built.Dir, built.Stdin, built.Stdout, built.Stderr = t.TempDir(), strings.NewReader(input), &output, &messages
	built.Env = []string{}
	if err := built.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		t.Fatal(err)
	}
	return outcome{output.String(), warning.ReplaceAllString(messages.String(), ""), built.ProcessState.ExitCode()}
}

// compareBackEnds fails unless a built program does all that RUN does.
func compareBackEnds(t *testing.T, src interp.Source, input string, toolchains ...toolchain) {
	t.Helper()
	code, errs, _ := src.C(0)
	if faults, _ := src.Check(); faults != nil || errs != nil {
		if code != nil || faults == nil && !strings.Contains(errs[0].Hint, "translated to C") {
			t.Fatalf("check finds %v, and build %v", faults, errs)
		}
		return
	}
	want := run(t, src, input)
	for _, c := range toolchains {
		if got := execute(t, c.compile(t, code), input); got != want {
			same := 0
			for same < min(len(got.Output), len(want.Output)) && got.Output[same] == want.Output[same] {
				same++
			}
			same = strings.LastIndexByte(want.Output[:same], '\n') + 1
			t.Errorf("from the first line that differs, %v gives status %d:\n%.300s\n%sand RUN gives status %d:\n%.300s\n%s",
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
	for name, text := range map[string]string{"trapping": string(text), "plain": strings.ReplaceAll(string(text), "ON ERROR GOTO handler: trapping = 1", "")} {
		code, errs, _ := decode(t, "churn.bas", "qbasic", text).C(32 << 10)
		if errs != nil {
			t.Fatal(errs[0].Details())
		}
		if got := execute(t, plain.compile(t, code), ""); got != (outcome{Output: "done\n"}) {
			t.Errorf("%s: %+v", name, got)
		}
	}
}
