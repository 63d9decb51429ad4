package builtin

import (
	"runtime"
	"slices"
	"strings"

	"basic/interp/internal/base/diag"
)

// mostEnvironment limits the bytes in all the entries together.
const mostEnvironment = 1 << 20

var commandLine = &Routine{
	Name:   "command",
	Result: TextResult,
	Run:    runCommandLine,
}

func runCommandLine(r *Runtime, _ []value) value {
	return str(r.encode(r.Command))
}

var environmentNamed = &Routine{
	Name:   "environment",
	Params: []Param{Text},
	Result: TextResult,
	Run:    runEnvironmentNamed,
}

func runEnvironmentNamed(r *Runtime, args []value) value {
	name := r.decode(args[0].Text)
	i := r.findEnvironment(name)
	if i < 0 {
		return str(nil)
	}
	_, setting, _ := strings.Cut(r.Environment[i], "=")
	return str(r.encode(setting))
}

var environmentAt = &Routine{
	Name:   "environment_at",
	Params: []Param{Whole},
	Result: TextResult,
	Run:    runEnvironmentAt,
}

func runEnvironmentAt(r *Runtime, args []value) value {
	position := args[0].Int
	if position < 1 {
		diag.Raise(diag.IllegalCall, "environment variables are counted from 1")
	}
	if position > int64(len(r.Environment)) {
		return str(nil)
	}
	return str(r.encode(r.Environment[position-1]))
}

var setEnvironment = &Routine{
	Name:   "set_environment",
	Params: []Param{Text},
	Run:    action(runSetEnvironment),
}

func runSetEnvironment(r *Runtime, args []value) {
	entry := r.decode(args[0].Text)
	name, setting, found := strings.Cut(entry, "=")
	if !found || name == "" {
		diag.Raise(diag.IllegalCall, `ENVIRON takes "NAME=value"`)
	}

	if i := r.findEnvironment(name); i >= 0 {
		r.Environment = slices.Delete(r.Environment, i, i+1)
	}

	total := len(entry)
	for _, other := range r.Environment {
		total += len(other)
	}
	if total > mostEnvironment {
		diag.Raise(diag.OutOfMemory, "the limit is 1 MiB of environment")
	}

	// With no value, the variable stays removed.
	if setting != "" {
		r.Environment = append(r.Environment, entry)
	}
}

// findEnvironment returns the index of a variable's entry, or -1.
func (r *Runtime) findEnvironment(name string) int {
	return slices.IndexFunc(r.Environment, func(entry string) bool {
		// On Windows case does not count, and PATH is spelt Path.
		if runtime.GOOS == "windows" {
			entryName, _, _ := strings.Cut(entry, "=")
			return strings.EqualFold(entryName, name)
		}
		return strings.HasPrefix(entry, name+"=")
	})
}
