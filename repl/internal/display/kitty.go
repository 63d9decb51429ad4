package display

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image"
	"image/png"
)

// kitty is the graphics protocol of the terminal of that name.
type kitty struct{ encoder png.Encoder }

// The strips' images have numbers that nothing else in the terminal is likely to.
const firstImage, lastImage = 0xba5100, 0xba51ff

func newKitty() *kitty {
	return &kitty{png.Encoder{CompressionLevel: png.BestSpeed, BufferPool: new(onePool)}}
}

// onePool saves making a compressor for each strip.
type onePool struct{ kept *png.EncoderBuffer }

func (p *onePool) Get() *png.EncoderBuffer     { return p.kept }
func (p *onePool) Put(kept *png.EncoderBuffer) { p.kept = kept }

func (*kitty) patches() bool { return false }

// erase deletes the images with numbers in the strips' range, and asks for no reply.
func (*kitty) erase() string {
	return fmt.Sprintf("\x1b_Ga=d,d=R,x=%d,y=%d,q=2\x1b\\", firstImage, lastImage)
}

func (k *kitty) encode(out []byte, picture *image.Paletted, strip int) []byte {
	const longestChunk = 4096
	var file bytes.Buffer
	_ = k.encoder.Encode(&file, picture) // it fails only if the writer does

	// Transmit and show (a=T) a PNG (f=100), and send no reply (q=2).
	keys := "a=T,f=100,q=2,"
	if strip > 0 {
		// It replaces the image and the placement that have these numbers, and the cursor stays (C=1).
		keys += fmt.Sprintf("i=%d,p=1,C=1,", firstImage+strip)
	}

	data := base64.StdEncoding.AppendEncode(nil, file.Bytes())
	for len(data) > 0 {
		chunk := data[:min(len(data), longestChunk)]
		data = data[len(chunk):]
		more := 0
		if len(data) > 0 {
			more = 1
		}
		out = fmt.Appendf(out, "\x1b_G%sm=%d;%s\x1b\\", keys, more, chunk)
		keys = "" // only the first chunk has them
	}
	return out
}
