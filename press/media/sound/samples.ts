// Sound as a WAV file holds it: interleaved, little-endian bytes.
import type { Bytes } from '../../../core/units.ts'

/** From coarse to fine */
export const ENCODINGS = ['int16', 'int24', 'int32', 'float32'] as const
export type Encoding = typeof ENCODINGS[number]

export interface Format {
  rate: number
  channels: number
  encoding: Encoding
}

export const BLOCK_FRAMES = 1 << 16

export const SAMPLE_BYTES: Record<Encoding, Bytes> = { int16: 2, int24: 3, int32: 4, float32: 4 }

export const frameBytes = ({ channels, encoding }: Format): Bytes => channels * SAMPLE_BYTES[encoding]

export const fullScaleOf = (encoding: Encoding): number => 2 ** (8 * SAMPLE_BYTES[encoding] - 1)

export const isFiner = (encoding: Encoding, other: Encoding): boolean =>
  ENCODINGS.indexOf(encoding) > ENCODINGS.indexOf(other)

export const greatestCommonDivisor = (a: number, b: number): number => b ? greatestCommonDivisor(b, a % b) : a

export const framesAtRate = (frames: number, from: number, to: number): number => Math.round(frames * to / from)

export const bufferOf = (samples: ArrayBufferView): Buffer =>
  Buffer.from(samples.buffer, samples.byteOffset, samples.byteLength)

/** To add samples to. It is made of −0, since 0 would change a float master's −0 when that is added. */
export const silence = (length: number): Float64Array => new Float64Array(length).fill(-0)

type Adder = (sum: Float32Array | Float64Array, view: DataView, at: Bytes, stride: Bytes) => void

/** A loop for each, since one that asks for the encoding takes twice as long. */
const ADDERS: Record<Encoding, Adder> = {
  int16(sum, view, at, stride) {
    for (let index = 0; index < sum.length; index++, at += stride) sum[index]! += view.getInt16(at, true) * 2 ** -15
  },
  int24(sum, view, at, stride) {
    for (let index = 0; index < sum.length; index++, at += stride) {
      sum[index]! += (view.getInt8(at + 2) << 16 | view.getUint16(at, true)) * 2 ** -23
    }
  },
  int32(sum, view, at, stride) {
    for (let index = 0; index < sum.length; index++, at += stride) sum[index]! += view.getInt32(at, true) * 2 ** -31
  },
  float32(sum, view, at, stride) {
    for (let index = 0; index < sum.length; index++, at += stride) sum[index]! += view.getFloat32(at, true)
  },
}

const viewOf = (bytes: Buffer): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length)

/** One array for each channel, in which full scale is 1 */
export function channelsOf(bytes: Buffer, format: Format): Float32Array[] {
  const { channels, encoding } = format
  const stride = frameBytes(format)
  return Array.from({ length: channels }, (_, side) => {
    const channel = new Float32Array(bytes.length / stride).fill(-0)
    ADDERS[encoding](channel, viewOf(bytes), side * SAMPLE_BYTES[encoding], stride)
    return channel
  })
}

export function interleaved(block: Float32Array[]): Float64Array {
  const sides = block.length
  const samples = new Float64Array(sides * block[0]!.length)
  for (const [side, channel] of block.entries()) {
    for (let frame = 0; frame < channel.length; frame++) samples[frame * sides + side] = channel[frame]!
  }
  return samples
}

/** Adds samples to a sum, in which full scale is 1. */
export function addSamples(sum: Float64Array, bytes: Buffer, encoding: Encoding): void {
  ADDERS[encoding](sum, viewOf(bytes), 0, SAMPLE_BYTES[encoding])
}

export function samplesOf(bytes: Buffer, encoding: Encoding): Float64Array {
  const samples = silence(bytes.length / SAMPLE_BYTES[encoding])
  addSamples(samples, bytes, encoding)
  return samples
}

/** Writes every `stride`th sample of `bytes`, from `first` on. Whole numbers stop at full scale. */
export function putSamples(
  bytes: Buffer, samples: Float32Array | Float64Array, encoding: Encoding, first: number = 0, stride: number = 1,
): void {
  const size = SAMPLE_BYTES[encoding]
  const scale = fullScaleOf(encoding)
  const view = viewOf(bytes)
  for (let index = 0, at = first * size; index < samples.length; index++, at += stride * size) {
    const sample = samples[index]!
    if (encoding === 'float32') {
      view.setFloat32(at, sample, true)
      continue
    }
    const value = Math.max(-scale, Math.min(scale - 1, Math.floor(sample * scale + 0.5)))
    bytes[at] = value
    bytes[at + 1] = value >> 8
    if (size > 2) bytes[at + 2] = value >> 16
    if (size > 3) bytes[at + 3] = value >> 24
  }
}
