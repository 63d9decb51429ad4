//go:build !js

package gradebook

import (
	"bytes"
	"encoding/base64"
	"html/template"
	"image"
	"image/color"
	"image/png"
)

// A picturePair is the expected screen beside the one that a run left. Each is a data URL, or empty if there is none.
type picturePair struct {
	Expected, Got template.URL
	Differences   template.URL // if the two are of one size, and differ
}

// picturePairOf returns nil if there is neither picture.
func picturePairOf(expected image.Image, gotPNG []byte) *picturePair {
	if expected == nil && len(gotPNG) == 0 {
		return nil
	}
	pair := &picturePair{Expected: pictureURL(expected)}
	got, err := png.Decode(bytes.NewReader(gotPNG))
	if err != nil {
		// The run left no picture.
		return pair
	}

	pair.Got = dataURL(gotPNG)
	if expected != nil && expected.Bounds() == got.Bounds() {
		pair.Differences = pictureURL(differences(expected, got))
	}
	return pair
}

// differences returns a picture that is red where two others differ, or nil if they are the same.
func differences(expected, got image.Image) image.Image {
	const differs = 1 // the place of red in the palette
	palette := color.Palette{color.White, color.RGBA{R: 0xd0, A: 0xff}}
	bounds := expected.Bounds()
	marks := image.NewPaletted(bounds, palette)

	found := false
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			if color.RGBAModel.Convert(expected.At(x, y)) != color.RGBAModel.Convert(got.At(x, y)) {
				marks.SetColorIndex(x, y, differs)
				found = true
			}
		}
	}
	if !found {
		return nil
	}
	return marks
}

func pictureURL(picture image.Image) template.URL {
	if picture == nil {
		return ""
	}
	var file bytes.Buffer
	_ = png.Encode(&file, picture) // it fails only for an empty picture, and no PNG is one
	return dataURL(file.Bytes())
}

func dataURL(pngFile []byte) template.URL {
	return template.URL("data:image/png;base64," + base64.StdEncoding.EncodeToString(pngFile))
}
