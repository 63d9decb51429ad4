package main

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"
)

// expandWildcards does for Windows what a shell does elsewhere. A word that matches nothing stays as it is, so that it
// is reported as a missing file.
func expandWildcards(words []string) []string {
	var expanded []string
	for _, word := range words {
		paths := pathsMatching(word)
		if len(paths) == 0 {
			paths = []string{word}
		}
		expanded = append(expanded, paths...)
	}
	return expanded
}

// pathsMatching returns, in order, the files and folders that match a path with * or ? in any of its parts.
func pathsMatching(pattern string) []string {
	afterVolume := pattern[len(filepath.VolumeName(pattern)):] // the ? of \\?\C: is no wildcard
	if !strings.ContainsAny(afterVolume, "*?") {
		return []string{pattern}
	}
	parent, last := filepath.Split(filepath.Clean(pattern))
	var paths []string
	for _, folder := range pathsMatching(parent) {
		entries, _ := os.ReadDir(cmp.Or(folder, ".")) // what cannot be listed has no matches
		for _, entry := range entries {
			if nameMatches(last, entry.Name()) {
				paths = append(paths, filepath.Join(folder, entry.Name()))
			}
		}
	}
	return paths
}

// nameMatches follows Windows: case does not count, a bracket is no wildcard, and *.* needs no dot.
func nameMatches(pattern, name string) bool {
	// As in a shell, *.bas leaves out the ._NAME.bas that macOS puts into archives.
	if strings.HasPrefix(name, ".") && !strings.HasPrefix(pattern, ".") {
		return false
	}
	if pattern == "*.*" {
		return true
	}
	pattern = strings.ReplaceAll(pattern, "[", "[[]")
	matches, _ := filepath.Match(strings.ToUpper(pattern), strings.ToUpper(name))
	return matches
}
