// ID3v2.4 chapter frames (id3.org/id3v2-chapters-1.0), which Mediabunny writes but does not compose.
import { chunk } from 'lodash-es'
import { type Frames, toSeconds } from '../units.ts'
import type { Plan } from './plan.ts'

const UTF_8 = 3
const NO_FLAGS = [0, 0]
const NO_BYTE_OFFSETS = Array<number>(8).fill(0xFF)
const ORDERED = 1
const TOP_LEVEL = 2
/** A table counts its entries in one byte. */
const LONGEST_TABLE = 255

const bytesOf = (text: string): number[] => [...new TextEncoder().encode(text)]
const terminated = (text: string): number[] => [...bytesOf(text), 0]
const fourBytes = (value: number, bitsEach: 7 | 8): number[] =>
  [3, 2, 1, 0].map(place => value >>> place * bitsEach & (1 << bitsEach) - 1)
const milliseconds = (frame: Frames): number[] => fourBytes(Math.floor(toSeconds(frame * 1000)), 8)

function chapter(id: string, title: string, from: Frames, until: Frames): Uint8Array {
  const text = [UTF_8, ...terminated(title)]
  const titleFrame = [...bytesOf('TIT2'), ...fourBytes(text.length, 7), ...NO_FLAGS, ...text]
  return Uint8Array.from([
    ...terminated(id), ...milliseconds(from), ...milliseconds(until), ...NO_BYTE_OFFSETS, ...titleFrame,
  ])
}

const table = (id: string, flags: number, entries: string[]): Uint8Array =>
  Uint8Array.from([...terminated(id), flags, entries.length, ...entries.flatMap(terminated)])

function tablesOf(chapterIds: string[]): Uint8Array[] {
  if (chapterIds.length <= LONGEST_TABLE) return [table('toc', TOP_LEVEL | ORDERED, chapterIds)]
  const parts = chunk(chapterIds, LONGEST_TABLE).map((entries, index) => ({ id: `toc${index}`, entries }))
  return [
    table('toc', TOP_LEVEL | ORDERED, parts.map(({ id }) => id)),
    ...parts.map(({ id, entries }) => table(id, ORDERED, entries)),
  ]
}

/** The bodies of the frames: one chapter for each card, and the tables that list them. */
export function chapterFrames({ tracks, length }: Plan): Record<'CHAP' | 'CTOC', Uint8Array[]> {
  const ids = tracks.map((_, index) => `ch${index}`)
  return {
    CTOC: tablesOf(ids),
    CHAP: tracks.map(({ card, start }, index) =>
      chapter(ids[index]!, card.title, index && start, tracks[index + 1]?.start ?? length)),
  }
}
