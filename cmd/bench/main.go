// Bench times basic beside other languages, on the programs in its folder. docs/speed.md has the results.
package main

import (
	"bytes"
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"
)

var (
	runs     = flag.Int("runs", 5, "how many turns each takes")
	programs = flag.String("programs", "cmd/bench/testdata",
		"the `folder` of folders, each with DIALECT.bas, its twins, and what they must print")
)

// A contender is one way to run the programs.
type contender struct {
	name string
	// command returns what runs one folder's program, or nil if the contender is not installed.
	// One that compiles writes to the path executable.
	command func(folder, executable string) []string
}

func contenders(basic string) []contender {
	return []contender{
		{"RUN", func(folder, _ string) []string {
			return withSource(folder, basic)
		}},
		{"VM", func(folder, _ string) []string {
			return withSource(folder, basic, "--engine", "vm")
		}},
		{"built", func(folder, executable string) []string {
			return compiled(executable, withSource(folder, basic, "build", "-o", executable))
		}},
		{"LuaJIT", func(folder, _ string) []string {
			return script("luajit", folder, "peer.luajit", "peer.lua")
		}},
		{"Lua", func(folder, _ string) []string {
			return script("lua5.4", folder, "peer.lua")
		}},
		{"C", func(folder, executable string) []string {
			source := filepath.Join(folder, "peer.c")
			return compiled(executable, []string{"cc", "-O2", "-o", executable, source, "-lm"})
		}},
	}
}

// withSource adds a folder's BASIC program to a command. The file is named for its dialect.
func withSource(folder string, command ...string) []string {
	paths, _ := filepath.Glob(filepath.Join(folder, "*.bas"))
	if len(paths) != 1 {
		log.Fatalf("%s must have one .bas file", folder)
	}
	dialect := strings.TrimSuffix(filepath.Base(paths[0]), ".bas")
	return append(command, "--dialect", dialect, paths[0])
}

// compiled runs a compiler, and returns the command for its executable, or nil if it has failed.
func compiled(executable string, compiler []string) []string {
	if err := exec.Command(compiler[0], compiler[1:]...).Run(); err != nil {
		return nil
	}
	return []string{executable}
}

// script returns the command that interprets the first of some files that a folder has.
func script(interpreter, folder string, names ...string) []string {
	if _, err := exec.LookPath(interpreter); err != nil {
		return nil
	}
	for _, name := range names {
		if _, err := os.Stat(filepath.Join(folder, name)); err == nil {
			return []string{interpreter, filepath.Join(folder, name)}
		}
	}
	return nil
}

// measure returns each contender's median CPU time in milliseconds, or nan.
func measure(all []contender, folder, scratch string) (medians []float64) {
	want, err := os.ReadFile(filepath.Join(folder, "expected"))
	if err != nil {
		log.Fatal(err)
	}
	commands := make([][]string, len(all))
	for i, c := range all {
		commands[i] = c.command(folder, filepath.Join(scratch, c.name+".exe"))
	}

	// They take turns, so that a busy spell of the machine falls on all alike.
	times := make([][]float64, len(all))
	for range *runs {
		for i, words := range commands {
			times[i] = append(times[i], timeOf(words, want))
		}
	}
	for _, each := range times {
		slices.Sort(each)
		medians = append(medians, each[len(each)/2])
	}
	return medians
}

// timeOf runs a command once, checks what it prints, and returns its CPU time in milliseconds.
func timeOf(words []string, want []byte) float64 {
	if words == nil {
		return math.NaN()
	}
	command := exec.Command(words[0], words[1:]...)
	got, err := command.Output()
	if err != nil || !bytes.Equal(bytes.TrimSpace(got), bytes.TrimSpace(want)) {
		log.Fatalf("%s printed %q, not %q (%v)", words, got, want, err)
	}
	return (command.ProcessState.UserTime() + command.ProcessState.SystemTime()).Seconds() * 1000
}

func main() {
	log.SetFlags(0)
	flag.Parse()
	folders, _ := filepath.Glob(filepath.Join(*programs, "*"))
	if flag.NArg() != 1 || *runs < 1 || folders == nil {
		log.Fatal("Usage, at the top of the repository: go run ./cmd/bench [-runs N] ./basic")
	}
	scratch, err := os.MkdirTemp("", "bench")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(scratch) }()

	all := contenders(flag.Arg(0))
	table := "ms\t"
	for _, c := range all {
		table += c.name + "\t"
	}
	meanLogs := make([]float64, len(all))
	for _, folder := range folders {
		table += "\n" + filepath.Base(folder) + "\t"
		for i, time := range measure(all, folder, scratch) {
			table += fmt.Sprintf("%.0f\t", time)
			meanLogs[i] += math.Log(time) / float64(len(folders))
		}
	}
	table += "\ngeometric mean\t"
	for _, mean := range meanLogs {
		table += fmt.Sprintf("%.0f\t", math.Exp(mean))
	}

	out := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', tabwriter.AlignRight)
	_, _ = fmt.Fprintln(out, strings.ReplaceAll(table, "NaN", "-"))
	_ = out.Flush()
}
