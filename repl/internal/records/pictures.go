// Package records turns a screen into a file.
package records

import (
	"bytes"
	"errors"
	"image/png"
	"path/filepath"
	"strings"

	"basic/interp"
)

// CheckPictureName reports a name whose ending is not one that Encode knows.
func CheckPictureName(name string) error {
	ending := strings.ToLower(filepath.Ext(name))
	if ending != ".png" && ending != ".txt" {
		return errors.New("a screenshot's name ends in .png, or in .txt for its characters")
	}
	return nil
}

// Encode returns a picture as the contents of a file with this name: its characters for .txt, and otherwise a PNG.
func Encode(p interp.Picture, name string) []byte {
	if strings.EqualFold(filepath.Ext(name), ".txt") {
		return []byte(p.Text())
	}
	var file bytes.Buffer
	_ = png.Encode(&file, p.Image) // it fails only if the writer does
	return file.Bytes()
}
