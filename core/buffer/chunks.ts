// A published file is one continuous encode. Its index divides it into chunks of equal time, at whole packets.
// Frames here count from the start of the master, which is a pickup before a card's own first frame.
import { type Card, type ChunkIndex, PADDING_FRAMES, type SoundFormat } from '../album/pressed.ts'
import { type Bytes, type Frames, toFrames } from '../units.ts'
import { mp3 } from './mp3.ts'
import { ogg } from './ogg.ts'

export type Data = Uint8Array<ArrayBuffer>

export interface Container {
  /** Where the sound begins in a whole file */
  headerLength: (file: Data) => Bytes
  /** Measures the Ogg page or MP3 frame that starts here. Undefined if it is damaged. */
  unitAt: (data: Data, at: Bytes) => { bytes: Bytes, frames: Frames } | undefined
  /** Makes a file of its own from a run of whole units. It may write into them. */
  wrap: (units: Data) => Data[]
}

export const CONTAINERS: Record<SoundFormat, Container> = { opus: ogg, mp3 }

/** 0.6 s: three Ogg pages of ten packets, or 25 MP3 frames. */
export const CHUNK: Frames = 28_800
/**
 * A decoder that starts in mid-stream needs time to settle. This is enough after a jump, where nothing has to match.
 * Where one slice meets another, the run-in comes to most of a chunk.
 */
const SHORTEST_RUN_IN: Frames = 4800
/** After this, a decoder gives the same samples as for the whole file, to −120 dB. */
export const FULL_RUN_IN: Frames = 19_200
/** A decoder's output lags its input, by less than this. */
const HELD_BACK: Frames = 3600

/** From its downbeat, with its tail. One more, since a start between two frames may be rounded up. */
export const soundLength = ({ duration, tail }: Card): Frames => Math.ceil(toFrames(duration + tail)) + 1

/** Where the decoded sound of a run begins, if the decoder adds no delay */
export const startOfChunk = (chunk: number): Frames => chunk * CHUNK - PADDING_FRAMES

/** A run that starts with this chunk can play from the frame. */
export const firstChunkFor = (frame: Frames): number => Math.floor((frame + PADDING_FRAMES - SHORTEST_RUN_IN) / CHUNK)

/** How far a run can play that ends before this chunk */
export const reachBefore = (chunk: number): Frames => startOfChunk(chunk) - HELD_BACK

/** A run that ends before this chunk can play up to the frame. */
export const endChunkFor = (frame: Frames): number => Math.ceil((frame + PADDING_FRAMES + HELD_BACK) / CHUNK)

/** How long some pages or frames play. Undefined unless all of them are whole. */
function framesIn(data: Data, format: SoundFormat): Frames | undefined {
  let at: Bytes = 0
  let frames: Frames = 0
  while (at < data.length) {
    const unit = CONTAINERS[format].unitAt(data, at)
    if (!unit) return undefined
    at += unit.bytes
    frames += unit.frames
  }
  return at === data.length ? frames : undefined
}

export const isWholeUnits = (data: Data, format: SoundFormat): boolean => framesIn(data, format) !== undefined

/** The length of the chunk that the data starts with. Undefined if that is damaged, or not all there. */
export function firstChunkIn(data: Data, format: SoundFormat): Bytes | undefined {
  let at: Bytes = 0
  let frames: Frames = 0
  while (frames < CHUNK) {
    const unit = CONTAINERS[format].unitAt(data, at)
    if (!unit) return undefined
    at += unit.bytes
    frames += unit.frames
  }
  return frames === CHUNK && at <= data.length ? at : undefined
}

/** The same, for data that ends with its file. A file's last chunk may be short. */
export const firstChunkInRest = (data: Data, format: SoundFormat): Bytes | undefined =>
  firstChunkIn(data, format) ?? ((framesIn(data, format) ?? Infinity) < CHUNK ? data.length : undefined)

export function indexChunks(file: Data, format: SoundFormat): ChunkIndex {
  const index: ChunkIndex = [CONTAINERS[format].headerLength(file)]
  for (let [at] = index; at < file.length;) {
    const length = firstChunkInRest(file.subarray(at), format)
    if (!length) throw new Error(`No chunk of this ${format} file starts at byte ${at}`)
    index.push(length)
    at += length
  }
  return index
}

export function concat(parts: Data[]): Data {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0))
  let at = 0
  for (const part of parts) {
    whole.set(part, at)
    at += part.length
  }
  return whole
}
