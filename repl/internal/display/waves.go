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
	owed  float64 // the fraction of a sample that the last tone was short of its time
}

func (s *synthesiser) appendTone(samples []byte, t tone) []byte {
	const loudness = 5000
	count, fraction := math.Modf(float64(t.duration.Seconds()*sampleRate) + s.owed)
	s.owed = fraction

	for range int64(count) {
		_, s.phase = math.Modf(s.phase + t.hertz/sampleRate)
		var level int16
		switch {
		case t.hertz <= 0: // a rest
		case s.phase <= 0.5:
			level = loudness
		default:
			level = -loudness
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
	isFull := len(r.tones) == mostTones
	if kept < duration || isFull {
		r.Cut = true
	}
	if kept > 0 && !isFull {
		r.tones = append(r.tones, tone{hertz, kept})
		r.length += kept
	}
}

// The sizes in bytes of a WAV file's parts.
const (
	headerSize = 44
	sampleSize = 2
)

// wavHeader returns the start of a file that has so many bytes of samples.
func wavHeader(size int) []byte {
	const (
		formatSize   = 16
		plainSamples = 1
		channels     = 1
	)
	order := binary.LittleEndian

	header := []byte("RIFF")
	header = order.AppendUint32(header, uint32(size)+headerSize-8) // all that follows this field
	header = append(header, "WAVE"...)

	header = append(header, "fmt "...)
	header = order.AppendUint32(header, formatSize)
	header = order.AppendUint16(header, plainSamples)
	header = order.AppendUint16(header, channels)
	header = order.AppendUint32(header, sampleRate)
	header = order.AppendUint32(header, sampleSize*sampleRate) // bytes a second
	header = order.AppendUint16(header, sampleSize)
	header = order.AppendUint16(header, 8*sampleSize) // bits a sample

	header = append(header, "data"...)
	return order.AppendUint32(header, uint32(size))
}

// WAV returns the recording as a file.
func (r *Recording) WAV() []byte {
	// The header is filled in last, when the size is known.
	mostSamples := int(r.length.Seconds()*sampleRate) + 1
	file := make([]byte, headerSize, headerSize+sampleSize*mostSamples)
	var s synthesiser
	for _, t := range r.tones {
		file = s.appendTone(file, t)
	}
	copy(file, wavHeader(len(file)-headerSize))
	return file
}
