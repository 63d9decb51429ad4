package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/evanw/esbuild/pkg/api"
)

const withoutNpm = "site: npm is not installed, so the program is edited in a plain text box. " +
	"For the full editor, install Node.js and run this again."

// writeEditor bundles the editor in source, with CodeMirror, as editor.js in the site's folder.
// If there is no npm it says so, and returns false.
func writeEditor(source, folder string) (written bool, err error) {
	npm, err := exec.LookPath("npm")
	if err != nil {
		fmt.Fprintln(os.Stderr, withoutNpm)
		return false, nil
	}

	// The packages are installed beside a copy, so that building leaves nothing in the repository.
	scratch, err := os.MkdirTemp("", "editor")
	if err != nil {
		return false, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	if _, err := copyFiles(source, scratch); err != nil {
		return false, err
	}
	install := exec.Command(npm, "ci", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund")
	install.Dir = scratch
	output, err := install.CombinedOutput()
	if err != nil {
		return false, fmt.Errorf("npm could not install CodeMirror: %w\n%s", err, output)
	}

	code, err := bundle(scratch)
	if err != nil {
		return false, err
	}
	return true, os.WriteFile(filepath.Join(folder, "editor.js"), code, 0o666)
}

// bundle joins a folder's editor.js and all that it imports into one module, which starts with their licences.
func bundle(source string) ([]byte, error) {
	notices, err := licences(filepath.Join(source, "node_modules"))
	if err != nil {
		return nil, err
	}
	result := api.Build(api.BuildOptions{
		AbsWorkingDir:     source,
		EntryPoints:       []string{"editor.js"},
		Bundle:            true,
		Format:            api.FormatESModule,
		Target:            api.ES2022,
		MinifyWhitespace:  true,
		MinifyIdentifiers: true,
		MinifySyntax:      true,
		Banner:            map[string]string{"js": "/*\n" + notices + "*/"},
	})
	if len(result.Errors) > 0 {
		messages := api.FormatMessages(result.Errors, api.FormatMessagesOptions{Kind: api.ErrorMessage})
		return nil, errors.New(strings.Join(messages, ""))
	}
	return result.OutputFiles[0].Contents, nil
}

// licences returns the licence of each installed package, under its name.
func licences(modules string) (string, error) {
	var notices strings.Builder
	packages := os.DirFS(modules)
	err := fs.WalkDir(packages, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || !strings.HasPrefix(entry.Name(), "LICENSE") {
			return err
		}
		text, err := fs.ReadFile(packages, name)
		fmt.Fprintf(&notices, "======== %s ========\n\n%s\n", name, text)
		return err
	})
	return notices.String(), err
}
