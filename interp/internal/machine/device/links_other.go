//go:build !unix

package device

import "io/fs"

func isOnlyName(fs.FileInfo) bool { return true }
