package main

import (
	"bytes"
	"compress/gzip"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// goTool runs the go command for WebAssembly, and returns what it prints.
func goTool(args ...string) (string, error) {
	command := exec.Command("go", args...)
	command.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	command.Stderr = os.Stderr
	output, err := command.Output()
	return strings.TrimSpace(string(output)), err
}

// hotPackages are where programs spend their time. Inlining makes the code a tenth larger, so only these have it.
var hotPackages = []string{
	"math",
	"math/bits",
	"basic/interp/internal/backend/vm",
	"basic/interp/internal/backend/builtin",
	"basic/interp/internal/base/text",
	"basic/interp/internal/machine/draw",
}

// engine returns the WebAssembly already compressed, since not every host would do that.
func engine() ([]byte, error) {
	scratch, err := os.MkdirTemp("", "site")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	path := filepath.Join(scratch, "basic.wasm")

	args := []string{"build", "-tags=playground", "-trimpath", "-ldflags=-s -w", "-gcflags=all=-l"}
	for _, hot := range hotPackages {
		args = append(args, "-gcflags="+hot+"=")
	}
	args = append(args, "-o", path, "basic/cmd/playground")
	if _, err := goTool(args...); err != nil {
		return nil, err
	}
	code, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return compress(code)
}

func compress(data []byte) ([]byte, error) {
	var packed bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // the level is valid
	if _, err := packer.Write(data); err != nil {
		return nil, err
	}
	if err := packer.Close(); err != nil {
		return nil, err
	}
	return packed.Bytes(), nil
}
