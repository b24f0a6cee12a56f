// Mixes masters block by block.
import type { Frames } from '../../core/units.ts'
import { release } from '../media/sound/release.ts'
import { addSamples, BLOCK_FRAMES, type Format, samplesOf, silence } from '../media/sound/samples.ts'
import type { Report } from '../system/problems.ts'
import { Block } from './block.ts'
import { type Feed, feedOf } from './master.ts'
import type { Mix, Track } from './plan.ts'

/** What one master gives to a block */
interface Share {
  format: Format
  pieces: Buffer[]
}

function addToBothSides(sum: Float64Array, mono: Float64Array): void {
  for (let index = 0; index < sum.length; index++) sum[index]! += mono[index >> 1]!
}

function blockOf(shares: Share[], format: Format, frames: Frames): Block {
  const only = shares.length === 1 ? shares[0] : undefined
  if (only?.format.channels === format.channels && only.format.encoding === format.encoding) {
    return new Block(format, only.pieces)
  }
  const sum = silence(frames * format.channels)
  for (const { format: { channels, encoding }, pieces } of shares) {
    const bytes = Buffer.concat(pieces)
    if (channels === format.channels) addSamples(sum, bytes, encoding)
    else addToBothSides(sum, samplesOf(bytes, encoding))
    release(bytes)
  }
  return new Block(format, sum)
}

/** A master may prove damaged only as it is read. */
async function shareOf(track: Track, feed: Feed, frames: Frames, report: Report): Promise<Share> {
  const pieces = await report.attempt({ file: track.card.source.master.file }, () => feed.take(frames))
  report.throwIfFailed()
  return { format: feed.format, pieces: pieces! }
}

/** Where only one master sounds, its bytes are passed on untouched. No block spans the edge of a master. */
export async function* mixBlocks({ format, tracks, length }: Mix, report: Report): AsyncGenerator<Block> {
  const waiting = tracks.toSorted((a, b) => a.first - b.first)
  const sounding = new Map<Track, Feed>()
  const endOf = (track: Track): Frames => track.first + sounding.get(track)!.frames
  try {
    for (let now = 0; now < length;) {
      while (waiting[0] && waiting[0].first <= now) {
        const track = waiting.shift()!
        sounding.set(track, await feedOf(track, format))
      }
      const nextStart = waiting[0]?.first ?? length
      const until = Math.min(length, now + BLOCK_FRAMES, nextStart, ...sounding.keys().map(endOf))
      const shares: Share[] = []
      for (const [track, feed] of sounding) {
        shares.push(await shareOf(track, feed, until - now, report))
        if (endOf(track) > until) continue
        sounding.delete(track)
        feed[Symbol.dispose]()
      }
      yield blockOf(shares, format, until - now)
      now = until
    }
  }
  finally {
    for (const feed of sounding.values()) feed[Symbol.dispose]()
  }
}
