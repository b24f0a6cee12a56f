import type { DrumName, InstrumentName, PitchedName } from '../sound/samples.ts'
import type { FormName } from './form.ts'

export interface Note {
  /** From the start of the card. */
  beat: number
  beats: number
  /** MIDI note number; 0 for a drum. */
  pitch: number
  velocity: number
  /** Added to the channel's pan. */
  pan: number
  /** Which rendering of the sound to play. */
  take: number
}

export type PitchedRole = 'lead' | 'second' | 'descant' | 'chords' | 'figure' | 'pad' | 'bass'

export interface Channel {
  /** Dry loudness while the part plays. Drums have none: their level is part of their sound. */
  lufs?: number
  /** -1 is left, 1 is right. */
  pan: number
  reverb: number
  echo: number
}

export interface Part {
  role: PitchedRole | 'kick' | 'drum'
  instrument: InstrumentName
  channel: Channel
  notes: Note[]
}

export interface Room {
  reverbSeconds: number
  echoFeedback: number
  /** How far the pad dips under the kick, 0 to 1. */
  duck: number
}

export interface Score {
  bars: number
  parts: Part[]
  room: Room
}

/** Step patterns (see steps.ts) by drum. */
export type DrumLines = Partial<Record<DrumName, string>>

export interface Groove {
  /** Beats by which every second sixteenth is late. */
  swing: number
  /** Always plays. Its first line is the kick. */
  pulse: DrumLines
  /** Joins once the card is under way. */
  backbeat: DrumLines
  /** Joins in the fullest sections. */
  trimmings: DrumLines
}

/** What the thirteen cards of a suit share. */
export interface Style {
  room: Room
  channels: Record<PitchedRole, Channel>
  /** Reverb and echo sends of the drums other than the kick. */
  drumSends: Pick<Channel, 'reverb' | 'echo'>
  bass: PitchedName
  /** Each ends a section, and is as long as the steps it replaces. */
  fills: DrumLines[]
}

/** One card. Tunes are lead sheets (see lead-sheet.ts) and patterns are steps (see steps.ts). */
export interface Piece {
  form: FormName
  /** The lead plays the call and the answer, and the second voice plays the bridge. */
  voices: [lead: PitchedName, second: PitchedName, pad: PitchedName]
  groove: Groove
  bass: string
  chords: [instrument: PitchedName, pattern: string]
  figure: [instrument: PitchedName, pattern: string]
  /** Four bars. */
  call: string
  /** Two bars that replace the last two of the call and bring it to a cadence. */
  answer: string
  /** Four bars; the shortest form has none. */
  bridge?: string
}
