// Mixes masters block by block.
import type { Report } from '../system/problems.ts'
import { Block } from './block.ts'
import { type OpenMaster, openMaster } from './master.ts'
import type { Mix, Track } from './plan.ts'
import { BLOCK_FRAMES, type Format, silence } from '../media/sound/samples.ts'

function blockOf(open: Map<Track, OpenMaster>, format: Format, from: number, frames: number): Block {
  const parts = [...open].map(([{ first }, master]) => ({ master, offset: from - first }))
  const own = parts.length === 1 && parts[0]!.master.copy?.(parts[0]!.offset, frames)
  if (own) return new Block(format, own)
  const sum = silence(frames * format.channels)
  for (const { master, offset } of parts) master.addTo(sum, offset)
  return new Block(format, sum)
}

/** Where only one master sounds, its bytes are passed on untouched. No block spans the edge of a master. */
export async function* mixBlocks(mix: Mix, report: Report): AsyncGenerator<Block> {
  const { format, tracks, length } = mix
  const open = new Map<Track, OpenMaster>()
  const endOf = (track: Track): number => track.first + open.get(track)!.frames
  const waiting = tracks.toSorted((a, b) => a.first - b.first)
  try {
    for (let now = 0; now < length;) {
      while (waiting[0] && waiting[0].first <= now) {
        const track = waiting.shift()!
        const master = await report.attempt({ file: track.card.source.master.file }, () => openMaster(track, format))
        report.throwIfFailed()
        open.set(track, master!)
      }
      const edges = [waiting[0]?.first ?? Infinity, ...[...open.keys()].map(endOf)]
      const until = Math.min(length, now + BLOCK_FRAMES, ...edges.filter(edge => edge > now))
      yield blockOf(open, format, now, until - now)
      now = until
      for (const [track, master] of open) if (endOf(track) <= now && open.delete(track)) master[Symbol.dispose]()
    }
  }
  finally {
    for (const master of open.values()) master[Symbol.dispose]()
  }
}
