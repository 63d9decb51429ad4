// Site writes the playground into a folder, which any web host can serve. It is run within the repository.
package main

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"basic/interp"
)

func main() {
	if len(os.Args) != 2 || strings.HasPrefix(os.Args[1], "-") {
		fmt.Fprintln(os.Stderr, "Usage: go run ./cmd/site DIR")
		os.Exit(2)
	}
	if err := write(os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, "site:", err)
		os.Exit(1)
	}
}

func goTool(args ...string) (string, error) {
	command := exec.Command("go", args...)
	command.Env, command.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm"), os.Stderr
	output, err := command.Output()
	return strings.TrimSpace(string(output)), err
}

// engine returns the WebAssembly already compressed, since not every host would do that.
func engine() ([]byte, error) {
	scratch, err := os.MkdirTemp("", "site")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	path := filepath.Join(scratch, "basic.wasm")
	// Inlining makes the code a tenth larger, and matters only where programs spend their time.
	args := []string{"build", "-tags=playground", "-trimpath", "-ldflags=-s -w", "-gcflags=all=-l"}
	for _, hot := range []string{"math", "math/bits", "basic/interp/internal/backend/vm", "basic/interp/internal/backend/builtin", "basic/interp/internal/base/text", "basic/interp/internal/machine/draw"} {
		args = append(args, "-gcflags="+hot+"=")
	}
	if _, err := goTool(append(args, "-o", path, "basic/cmd/playground")...); err != nil {
		return nil, err
	}
	code, err := os.ReadFile(path)
	var packed bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // the level is valid
	_, unwritten := packer.Write(code)
	err = errors.Join(err, unwritten, packer.Close())
	return packed.Bytes(), err
}

// contents is what the page needs to know before the engine has come.
type contents struct {
	Dialects   []interp.Dialect `json:"dialects"`
	Examples   []string         `json:"examples"`
	EngineSize int              `json:"engineSize"`
}

func write(folder string) error {
	top, noModule := goTool("list", "-m", "-f", "{{.Dir}}")
	goRoot, noRoot := goTool("env", "GOROOT")
	packed, unbuilt := engine()
	if err := errors.Join(noModule, noRoot, unbuilt, os.MkdirAll(filepath.Join(folder, "examples"), 0o777)); err != nil {
		return err
	}
	index, files := contents{Dialects: interp.Dialects(), EngineSize: len(packed)}, map[string][]byte{"engine.bin": packed}
	for from, to := range map[string]string{filepath.Join(top, "repl/internal/page"): "", filepath.Join(top, "docs/examples"): "examples"} {
		entries, err := os.ReadDir(from)
		for _, entry := range entries {
			if name := entry.Name(); err == nil && !strings.HasPrefix(name, "window.") && !strings.HasSuffix(name, ".go") {
				if files[filepath.Join(to, name)], err = os.ReadFile(filepath.Join(from, name)); to != "" {
					index.Examples = append(index.Examples, name)
				}
			}
		}
		if err != nil {
			return err
		}
	}
	var err error
	files["contents.json"], _ = json.Marshal(index) // it has only strings and an integer
	files["wasm_exec.js"], err = os.ReadFile(filepath.Join(goRoot, "lib/wasm/wasm_exec.js"))
	for name, data := range files {
		err = errors.Join(err, os.WriteFile(filepath.Join(folder, name), data, 0o666))
	}
	return err
}
