// Site writes the playground into a folder, which any web host can serve. It is run within the repository.
package main

import (
	"encoding/json"
	"fmt"
	"os"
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

// contents is what the page needs to know before the engine has come.
type contents struct {
	Dialects   []interp.Dialect `json:"dialects"`
	Examples   []string         `json:"examples"`
	EngineSize int              `json:"engineSize"`
	Editor     bool             `json:"editor"` // there is an editor.js
}

// write makes the whole site in a folder.
func write(folder string) error {
	top, err := goTool("list", "-m", "-f", "{{.Dir}}")
	if err != nil {
		return err
	}
	if _, err := copyFiles(filepath.Join(top, "repl/internal/page"), folder); err != nil {
		return err
	}
	hasEditor, err := writeEditor(filepath.Join(top, "repl/internal/page/editor"), folder)
	if err != nil {
		return err
	}
	examples, err := copyFiles(filepath.Join(top, "docs/examples"), filepath.Join(folder, "examples"))
	if err != nil {
		return err
	}

	if err := writeLessons(top, folder); err != nil {
		return err
	}

	// Go's loader of WebAssembly must be of the same version as the compiler.
	goRoot, err := goTool("env", "GOROOT")
	if err != nil {
		return err
	}
	if err := copyFile(filepath.Join(goRoot, "lib/wasm"), folder, "wasm_exec.js"); err != nil {
		return err
	}
	packed, err := engine()
	if err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(folder, "engine.bin"), packed, 0o666); err != nil {
		return err
	}

	index, err := json.Marshal(contents{
		Dialects:   interp.Dialects(),
		Examples:   examples,
		EngineSize: len(packed),
		Editor:     hasEditor,
	})
	if err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(folder, "contents.json"), index, 0o666); err != nil {
		return err
	}
	if err := bundleGame(folder); err != nil {
		return err
	}
	return writeOffline(folder)
}

// copyFiles copies a folder's files, but for Go's and the window's, and returns their names.
func copyFiles(from, to string) (names []string, err error) {
	entries, err := os.ReadDir(from)
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(to, 0o777); err != nil {
		return nil, err
	}
	for _, entry := range entries {
		name := entry.Name()
		if entry.IsDir() || strings.HasPrefix(name, "window.") || strings.HasSuffix(name, ".go") {
			continue
		}
		if err := copyFile(from, to, name); err != nil {
			return nil, err
		}
		names = append(names, name)
	}
	return names, nil
}

func copyFile(from, to, name string) error {
	data, err := os.ReadFile(filepath.Join(from, name))
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(to, name), data, 0o666)
}
