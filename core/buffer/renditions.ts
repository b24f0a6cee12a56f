import type { Rendition, SoundFormat } from '../album/pressed.ts'
import { SWITCH_DOWN_BELOW, SWITCH_UP_ABOVE } from '../config.ts'
import type { Frames } from '../units.ts'
import type { Streams } from './store.ts'
import type { Stream } from './stream.ts'

/** `auto` follows the link. `low` saves data, and `best` is for a download, which can wait. */
export type Quality = 'auto' | 'low' | 'best'

/** Each is the fallback for the one before. */
const ON_A_GOOD_LINK: Rendition[] = ['opus', 'mp3', 'opusLow', 'mp3Low']
const ON_A_SLOW_LINK: Rendition[] = ['opusLow', 'opus', 'mp3Low', 'mp3']

/** Chooses the rendition for each request. */
export class RenditionPicker {
  quality: Quality = 'auto'
  #isLinkSlow = false

  /** True while data is scarce, by the link or by the listener's choice */
  get prefersLow(): boolean {
    return this.quality === 'low' || (this.quality === 'auto' && this.#isLinkSlow)
  }

  /** @param headroom The link's speed, in multiples of the best rate of the card that is needed soonest. */
  judgeLink(headroom: number): void {
    this.#isLinkSlow = headroom < (this.#isLinkSlow ? SWITCH_UP_ABOVE : SWITCH_DOWN_BELOW)
  }

  /** The streams that may serve a card from a frame on, the best choice first. */
  rank(streams: Streams, from: Frames, formats: SoundFormat[]): Stream[] {
    const ranked = (this.prefersLow ? ON_A_SLOW_LINK : ON_A_GOOD_LINK)
      .flatMap(rendition => streams.filter(stream => stream.rendition === rendition && formats.includes(stream.format)))
    // Where a host ignores ranges, a change in mid-card means fetching the other file from its start.
    const chunk = streams[0].firstChunkFor(from)
    const begun = ranked.find(({ file, held }) => file.ignoresRange && held.has(chunk))
    if (!begun) return ranked
    const isWorthIt = ({ size }: Stream): boolean => size < begun.size - begun.offsetOf(chunk)
    // Save data alone waits for the next card, since the sound in hand might run out first.
    return [...new Set([...this.#isLinkSlow ? ranked.filter(isWorthIt) : [], begun, ...ranked])]
  }
}
