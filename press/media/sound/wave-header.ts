// The bytes in front of a WAV file's samples.
import type { Bytes, Frames } from '../../../core/units.ts'
import { type Format, frameBytes, SAMPLE_BYTES } from './samples.ts'

const FORMAT_TAGS = { whole: 1, float: 3 }
const UNKNOWN_SIZE = 0xFFFF_FFFF
/** Of the chunk in which RF64 has its sizes */
const SIZES_CHUNK: Bytes = 36

const shortWords = (...values: number[]): Buffer => Buffer.from(Uint16Array.from(values).buffer)
export const words = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer)
const longWords = (...values: number[]): Buffer => Buffer.from(BigUint64Array.from(values, BigInt).buffer)

const chunkHeader = (name: string, size: Bytes): Buffer => Buffer.concat([Buffer.from(name), words(size)])

export function waveChunk(name: string, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts)
  return Buffer.concat([chunkHeader(name, body.length), body, Buffer.alloc(body.length % 2)])
}

function formatChunk(format: Format): Buffer {
  const { rate, channels, encoding } = format
  const tag = encoding === 'float32' ? FORMAT_TAGS.float : FORMAT_TAGS.whole
  const size = frameBytes(format)
  const bits = 8 * SAMPLE_BYTES[encoding]
  return waveChunk('fmt ', shortWords(tag, channels), words(rate, rate * size), shortWords(size, bits))
}

/**
 * Past 4 GB it is RF64, which is WAV with longer sizes.
 * @param trailer What will follow the samples
 */
export function waveHeader(format: Format, frames: Frames, trailer: Bytes): Buffer {
  const kind = Buffer.from('WAVE')
  const details = formatChunk(format)
  const dataSize = frames * frameBytes(format)
  const dataHeader = chunkHeader('data', Math.min(dataSize, UNKNOWN_SIZE))
  const size = kind.length + details.length + dataHeader.length + dataSize + trailer
  if (size < UNKNOWN_SIZE) return Buffer.concat([chunkHeader('RIFF', size), kind, details, dataHeader])
  const sizes = waveChunk('ds64', longWords(size + SIZES_CHUNK, dataSize, frames), words(0))
  return Buffer.concat([chunkHeader('RF64', UNKNOWN_SIZE), kind, sizes, details, chunkHeader('data', UNKNOWN_SIZE)])
}
