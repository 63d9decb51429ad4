// Package sound is the PC's speaker: PLAY's language, and the queue of tones that wait to be heard.
package sound

import (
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

// Player is what PLAY remembers from one command to the next.
type Player struct {
	Background bool // the program goes on while the notes play

	octave   int
	length   int     // of a note that gives none: 1 is a whole note, and 4 a quarter
	tempo    int     // in quarter notes a minute
	sounding float64 // the part of a note's time that is not its gap
}

// The part of its time for which a note sounds, after MN, ML and MS.
const (
	normal   = 7.0 / 8
	legato   = 1.0
	staccato = 3.0 / 4
)

// Notes are numbered in semitones, from 1 for the C of octave 0.
const (
	rest          = 0
	concertA      = 34
	concertPitch  = 440 // hertz
	perOctave     = 12
	highestOctave = 6
	highestNote   = perOctave * (highestOctave + 1)
	shortestNote  = 64 // as a length
)

// NewPlayer returns a player with PLAY's defaults.
func NewPlayer() Player { return Player{octave: 4, length: 4, tempo: 120, sounding: normal} }

var semitones = map[rune]int{'C': 0, 'D': 2, 'E': 4, 'F': 5, 'G': 7, 'A': 9, 'B': 11}

// Play obeys a string of PLAY's commands, and calls sound with each note.
func (p *Player) Play(r *macro.Reader, sound func(Note)) {
	for r.More() {
		letter := r.Letter()
		switch letter {
		case 'A', 'B', 'C', 'D', 'E', 'F', 'G':
			number := 1 + p.octave*perOctave + readSemitone(letter, r)
			length := 0
			if r.AtNumber() {
				length = r.Number(0, shortestNote)
			}
			if length == 0 {
				length = p.length
			}
			sound(p.note(number, length, r))
		case 'N':
			number := r.Number(rest, highestNote)
			sound(p.note(number, p.length, r))
		case 'P':
			length := r.Number(0, shortestNote)
			if length > 0 {
				sound(p.note(rest, length, r))
			}
		default:
			p.setting(letter, r)
		}
	}
}

// readSemitone reads any sharp or flat after a note's letter, and returns the note's place in its octave.
func readSemitone(letter rune, r *macro.Reader) int {
	const notBlack = "a sharp or a flat must be a black key"
	switch r.Accept("#+-") {
	case '#', '+':
		if letter == 'E' || letter == 'B' {
			r.Fail(notBlack)
		}
		return semitones[letter] + 1
	case '-':
		if letter == 'F' || letter == 'C' {
			r.Fail(notBlack)
		}
		return semitones[letter] - 1
	}
	return semitones[letter]
}

// setting obeys a command that makes no sound itself.
func (p *Player) setting(letter rune, r *macro.Reader) {
	switch letter {
	case 'O':
		p.octave = r.Number(0, highestOctave)
	case '>':
		p.octave = min(p.octave+1, highestOctave)
	case '<':
		p.octave = max(p.octave-1, 0)
	case 'L':
		p.length = r.Number(1, shortestNote)
	case 'T':
		p.tempo = r.Number(32, 255)
	case 'X':
		r.Substring()
	case 'M':
		p.setManner(r)
	default:
		r.Fail("PLAY has the notes A to G, and N O < > L P T M and X")
	}
}

// setManner obeys the letter after M.
func (p *Player) setManner(r *macro.Reader) {
	switch r.Accept("NLSFB") {
	case 'N':
		p.sounding = normal
	case 'L':
		p.sounding = legato
	case 'S':
		p.sounding = staccato
	case 'F':
		p.Background = false
	case 'B':
		p.Background = true
	default:
		r.Fail("expected MN, ML, MS, MF or MB")
	}
}

// note returns a note or a rest. It reads any dots that follow, each of which makes it half as long again.
func (p *Player) note(number, length int, r *macro.Reader) Note {
	const quartersInWhole, secondsInMinute, longest = 4, 60, 3600
	seconds := quartersInWhole * secondsInMinute / float64(p.tempo*length)
	for r.Accept(".") != 0 {
		seconds = min(seconds*1.5, longest)
	}
	total := time.Duration(seconds * float64(time.Second))
	if number == rest {
		return Note{Tone: Tone{Duration: total}}
	}

	tone := Tone{
		Hertz:    concertPitch * elementary.Pow(2, float64(number-concertA)/perOctave),
		Duration: time.Duration(float64(total) * p.sounding),
	}
	return Note{Tone: tone, Gap: total - tone.Duration}
}
