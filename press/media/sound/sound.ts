// Sound that is read in blocks, so that memory does not grow with its length.
import type { Frames, Seconds } from '../../../core/units.ts'
import type { Pcm } from './pcm.ts'
import { BLOCK_FRAMES } from './samples.ts'

/** One array for each channel. Whoever is given it may keep or change it. */
export type Block = Float32Array[]

/** Gives a stretch in blocks of `BLOCK_FRAMES`, of which the last may be shorter. Each call reads for itself. */
export type Reader<Given> = (from?: Frames, until?: Frames) => Iterable<Given>

export interface Sound {
  rate: number
  /** One for mono, two for stereo */
  channels: number
  /** Exact, at its own rate */
  frames: Frames
  blocks: Reader<Block>
}

/** Frames as they happen to come. They last until the next piece is asked for. */
export interface Piece<Plane> {
  at: Frames
  planes: Plane[]
}

export const lengthOf = ({ frames, rate }: Pick<Sound, 'frames' | 'rate'>): Seconds => frames / rate

/** A reader that leaves out what lies beyond the sound's ends */
export function readerOf<Given>(frames: Frames, read: (from: Frames, until: Frames) => Iterable<Given>): Reader<Given> {
  return (from = 0, until = frames) => {
    const start = Math.max(from, 0)
    const end = Math.min(until, frames)
    return start < end ? read(start, end) : [].values()
  }
}

interface Cut<Plane> {
  silence: (frames: Frames) => Plane[]
  /** How many of a plane's items make one frame */
  frameSize?: number
  blockFrames?: Frames
}

/** Copies a stretch of the pieces into whole blocks. What they leave out is silent. */
export function* recut<Plane extends Float32Array | Buffer>(
  pieces: Iterable<Piece<Plane>>, from: Frames, until: Frames, cut: Cut<Plane>,
): Generator<Plane[]> {
  const { silence, frameSize = 1, blockFrames = BLOCK_FRAMES } = cut
  let start = from
  let end = Math.min(start + blockFrames, until)
  let block = silence(end - start)
  function* advance(): Generator<Plane[]> {
    yield block
    start = end
    end = Math.min(start + blockFrames, until)
    block = silence(end - start)
  }
  for (const { at, planes } of pieces) {
    const pieceEnd = at + planes[0]!.length / frameSize
    while (pieceEnd > start) {
      const first = Math.max(at, start)
      for (const [index, plane] of first < end ? planes.entries() : []) {
        const part = plane.subarray((first - at) * frameSize, (end - at) * frameSize)
        block[index]!.set(part, (first - start) * frameSize)
      }
      if (pieceEnd < end) break
      yield* advance()
      if (start === until) return
    }
  }
  while (start < until) yield* advance()
}

export const silentBlock = (channels: number, frames: Frames): Block =>
  Array.from({ length: channels }, () => new Float32Array(frames))

/** @param piecesOf Gives the stretch that it is asked for, or more. */
export function soundFrom(
  { rate, channels, frames }: Omit<Sound, 'blocks'>,
  piecesOf: (from: Frames, until: Frames) => Iterable<Piece<Float32Array>>,
): Sound {
  const silence = (length: Frames): Block => silentBlock(channels, length)
  const blocks = readerOf(frames, (from, until) => recut(piecesOf(from, until), from, until, { silence }))
  return { rate, channels, frames, blocks }
}

/** Lays blocks end to end, from `at` on. */
export function* placed(blocks: Iterable<Block>, at: Frames): Generator<Piece<Float32Array>> {
  for (const planes of blocks) {
    yield { at, planes }
    at += planes[0]!.length
  }
}

export const soundOf = ({ rate, channels }: Pcm): Sound =>
  soundFrom({ rate, channels: channels.length, frames: channels[0]!.length }, () => placed([channels], 0))

/** A stretch as a sound of its own */
export function partOf({ rate, channels, blocks }: Sound, start: Frames, end: Frames): Sound {
  const frames = end - start
  return { rate, channels, frames, blocks: readerOf(frames, (from, until) => blocks(start + from, start + until)) }
}

/** A short stretch in one piece. What lies beyond the sound's ends is left out. */
export function readStretch(sound: Sound, from: Frames, until: Frames): Pcm {
  const channels = silentBlock(sound.channels, Math.max(0, Math.min(until, sound.frames) - Math.max(from, 0)))
  for (const { at, planes } of placed(sound.blocks(from, until), 0)) {
    for (const [side, plane] of planes.entries()) channels[side]!.set(plane, at)
  }
  return { rate: sound.rate, channels }
}

/** Shows every sample once, with the number of its column, of `count` equal ones. */
export function forEachColumn(
  sound: Sound, count: number, visit: (column: number, samples: Float32Array, from: number, until: number) => void,
): void {
  const startOf = (column: number): Frames => Math.floor(column * sound.frames / count)
  let column = 0
  for (const { at, planes } of placed(sound.blocks(), 0)) {
    const end = at + planes[0]!.length
    for (let from = at; from < end;) {
      while (startOf(column + 1) <= from) column++
      const until = Math.min(startOf(column + 1), end)
      for (const samples of planes) visit(column, samples, from - at, until - at)
      from = until
    }
  }
}
