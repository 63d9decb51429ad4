// Package page holds the window's HTML, CSS and JavaScript. The playground uses its screen too.
package page

import (
	"embed"
	"path"
	"strings"
)

// Files are served as they are, with no step of building.
//
//go:embed *.html *.css *.js
var Files embed.FS

// TypeOf returns the media type of one of them. The system's table of types is not to be trusted with a module.
func TypeOf(name string) string {
	return "text/" + strings.Replace(path.Ext(name)[1:], "js", "javascript", 1) + "; charset=utf-8"
}
