package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"
)

const (
	offlineWorker = "offline-worker.js"
	// emptyManifest is the text in the worker's source that a manifest takes the place of.
	emptyManifest = `{ version: "", files: [] }`
)

// A manifest tells the service worker what to keep.
type manifest struct {
	Version string   `json:"version"` // a checksum of all the files
	Files   []string `json:"files"`   // their addresses, from the top of the site
}

// writeOffline tells the service worker of every file that the site has, so it must be the last step.
func writeOffline(folder string) error {
	files, err := manifestOf(os.DirFS(folder))
	if err != nil {
		return err
	}
	encoded, err := json.Marshal(files)
	if err != nil {
		return err
	}

	path := filepath.Join(folder, offlineWorker)
	script, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if !bytes.Contains(script, []byte(emptyManifest)) {
		return errors.New(offlineWorker + " has no place for the list of files")
	}
	return os.WriteFile(path, bytes.Replace(script, []byte(emptyManifest), encoded, 1), 0o666)
}

func manifestOf(site fs.FS) (manifest, error) {
	var files []string
	checksum := sha256.New()
	err := fs.WalkDir(site, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		// The folder may be a repository, and few hosts serve such files as .git holds.
		isHidden := name != "." && strings.HasPrefix(entry.Name(), ".")
		if isHidden && entry.IsDir() {
			return fs.SkipDir
		}
		if isHidden || entry.IsDir() || name == offlineWorker {
			return nil
		}

		data, err := fs.ReadFile(site, name)
		if err != nil {
			return err
		}
		address := url.URL{Path: name}
		files = append(files, address.String())
		_, err = fmt.Fprintf(checksum, "%s %x\n", name, sha256.Sum256(data))
		return err
	})
	return manifest{Version: fmt.Sprintf("%.8x", checksum.Sum(nil)), Files: files}, err
}
