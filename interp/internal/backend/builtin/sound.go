package builtin

import (
	"basic/interp/internal/machine/macro"
	"basic/interp/internal/machine/pc"
	"basic/interp/internal/machine/sound"
)

func sounding(name, params string, run func(*Runtime, []value)) *Routine {
	return action(name, params, run).with(NoC | NeedsPacing).costing(yieldCost)
}

func vetTune(a []*value) {
	player := sound.NewPlayer()
	vetMacro(a[0], func(reader *macro.Reader) { player.Play(reader, func(sound.Note) {}) })
}

func vetTone(a []*value) {
	if a[0] != nil && a[1] != nil {
		pc.CheckTone(a[0].Float, a[1].Float)
	}
}

// beep needs no machine where nothing listens but a terminal's bell.
func beep(r *Runtime, _ []value) {
	if r.CanSound() {
		r.PC().Beep()
	} else {
		r.Console.Beep()
	}
}

var soundStatements = []Statement{
	{Names: names("BEEP"), Forms: written(form("BEEP", action("beep", "", beep))), About: "Makes a short sound.", Example: "BEEP"},
	{
		Names: names("SOUND"),
		Forms: written(form("SOUND hertz, ticks", sounding("sound", "ff", func(r *Runtime, a []value) { r.PC().Sound(a[0].Float, a[1].Float) }).vetted(vetTone))),
		About: "Plays a tone of 37 to 32767 hertz, or with 0 a rest. There are 18.2 ticks in a second, and 0 ticks stops the sound. " +
			"When nobody is there to hear it, sound takes no time.",
		Example: "SOUND 440, 2",
	},
	{
		Names: names("PLAY"),
		Forms: written(form("PLAY tune$", sounding("play", "s", func(r *Runtime, a []value) { r.PC().Play(r.macro(a[0])) }).vetted(vetTune))),
		About: "Plays music: the notes A to G, each with an optional # or -, length and dots. O sets the octave, from 0 to 6, and < and > change it; O2 A is 440 hertz. " +
			"L sets the length, where 4 is a quarter note, T the tempo, P rests, and N is a note by number. " +
			"MN, ML and MS play normally, smoothly or sharply. After MB the program goes on while up to 32 notes wait; after MF it does not. X and = are as in DRAW.",
		Example: `PLAY "T240 L16 O3 C E G > C"`,
	},
}

var soundFunctions = []Function{{
	"PLAY", "PLAY(0)", "How many notes are waiting in the background.", "PRINT PLAY(0)",
	forms(routine("notes_waiting", "f", IntegerResult, func(r *Runtime, _ []value) value { return size(r.PC().AskNotes()) }).with(NoC).limited(anyByte).costing(yieldCost)),
}}
