//go:build playground

package source

import "golang.org/x/text/encoding"

// registered knows no names in the playground. Nothing there can name an encoding, and the tables for Chinese,
// Japanese and Korean would make every visitor's download much larger.
func registered(string) encoding.Encoding { return nil }
