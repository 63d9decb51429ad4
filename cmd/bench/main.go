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
	programs = flag.String("programs", "cmd/bench/testdata", "the `folder` of folders, each with DIALECT.bas, its twins, and what they must print")
)

// A contender gives the command that runs one folder's program, or nil if it is not installed.
type contender struct {
	name    string
	command func(folder, scratch string) []string
}

func contenders(basic string) []contender {
	source := func(folder string) []string {
		paths, _ := filepath.Glob(filepath.Join(folder, "*.bas"))
		if len(paths) != 1 {
			log.Fatalf("%s must have one .bas file", folder)
		}
		return []string{"--dialect", strings.TrimSuffix(filepath.Base(paths[0]), ".bas"), paths[0]}
	}
	return []contender{
		{"RUN", func(folder, _ string) []string { return append([]string{basic}, source(folder)...) }},
		{"VM", func(folder, _ string) []string { return append([]string{basic, "--engine", "vm"}, source(folder)...) }},
		{"built", func(folder, to string) []string {
			return made(to, append([]string{basic, "build", "-o", to}, source(folder)...))
		}},
		{"LuaJIT", func(folder, _ string) []string { return script("luajit", folder, "peer.luajit", "peer.lua") }},
		{"Lua", func(folder, _ string) []string { return script("lua5.4", folder, "peer.lua") }},
		{"C", func(folder, to string) []string {
			return made(to, []string{"cc", "-O2", "-o", to, filepath.Join(folder, "peer.c"), "-lm"})
		}},
	}
}

func made(executable string, by []string) []string {
	if exec.Command(by[0], by[1:]...).Run() != nil {
		return nil
	}
	return []string{executable}
}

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
	commands, times := make([][]string, len(all)), make([][]float64, len(all))
	for i, c := range all {
		commands[i] = c.command(folder, filepath.Join(scratch, c.name+".exe"))
	}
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

func timeOf(words []string, want []byte) float64 {
	if words == nil {
		return math.NaN()
	}
	command := exec.Command(words[0], words[1:]...)
	if got, err := command.Output(); err != nil || !bytes.Equal(bytes.TrimSpace(got), bytes.TrimSpace(want)) {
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
	all, table := contenders(flag.Arg(0)), "ms\t"
	for _, c := range all {
		table += c.name + "\t"
	}
	means := make([]float64, len(all))
	for _, folder := range folders {
		table += "\n" + filepath.Base(folder) + "\t"
		for i, time := range measure(all, folder, scratch) {
			table += fmt.Sprintf("%.0f\t", time)
			means[i] += math.Log(time) / float64(len(folders))
		}
	}
	table += "\ngeometric mean\t"
	for _, mean := range means {
		table += fmt.Sprintf("%.0f\t", math.Exp(mean))
	}
	out := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', tabwriter.AlignRight)
	_, _ = fmt.Fprintln(out, strings.ReplaceAll(table, "NaN", "-"))
	_ = out.Flush()
}
