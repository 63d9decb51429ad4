package display

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// opener returns the command that shows an address in a browser, or nil. Those in $BROWSER come before the system's.
func opener() []string {
	commands := append(filepath.SplitList(os.Getenv("BROWSER")), systemOpener())
	for _, command := range commands {
		words := strings.Fields(command)
		if len(words) == 0 {
			continue
		}
		if _, err := exec.LookPath(words[0]); err == nil {
			return words
		}
	}
	return nil
}

func systemOpener() string {
	switch runtime.GOOS {
	case "darwin":
		return "open"
	case "windows":
		return "rundll32 url.dll,FileProtocolHandler"
	default:
		return "xdg-open"
	}
}

// startBrowser shows an address, and tells whether a browser could be started. It does not wait for the page.
func startBrowser(address string) bool {
	words := opener()
	if words == nil {
		return false
	}
	// $BROWSER may mark the address's place with %s. It goes last in any case.
	if at := slices.Index(words, "%s"); at > 0 {
		words = slices.Delete(words, at, at+1)
	}
	words = append(words, address)

	browser := exec.Command(words[0], words[1:]...)
	if err := browser.Start(); err != nil {
		return false
	}
	go func() { _ = browser.Wait() }()
	return true
}
