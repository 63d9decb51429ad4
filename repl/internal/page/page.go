// Package page holds the HTML, CSS and JavaScript of the window, and of the playground, which cmd/site copies.
package page

import (
	"embed"
	"path"
	"strings"
)

// Files are the window's. They are served as they are, with no step of building.
//
//go:embed window.* controls.js elements.js screen.js speaker.js
var Files embed.FS

// TypeOf returns the media type of one of them. The system's table of types is not to be trusted with a module.
func TypeOf(name string) string {
	kind := strings.TrimPrefix(path.Ext(name), ".")
	if kind == "js" {
		kind = "javascript"
	}
	return "text/" + kind + "; charset=utf-8"
}
