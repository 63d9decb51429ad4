// Package sound is the PC's speaker: PLAY's language, and the queue of tones that wait to be heard.
package sound

import (
	"cmp"
	"time"

	"basic/interp/internal/backend/elementary"
	"basic/interp/internal/machine/macro"
)

// Tone is a square wave, or with no Hertz a silence.
type Tone struct {
	Hertz    float64
	Duration time.Duration
}

// A Note is a tone, and the silence that parts it from the next.
type Note struct {
	Tone
	Gap time.Duration
}

// Player is what PLAY remembers.
type Player struct {
	Background bool // the program goes on while the notes play

	octave, length, tempo int
	sounding              float64 // the part of a note's time that is not its gap
}

// NewPlayer returns a player with PLAY's defaults.
func NewPlayer() Player { return Player{octave: 4, length: 4, tempo: 120, sounding: 7. / 8} }

const (
	highestOctave = 6
	concertA      = 34 // the number of the note at 440 Hz
)

var semitones = map[rune]int{'C': 0, 'D': 2, 'E': 4, 'F': 5, 'G': 7, 'A': 9, 'B': 11}

// Play obeys a string of PLAY's commands, and passes on each note.
func (p *Player) Play(r *macro.Reader, sound func(Note)) {
	for r.More() {
		switch letter := r.Letter(); letter {
		case 'A', 'B', 'C', 'D', 'E', 'F', 'G':
			number, length := p.octave*12+semitone(letter, r)+1, p.length
			if r.AtNumber() {
				length = cmp.Or(r.Number(0, 64), length)
			}
			sound(p.note(number, length, r))
		case 'N':
			sound(p.note(r.Number(0, 12*(highestOctave+1)), p.length, r))
		case 'P':
			if length := r.Number(0, 64); length > 0 {
				sound(p.note(0, length, r))
			}
		default:
			p.setting(letter, r)
		}
	}
}

func semitone(letter rune, r *macro.Reader) int {
	shift := map[rune]int{'#': 1, '+': 1, '-': -1}[r.Accept("#+-")]
	if shift > 0 && (letter == 'E' || letter == 'B') || shift < 0 && (letter == 'F' || letter == 'C') {
		r.Fail("a sharp or a flat must be a black key")
	}
	return semitones[letter] + shift
}

func (p *Player) setting(letter rune, r *macro.Reader) {
	switch letter {
	case 'O':
		p.octave = r.Number(0, highestOctave)
	case '>':
		p.octave = min(p.octave+1, highestOctave)
	case '<':
		p.octave = max(p.octave-1, 0)
	case 'L':
		p.length = r.Number(1, 64)
	case 'T':
		p.tempo = r.Number(32, 255)
	case 'X':
		r.Substring()
	case 'M':
		switch manner := r.Accept("NLSFB"); manner {
		case 0:
			r.Fail("expected MN, ML, MS, MF or MB")
		case 'F', 'B':
			p.Background = manner == 'B'
		default:
			p.sounding = map[rune]float64{'N': 7. / 8, 'L': 1, 'S': 3. / 4}[manner]
		}
	default:
		r.Fail("PLAY has the notes A to G, and N O < > L P T M and X")
	}
}

// note reads the dots after a note, whose number is 0 for a rest.
func (p *Player) note(number, length int, r *macro.Reader) Note {
	seconds := 240 / float64(p.tempo*length)
	for r.Accept(".") != 0 {
		seconds = min(seconds*1.5, 3600)
	}
	whole := time.Duration(seconds * float64(time.Second))
	if number == 0 {
		return Note{Tone: Tone{0, whole}}
	}
	sounding := time.Duration(float64(whole) * p.sounding)
	return Note{Tone{440 * elementary.Pow(2, float64(number-concertA)/12), sounding}, whole - sounding}
}
