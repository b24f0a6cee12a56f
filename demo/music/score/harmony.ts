// The album is in F major and its relative D minor, without an accidental.
//
// Any card can follow any other because the last bar of each keeps to the pentatonic scale
// F G A C D, and so does the first bar, over a bass that may also be B flat. Those five notes
// hold no semitone and no tritone, so a tail only ever adds colour to the chord it lands on.

/** Pitch classes. As in the key signature, B means B flat. */
export const NOTE_NAMES: Record<string, number> = { C: 0, D: 2, E: 4, F: 5, G: 7, A: 9, B: 10 }

function pitchClasses(names: string): number[] {
  return [...names].map(name => NOTE_NAMES[name]!)
}

const SCALE = pitchClasses('CDEFGAB')
const PENTATONIC = pitchClasses('FGACD')

export interface Chord {
  /** The bass note, G1 to F2. */
  root: number
  /** Sets of four pitch classes for the upper voices, the richest first. */
  colours: number[][]
}

function chord(root: number, ...colours: string[]): Chord {
  return { root, colours: colours.map(pitchClasses) }
}

export const CHORDS: Record<string, Chord> = {
  F: chord(41, 'ACEG', 'ACDG', 'FACG'),
  Gm: chord(31, 'BDFA', 'BDFG', 'CDFA'),
  Am: chord(33, 'ACEG', 'ACDG'),
  Bb: chord(34, 'DFAC', 'BDFC'),
  C: chord(36, 'EGAD', 'CEGD', 'CFGD'),
  Csus: chord(36, 'BDFG', 'CFGD'),
  Dm: chord(38, 'FACE', 'FACG', 'DFAC'),
}

export function inKey(pitch: number): boolean {
  return SCALE.includes(pitch % 12)
}

export function isPentatonic(pitch: number): boolean {
  return PENTATONIC.includes(pitch % 12)
}

/** The note `steps` up the scale, or down if negative. */
export function stepInKey(pitch: number, steps: number): number {
  let result = pitch
  for (let taken = 0; taken < Math.abs(steps); taken++) {
    do result += Math.sign(steps)
    while (!inKey(result))
  }
  return result
}

/** Whether two notes are a semitone or a minor ninth apart, or that and further octaves. */
export function rubs(a: number, b: number): boolean {
  return Math.abs(a - b) % 12 === 1
}

/** Whether two notes would rub if one of them were moved by octaves. */
export function rubsInSomeOctave(a: number, b: number): boolean {
  return [1, 11].includes(Math.abs(a - b) % 12)
}

const LOWEST_VOICE = 53
const HIGHEST_VOICE = 72
const HOME_VOICING = [57, 60, 64, 67]

function voicingsOf(colour: number[]): number[][] {
  let voicings: number[][] = [[]]
  for (const pitchClass of colour) {
    const pitches = [48, 60, 72].map(c => c + pitchClass).filter(pitch =>
      pitch >= LOWEST_VOICE && pitch <= HIGHEST_VOICE)
    voicings = voicings.flatMap(voicing => pitches.map(pitch => [...voicing, pitch]))
  }
  return voicings.map(voicing => voicing.sort((a, b) => a - b))
}

function distance(from: number[], to: number[]): number {
  return from.reduce((sum, pitch, voice) => sum + Math.abs(pitch - to[voice]!), 0)
}

/** Seconds are muddy at the bottom of a chord and sour when they are semitones. */
function roughness(voicing: number[]): number {
  const semitones = voicing.filter(low => voicing.some(high => high > low && rubs(low, high))).length
  return 12 * semitones + (voicing[1]! - voicing[0]! < 3 ? 5 : 0)
}

/** The four voices that move least from `previous`, keep clear of the tune and, at a join, stay pentatonic. */
export function voiceChord({ colours }: Chord, tune: number[], atJoin: boolean, previous = HOME_VOICING): number[] {
  const options = colours
    .filter(colour => !atJoin || colour.every(isPentatonic))
    .flatMap((colour, plainness) => voicingsOf(colour).map((voicing) => {
      // The figure plays the voices an octave up, so that octave counts too.
      const clashes = voicing.filter(voice => tune.some(pitch => rubs(pitch, voice) || rubs(pitch, voice + 12))).length
      const motion = distance(previous, voicing) + distance(HOME_VOICING, voicing) / 2
      return { voicing, cost: motion + roughness(voicing) + 7 * plainness + 30 * clashes }
    }))
  return options.reduce((best, option) => option.cost < best.cost ? option : best).voicing
}
