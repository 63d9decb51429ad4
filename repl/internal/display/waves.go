package display

import (
	"encoding/binary"
	"math"
	"time"
)

const sampleRate = 44100

// A tone is a square wave, or with no hertz a rest.
type tone struct {
	hertz    float64
	duration time.Duration
}

// A synthesiser turns tones into 16-bit samples. Neither its wave nor its time jumps between two tones.
type synthesiser struct {
	phase float64 // in cycles
	owed  float64 // of a sample
}

func (s *synthesiser) appendTone(samples []byte, t tone) []byte {
	const loudness = 5000
	count, owed := math.Modf(float64(t.duration.Seconds()*sampleRate) + s.owed)
	for s.owed = owed; count > 0; count-- {
		var level int16
		if _, s.phase = math.Modf(s.phase + t.hertz/sampleRate); t.hertz > 0 {
			level = int16(math.Copysign(loudness, 0.5-s.phase))
		}
		samples = binary.LittleEndian.AppendUint16(samples, uint16(level))
	}
	return samples
}

// LongestRecording bounds a file, since unheard sound takes no time to make.
const LongestRecording = 20 * time.Minute

// Recording is the tones of a session, one after another.
type Recording struct {
	tones  []tone
	length time.Duration
	Cut    bool // there was more than LongestRecording
}

// Add records a tone.
func (r *Recording) Add(hertz float64, duration time.Duration) {
	const mostTones = 1 << 20
	kept := min(duration, LongestRecording-r.length)
	if r.Cut = r.Cut || kept < duration || len(r.tones) == mostTones; kept > 0 && len(r.tones) < mostTones {
		r.tones, r.length = append(r.tones, tone{hertz, kept}), r.length+kept
	}
}

const headerSize, sampleSize = 44, 2

func wavHeader(size int) []byte {
	put := binary.LittleEndian.AppendUint32
	header := append(put([]byte("RIFF"), uint32(size)+headerSize-8), "WAVEfmt "...)
	// Some of these are two halves: plain samples in one channel, and then the bytes and the bits of one.
	for _, field := range []uint32{16, 1 | 1<<16, sampleRate, sampleSize * sampleRate, sampleSize | 16<<16} {
		header = put(header, field)
	}
	return put(append(header, "data"...), uint32(size))
}

// WAV returns the recording as a file.
func (r *Recording) WAV() []byte {
	file := make([]byte, headerSize, headerSize+sampleSize*(int(r.length.Seconds()*sampleRate)+1))
	var s synthesiser
	for _, t := range r.tones {
		file = s.appendTone(file, t)
	}
	copy(file, wavHeader(len(file)-headerSize))
	return file
}
