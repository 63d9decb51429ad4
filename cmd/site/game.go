package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/evanw/esbuild/pkg/api"
)

// bundleGame replaces the site's game.js with one that holds all that it imports, since a one-file game can fetch
// nothing. It needs no package from npm.
func bundleGame(folder string) error {
	path, err := filepath.Abs(filepath.Join(folder, "game.js"))
	if err != nil {
		return err
	}
	result := api.Build(api.BuildOptions{
		EntryPoints:      []string{path},
		AbsWorkingDir:    filepath.Dir(path),
		Bundle:           true,
		Format:           api.FormatESModule,
		MinifyWhitespace: true,
	})
	if len(result.Errors) > 0 {
		return fmt.Errorf("game.js: %s", result.Errors[0].Text)
	}
	return os.WriteFile(path, result.OutputFiles[0].Contents, 0o666)
}
