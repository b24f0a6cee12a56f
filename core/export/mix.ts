import type { Slice, Span } from '../buffer/buffer.ts'
import { FADE, FETCH_AHEAD } from '../config.ts'
import { type Frames, toFrames } from '../units.ts'
import type { Plan, Track } from './plan.ts'
import type { SliceReader } from './reader.ts'

export type Block = [left: Float32Array<ArrayBuffer>, right: Float32Array<ArrayBuffer>]

/** Short enough to be mixed between two frames of the page. */
const BLOCK: Frames = toFrames(2)

const firstFrameOf = ({ first, fadesIn }: Track): Frames => fadesIn ? first - FADE : first
const silentFrom = ({ end, fadesOut }: Track): Frames => fadesOut ? end + FADE : end
/** The fades lie in the padding, which comes with the card's first and last frames. */
const frameInCard = ({ first, start, end }: Track, frame: Frames): Frames =>
  Math.max(first, Math.min(frame, end - 1)) - start

function spanOf(track: Track, now: Frames): Span {
  const { card, first, start } = track
  return { card, from: frameInCard(track, now), until: now + FETCH_AHEAD - start, due: Math.max(0, first - now) }
}

/** Adds a slice to the block, from one of the recording's frames to another. */
function add(block: Block, blockStart: Frames, track: Track, slice: Slice, from: Frames, until: Frames): void {
  const { first, start, end } = track
  block.forEach((mixed, side) => {
    // A mono card plays on both sides.
    const samples = slice.samples.getChannelData(Math.min(side, slice.samples.numberOfChannels - 1))
    for (let frame = from; frame < until; frame++) {
      const gain = frame < first ? 1 - (first - frame) / FADE : frame < end ? 1 : 1 - (frame - end) / FADE
      mixed[frame - blockStart] = (mixed[frame - blockStart] ?? 0) + gain * (samples[slice.origin + frame - start] ?? 0)
    }
  })
}

/** The recording, block by block. It wants only the sound that is near, as live play does. */
export async function* mix({ tracks, length }: Plan, reader: SliceReader): AsyncGenerator<Block> {
  try {
    for (let now = 0; now < length; now += BLOCK) {
      const blockEnd = Math.min(now + BLOCK, length)
      const near = tracks.filter(track => silentFrom(track) > now && track.first < now + FETCH_AHEAD)
      reader.want(near.map(track => spanOf(track, now)))
      const block: Block = [new Float32Array(blockEnd - now), new Float32Array(blockEnd - now)]
      for (const track of near) {
        const end = Math.min(blockEnd, silentFrom(track))
        for (let from = Math.max(now, firstFrameOf(track)); from < end;) {
          const slice = await reader.sliceAt(track.card, frameInCard(track, from))
          const until = track.start + slice.until < track.end ? Math.min(end, track.start + slice.until) : end
          add(block, now, track, slice, from, until)
          from = until
        }
      }
      yield block
    }
  }
  finally {
    reader.want([])
  }
}
