// Lengths in bars and beats, as cards and messages spell them.
import type { Seconds } from '../units.ts'

export interface Tempo {
  bpm: number
  beatsPerBar: number
}

/** A length that only a tempo turns into seconds */
export interface BarsAndBeats {
  bars: number
  beats: number
}

const FRACTION = String.raw`(?:\d+ )?\d+/[1-9]\d*`
const COUNT = String.raw`(${FRACTION}|\d+(?:\.\d+)?|\.\d+)`
const AND = String.raw`(?:(?:[ ,+&]|and)+(?=[\d.]))?`
const SPELLING = new RegExp(`^(?:${COUNT}[ -]?(?:bars?|measures?)${AND})?(?:${COUNT}[ -]?beats?)?$`)

function readCount(text: string = '0'): number {
  const quotients = text.split(' ').map(part => part.split('/').map(Number))
  return quotients.reduce((sum, [above, below = 1]) => sum + above! / below, 0)
}

/** @param text In lower case, such as "7 bars 2 beats", "2.5 beats" or "7 1/2 bars" */
export function readBarsAndBeats(text: string): BarsAndBeats | undefined {
  const [, bars, beats] = SPELLING.exec(text) ?? []
  return bars || beats ? { bars: readCount(bars), beats: readCount(beats) } : undefined
}

export const beatsToSeconds = (beats: number, { bpm }: Pick<Tempo, 'bpm'>): Seconds => beats * 60 / bpm

export const secondsToBeats = (time: Seconds, { bpm }: Pick<Tempo, 'bpm'>): number => time * bpm / 60

export function inSeconds({ bars, beats }: BarsAndBeats, tempo: Tempo): Seconds {
  return beatsToSeconds(bars * tempo.beatsPerBar + beats, tempo)
}

/** Such as "7 bars 2 beats", to a hundredth of a beat */
export function spellBeats(count: number, { beatsPerBar }: Pick<Tempo, 'beatsPerBar'>): string {
  const hundredths = Math.round(count * 100)
  const bars = Math.floor(hundredths / (100 * beatsPerBar))
  const beats = hundredths % (100 * beatsPerBar) / 100
  const parts: string[] = []
  if (bars) parts.push(bars === 1 ? '1 bar' : `${bars} bars`)
  if (beats || !bars) parts.push(beats === 1 ? '1 beat' : `${beats} beats`)
  return parts.join(' ')
}

export function tempoOf(album?: Partial<Tempo>): Tempo | undefined {
  return album?.bpm ? { bpm: album.bpm, beatsPerBar: album.beatsPerBar ?? 4 } : undefined
}
