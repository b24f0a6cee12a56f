import type { DrumName } from '../sound/samples.ts'
import { endsSection, SECTION_BARS } from './form.ts'
import type { Bar } from './form.ts'
import { noteAt, stepsInBar, stepsToBarLine, STRENGTHS } from './steps.ts'
import type { Step } from './steps.ts'
import type { DrumLines, Groove, Note, Part, Style } from './types.ts'

type Stroke = Step & { drum: DrumName }

const PANS: Partial<Record<DrumName, number>> = {
  hat: 0.3, openHat: 0.3, shaker: -0.4, tambourine: -0.5, lowConga: -0.3, highConga: 0.4,
  woodBlock: 0.5, anvil: -0.45, drip: -0.55, cymbal: -0.3, swell: 0.2, rim: -0.1,
}
/** Strokes take turns among this many renderings, so that a run of them does not sound like one sample. */
const TAKES = 3
/** Longer than any drum rings. */
const RING_BEATS = 8

function strokesOf(lines: DrumLines, read: (pattern: string) => Step[]): Stroke[] {
  return (Object.entries(lines) as [DrumName, string][]).flatMap(([drum, pattern]) =>
    read(pattern).map(step => ({ ...step, drum })))
}

function kickOf(groove: Groove): DrumName {
  return Object.keys(groove.pulse)[0] as DrumName
}

function grooveStrokes(groove: Groove, { index, texture }: Bar): Stroke[] {
  const { pulse, backbeat, trimmings } = groove
  const layers = {
    floating: [pulse], light: [pulse], steady: [pulse, backbeat], full: [pulse, backbeat, trimmings],
  }[texture]
  const strokes = layers.flatMap(lines => strokesOf(lines, pattern => stepsInBar(pattern, index)))
  if (texture !== 'floating') return strokes
  // The kick only marks the start of a floating section.
  return strokes.filter(({ drum, beat }) => drum !== kickOf(groove) || (beat === 0 && index % SECTION_BARS === 0))
}

/** The fill takes over from the backbeat, while the pulse plays through. */
function withFill(strokes: Stroke[], fill: DrumLines, groove: Groove): Stroke[] {
  const filling = strokesOf(fill, stepsToBarLine)
  const start = Math.min(...filling.map(({ beat }) => beat))
  return [...strokes.filter(({ drum, beat }) => beat < start || (drum in groove.pulse && !(drum in fill))), ...filling]
}

/** A swell leads into a change to the full band, and a cymbal marks it. */
function markers(bar: Bar, bars: Bar[]): Stroke[] {
  const lifts = (index: number): boolean =>
    index > 0 && bars[index]?.texture === 'full' && bars[index - 1]?.texture !== 'full'
  const drum = lifts(bar.index) ? 'cymbal' : lifts(bar.index + 1) ? 'swell' : undefined
  return drum ? [{ drum, symbol: 'X', beat: 0, beats: 1 }] : []
}

/** `firstFill` picks where the card starts among the suit's fills. */
export function drumParts(groove: Groove, style: Style, bars: Bar[], firstFill: number): Part[] {
  const notesByDrum = new Map<DrumName, Note[]>()
  for (const bar of bars) {
    let strokes = grooveStrokes(groove, bar)
    if (endsSection(bar) && bars[bar.index + 1]?.texture !== 'floating') {
      const fill = style.fills[(firstFill + Math.floor(bar.index / SECTION_BARS)) % style.fills.length]!
      strokes = withFill(strokes, fill, groove)
    }
    for (const { drum, symbol, beat } of [...strokes, ...markers(bar, bars)]) {
      const notes = notesByDrum.get(drum) ?? []
      const note = noteAt(bar.index, { beat, beats: RING_BEATS }, 0, STRENGTHS[symbol]!)
      notes.push({ ...note, take: notes.length % TAKES })
      notesByDrum.set(drum, notes)
    }
  }
  return [...notesByDrum].map(([instrument, notes]): Part => instrument === kickOf(groove)
    ? { role: 'kick', instrument, notes, channel: { pan: 0, reverb: 0, echo: 0 } }
    : { role: 'drum', instrument, notes, channel: { pan: PANS[instrument] ?? 0, ...style.drumSends } })
}
