package source

import (
	"bytes"
	"errors"

	"basic/interp/internal/base/text"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/fastload"
)

// The first byte of each of GW-BASIC's binary saves.
const (
	tokenisedMark = 0xff
	protectedMark = 0xfe
)

// IsBinarySave tells whether data is a program that was not saved as text. It may be one that does not load.
func IsBinarySave(data []byte) bool {
	_, savedBy, _ := listBinarySave(data)
	return savedBy != nil
}

// listBinarySave returns the text of a binary save, still in its code page, and the dialect that saves in that format.
// For any other file the dialect is nil.
func listBinarySave(data []byte) (listing []byte, savedBy *dialect.Dialect, err error) {
	if len(data) == 0 {
		return nil, nil, nil
	}
	// Either of GW-BASIC's marks and the byte after it may happen to spell the byte-order mark of UTF-16.
	mayBeUTF16 := text.UTF16(data) != nil
	switch data[0] {
	case fastload.Mark:
		listing, err = fastload.List(data, MaxSize)
		if !mayBeUTF16 || err == nil {
			return listing, dialect.QBasic, err
		}
	case tokenisedMark:
		listing, err = detokenise(data[1:])
		isJPEG := bytes.HasPrefix(data, []byte("\xff\xd8\xff"))
		// Bytes 1 to 4 are the first line's address and number, and then its text starts. A real save
		// has a keyword's token there, or else any other character and an address above 255.
		startsWithLine := len(data) > 5 && data[5] != 0 && (data[5] >= 0x80 || data[2] != 0)
		if !isJPEG && (!mayBeUTF16 || err == nil && startsWithLine) {
			return listing, dialect.GW, err
		}
	case protectedMark:
		listing, err = listProtected(data[1:])
		// Nearly half the bytes of a program in UTF-16 are zero, and few of a cipher's are.
		hasFewZeros := bytes.Count(data, []byte{0}) < len(data)/8
		if !mayBeUTF16 || err == nil && hasFewZeros {
			return listing, dialect.GW, err
		}
	}
	return nil, nil, nil
}

// listProtected lists what GW-BASIC's SAVE writes with ,P. That is a tokenised program under a fixed cipher.
func listProtected(stored []byte) ([]byte, error) {
	listing, err := detokenise(decipher(stored))
	if err != nil {
		return nil, errors.New("this starts as a protected GW-BASIC file, but is damaged or cut short")
	}
	return listing, nil
}

// The cipher's two keys repeat along the file.
var (
	longKey  = []byte{0xa9, 0x84, 0x8d, 0xcd, 0x75, 0x83, 0x43, 0x63, 0x24, 0x83, 0x19, 0xf7, 0x9a}
	shortKey = []byte{0x1e, 0x1d, 0xc4, 0x77, 0x26, 0x97, 0xe0, 0x74, 0x59, 0x88, 0x7c}
)

func decipher(stored []byte) []byte {
	plain := make([]byte, len(stored))
	for i, b := range stored {
		inLong := i % len(longKey)
		inShort := i % len(shortKey)
		b -= byte(len(shortKey) - inShort)
		b ^= longKey[inLong] ^ shortKey[inShort]
		plain[i] = b + byte(len(longKey)-inLong)
	}
	return plain
}
