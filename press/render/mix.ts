// Mixes masters block by block.
import type { Report } from '../problems.ts'
import { type OpenMaster, openMaster } from './master.ts'
import { noteOverload, type Overload } from './overloads.ts'
import type { Mix, Track } from './plan.ts'
import { addSamples, BLOCK_FRAMES, frameBytes, putSamples } from './samples.ts'

/** Where only one master sounds, its bytes are passed on untouched. No block spans the edge of a master. */
export async function* mixBlocks(mix: Mix, report: Report, overloads: Overload[]): AsyncGenerator<Buffer> {
  const { format, tracks, length } = mix
  const open = new Map<Track, OpenMaster>()
  const endOf = (track: Track): number => track.first + open.get(track)!.frames
  const note = (tracks: Track[], peak: number, frame: number): void =>
    noteOverload(overloads, { tracks, peak, time: frame / format.rate })
  const waiting = tracks.toSorted((a, b) => a.first - b.first)
  try {
    for (let now = 0; now < length;) {
      while (waiting[0] && waiting[0].first <= now) {
        const track = waiting.shift()!
        const master = await report.attempt({ file: track.card.source.master.file }, () => openMaster(track, mix))
        report.throwIfFailed()
        open.set(track, master!)
        if (master!.overload) note([track], master!.overload.peak, now + master!.overload.frame)
      }
      const edges = [...open.keys()].map(endOf)
      const until = Math.min(length, now + BLOCK_FRAMES, waiting[0]?.first ?? Infinity, ...edges.filter(edge => edge > now))
      const parts = [...open].map(([{ first }, master]) => master.read(now - first, until - now))
      if (parts.length === 1) {
        yield parts[0]!
      }
      else {
        const sum = new Float64Array((until - now) * format.channels)
        const block = Buffer.allocUnsafe((until - now) * frameBytes(format))
        for (const part of parts) addSamples(sum, part, format.encoding)
        const { peak, index } = putSamples(block, sum, format.encoding)
        if (peak > 1) note([...open.keys()], peak, now + Math.floor(index / format.channels))
        yield block
      }
      now = until
      for (const [track, master] of open) if (endOf(track) <= now && open.delete(track)) master[Symbol.dispose]()
    }
  }
  finally {
    for (const master of open.values()) master[Symbol.dispose]()
  }
}
