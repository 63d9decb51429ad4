//go:build !playground

package source

import (
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/ianaindex"
)

// registered returns the encoding that IANA lists under a name, or nil.
func registered(name string) encoding.Encoding {
	found, _ := ianaindex.IANA.Encoding(name) // it gives nil along with any error
	return found
}
