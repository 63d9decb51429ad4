//go:build !unix

package disk

import "io/fs"

func isOnlyName(fs.FileInfo) bool { return true }
