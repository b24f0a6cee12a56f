// A card is a row of four-bar sections. Each takes a phrase of the lead sheet and a texture.
import { voiceChord } from './harmony.ts'
import { readLeadSheet } from './lead-sheet.ts'
import type { SheetBar } from './lead-sheet.ts'
import type { Piece } from './types.ts'

export const SECTION_BARS = 4

/** A vamp has the chords of the call, with only hints of its tune. */
export type Phrase = 'vamp' | 'call' | 'answer' | 'bridge'

/**
 * light: pulse, bass and chords. steady: the backbeat and the pad join. full: everyone.
 * floating: kick and chords drop out and leave the pad and the figure over long bass notes.
 */
export type Texture = 'light' | 'steady' | 'full' | 'floating'

// Every form ends on the answer, whose last bar is written for the join.
const FORMS = {
  miniature: [['call', 'steady'], ['answer', 'full']],
  short: [['call', 'steady'], ['bridge', 'floating'], ['answer', 'full']],
  song: [['call', 'light'], ['answer', 'steady'], ['bridge', 'floating'], ['answer', 'full']],
  arch: [['call', 'light'], ['answer', 'steady'], ['bridge', 'full'], ['answer', 'steady']],
  climb: [['vamp', 'light'], ['call', 'steady'], ['bridge', 'full'], ['answer', 'full']],
  clearing: [['vamp', 'steady'], ['call', 'full'], ['bridge', 'floating'], ['answer', 'full']],
  dub: [['call', 'steady'], ['bridge', 'full'], ['vamp', 'floating'], ['answer', 'full']],
  drift: [['call', 'floating'], ['answer', 'light'], ['bridge', 'steady'], ['answer', 'full']],
  long: [['vamp', 'light'], ['call', 'steady'], ['bridge', 'floating'], ['bridge', 'full'], ['answer', 'full']],
} satisfies Record<string, [Phrase, Texture][]>

export type FormName = keyof typeof FORMS

export interface Bar extends SheetBar {
  index: number
  phrase: Phrase
  texture: Texture
  /** The chord's four upper voices, from the bottom. */
  voicing: number[]
  /** The first or the last bar of the card, which sounds together with another card. */
  atJoin: boolean
}

export function layOutBars(piece: Piece): Bar[] {
  const call = readLeadSheet(piece.call)
  const phrases: Record<Phrase, SheetBar[]> = {
    vamp: call,
    call,
    answer: [...call.slice(0, 2), ...readLeadSheet(piece.answer)],
    bridge: piece.bridge ? readLeadSheet(piece.bridge) : [],
  }
  const sections = FORMS[piece.form]
  const bars: Bar[] = []
  for (const [phrase, texture] of sections) {
    for (const { chord, tune } of phrases[phrase]) {
      const index = bars.length
      const atJoin = index === 0 || index === sections.length * SECTION_BARS - 1
      // Short notes off the beat pass too quickly to clash.
      const exposed = tune.filter(({ beat, beats }) => beats > 0.5 || beat % 2 === 0).map(({ pitch }) => pitch)
      const voicing = voiceChord(chord, exposed, atJoin, bars.at(-1)?.voicing)
      bars.push({ chord, tune, index, phrase, texture, voicing, atJoin })
    }
  }
  return bars
}

export function endsSection({ index }: Bar): boolean {
  return index % SECTION_BARS === SECTION_BARS - 1
}
