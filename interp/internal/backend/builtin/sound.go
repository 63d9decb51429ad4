package builtin

import (
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/machine/macro"
	"basic/interp/internal/machine/pc"
	"basic/interp/internal/machine/sound"
)

var soundStatements = []Statement{
	{
		Names:   []string{"BEEP"},
		Forms:   []*Form{form("BEEP", beep)},
		About:   "Makes a short sound.",
		Example: "BEEP",
	},
	{
		Names: []string{"SOUND"},
		Forms: []*Form{form("SOUND hertz, ticks", playTone)},
		About: "Plays a tone of 37 to 32767 hertz, or with 0 a rest. There are 18.2 ticks in a second, and 0 " +
			"ticks stops the sound. When nobody is there to hear it, sound takes no time.",
		Example: "SOUND 440, 2",
	},
	{
		Names: []string{"PLAY"},
		Forms: []*Form{form("PLAY tune$", playTune)},
		About: "Plays music: the notes A to G, each with an optional # or -, length and dots. O sets the octave, " +
			"from 0 to 6, and < and > change it; O2 A is 440 hertz. L sets the length, where 4 is a quarter " +
			"note, T the tempo, P rests, and N is a note by number. MN, ML and MS play normally, smoothly or " +
			"sharply. After MB the program goes on while up to 32 notes wait; after MF it does not. X and = " +
			"are as in DRAW.",
		Example: `PLAY "T240 L16 O3 C E G > C"`,
	},
}

var soundFunctions = []Function{
	{
		Keyword: "PLAY",
		Usage:   "PLAY(0)",
		About:   "How many notes are waiting in the background.",
		Example: "PRINT PLAY(0)",
		Forms:   []*Routine{notesWaiting},
	},
}

var beep = &Routine{
	Name: "beep",
	Run:  action(runBeep),
}

func runBeep(r *Runtime, _ []value) {
	// Where no sound can be played, the terminal's bell does, and the simulated PC need not start.
	if r.CanSound() {
		r.PC().Beep()
	} else {
		r.Console.Beep()
	}
}

var playTone = &Routine{
	Name:   "sound",
	Params: []Param{Float, Float},
	Traits: NoC | NeedsPacing,
	Cost:   yieldCost,
	Vet:    vetTone,
	Run:    action(runPlayTone),
}

func runPlayTone(r *Runtime, args []value) {
	hertz := args[0].Float
	ticks := args[1].Float
	r.PC().Sound(hertz, ticks)
}

func vetTone(constants []*value) {
	hertz, ticks := constants[0], constants[1]
	if hertz != nil && ticks != nil {
		pc.CheckTone(hertz.Float, ticks.Float)
	}
}

var playTune = &Routine{
	Name:   "play",
	Params: []Param{Text},
	Traits: NoC | NeedsPacing | NamesVariables,
	Cost:   yieldCost,
	Vet:    vetTune,
	Run:    action(runPlayTune),
}

func runPlayTune(r *Runtime, args []value) {
	tune := args[0].Text
	r.PC().Play(r.macroReader(tune))
}

func vetTune(constants []*value) {
	player := sound.NewPlayer()
	discard := func(sound.Note) {}
	vetMacro(constants[0], func(reader *macro.Reader) { player.Play(reader, discard) })
}

var notesWaiting = &Routine{
	Name:   "notes_waiting",
	Params: []Param{Float},
	Result: IntegerResult,
	Limits: []ir.Range{anyByte},
	Traits: NoC,
	Cost:   yieldCost,
	Run:    runNotesWaiting,
}

func runNotesWaiting(r *Runtime, _ []value) value {
	return wholeInt(r.PC().AskNotes())
}
