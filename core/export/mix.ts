import type { Card } from '../album/pressed.ts'
import { FADE, type Sound } from '../sound/stage.ts'
import { type Frames, toFrames } from '../units.ts'
import type { Plan, Track } from './plan.ts'

export type Block = [left: Float32Array<ArrayBuffer>, right: Float32Array<ArrayBuffer>]

interface Loaded {
  track: Track
  sound: Sound
}

/** Short enough to be mixed between two frames of the page. */
const BLOCK: Frames = toFrames(2)
/** The next card loads while this much is encoded. Any sooner, and two long cards would be held for long. */
const LOAD_AHEAD: Frames = toFrames(60)

const firstFrameOf = ({ start, fadesIn }: Track): Frames => fadesIn ? start - FADE : start
const silentFrom = ({ end, fadesOut }: Track): Frames => fadesOut ? end + FADE : end

function addTo(block: Block, blockStart: Frames, { track, sound: { buffer, head } }: Loaded): void {
  const { start, end } = track
  const from = Math.max(blockStart, firstFrameOf(track))
  const until = Math.min(blockStart + block[0].length, silentFrom(track), start - head + buffer.length)
  block.forEach((mixed, side) => {
    // A mono card plays on both sides.
    const samples = buffer.getChannelData(Math.min(side, buffer.numberOfChannels - 1))
    for (let frame = from; frame < until; frame++) {
      const gain = frame < start ? 1 - (start - frame) / FADE : frame < end ? 1 : 1 - (frame - end) / FADE
      mixed[frame - blockStart]! += gain * samples[head + frame - start]!
    }
  })
}

/** The recording, block by block. It holds only the cards that sound in a block, and the one after them. */
export async function* mix({ tracks, length }: Plan, load: (card: Card) => Promise<Sound>): AsyncGenerator<Block> {
  const waiting = [...tracks]
  const sounding = new Set<Loaded>()
  let coming: Promise<Sound> | undefined
  try {
    for (let from = 0; from < length; from += BLOCK) {
      const until = Math.min(from + BLOCK, length)
      while (waiting[0] && firstFrameOf(waiting[0]) < until + LOAD_AHEAD) {
        coming ??= load(waiting[0].card)
        // A failure is thrown when the card's turn comes.
        coming.catch(() => {})
        if (firstFrameOf(waiting[0]) >= until) break
        sounding.add({ sound: await coming, track: waiting.shift()! })
        coming = undefined
      }
      const block: Block = [new Float32Array(until - from), new Float32Array(until - from)]
      for (const loaded of sounding) {
        addTo(block, from, loaded)
        if (silentFrom(loaded.track) > until) continue
        sounding.delete(loaded)
        loaded.sound.free()
      }
      yield block
    }
  }
  finally {
    for (const { sound } of sounding) sound.free()
    coming?.then(sound => sound.free(), () => {})
  }
}
