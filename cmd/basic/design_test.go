package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// The project's owner requires that the prompt reads its lines with the one, and colours with the other.
func TestTheRequiredPackagesAreLinkedIn(t *testing.T) {
	listing, err := exec.Command("go", "list", "-deps", ".").Output()
	if err != nil {
		t.Fatal(err)
	}
	linked := strings.Fields(string(listing))
	for _, required := range []string{"github.com/chzyer/readline", "github.com/fatih/color"} {
		if !slices.Contains(linked, required) {
			t.Errorf("cmd/basic no longer depends on %s", required)
		}
	}
}
