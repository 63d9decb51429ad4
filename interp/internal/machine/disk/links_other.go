//go:build !unix

package disk

import "io/fs"

// isOnlyName tells whether a new file can take this one's place. Links and owners are checked only on Unix.
func isOnlyName(fs.FileInfo) bool { return true }
