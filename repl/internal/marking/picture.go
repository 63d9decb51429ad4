package marking

import (
	"fmt"
	"image"
)

// pictureDifference describes how two pictures differ, or returns "".
// It goes by the colours that show, whatever their numbers in the palette.
func pictureDifference(want, have image.Image) string {
	size := want.Bounds().Size()
	if other := have.Bounds().Size(); other != size {
		return fmt.Sprintf("expected a picture of %d by %d, got %d by %d", size.X, size.Y, other.X, other.Y)
	}

	count := 0
	difference := ""
	for y := range size.Y {
		for x := range size.X {
			wanted := colourAt(want, x, y)
			had := colourAt(have, x, y)
			if wanted == had {
				continue
			}
			count++
			if count == 1 {
				difference = fmt.Sprintf("at (%d, %d), expected the colour #%06x, got #%06x", x, y, wanted, had)
			}
		}
	}
	if count > 1 {
		difference += fmt.Sprintf("; %d pixels differ", count)
	}
	return difference
}

// colourAt returns a pixel as 0xRRGGBB.
func colourAt(picture image.Image, x, y int) uint32 {
	r, g, b, _ := picture.At(x, y).RGBA()
	// RGBA gives 16 bits for each.
	return (r>>8)<<16 | (g>>8)<<8 | (b >> 8)
}
