import { closeSync, openSync, writeFileSync } from 'node:fs'
import { id3Tag } from './id3.ts'
import { type Format, frameBytes, SAMPLE_BYTES } from '../media/sound/samples.ts'
import { creditsText, type Tags } from './tags.ts'

export interface SoundWriter extends Disposable {
  write: (block: Buffer) => void
  finish: () => void
}

export type OpenWriter = (path: string, format: Format, frames: number, tags?: Tags) => SoundWriter

const UNKNOWN_SIZE = 0xFFFF_FFFF

const words = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer)
const longWords = (...values: number[]): Buffer => Buffer.from(BigUint64Array.from(values, BigInt).buffer)

function chunk(name: string, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts)
  return Buffer.concat([Buffer.from(name), words(body.length), body, Buffer.alloc(body.length % 2)])
}

/** Some programs read only INFO, and others only ID3, which alone can hold a picture. */
function tagChunks(tags: Tags): Buffer[] {
  const fields = Object.entries({
    INAM: tags.title,
    IPRD: tags.album,
    IART: tags.artist,
    IPRT: tags.track?.join('/'),
    ICRD: tags.year,
    ICOP: tags.copyright,
    ICMT: creditsText(tags.credits),
    // By the standard this is the "source". FFmpeg passes over ID3 beside INFO, and looks for the code here.
    ISRC: tags.isrc,
  })
  const info = fields.flatMap(([name, text]) => text ? chunk(name, Buffer.from(`${text}\0`)) : [])
  return [chunk('LIST', Buffer.from('INFO'), ...info), chunk('id3 ', id3Tag(tags))]
}

/** Past 4 GB it is RF64, which is WAV with longer sizes. */
export function waveHeader(format: Format, frames: number, trailer: number): Buffer {
  const size = frameBytes(format)
  const dataBytes = frames * frameBytes(format)
  const kind = (format.encoding === 'float32' ? 3 : 1) + (format.channels << 16)
  const formatChunk = chunk('fmt ', words(kind, format.rate, format.rate * size, size + (8 * SAMPLE_BYTES[format.encoding] << 16)))
  const rest = 4 + formatChunk.length + 8 + dataBytes + trailer
  const isLong = rest >= UNKNOWN_SIZE
  const sizes = isLong ? [chunk('ds64', longWords(rest + 36, dataBytes, frames), words(0))] : []
  const [riff, riffSize, dataSize] = isLong ? ['RF64', UNKNOWN_SIZE, UNKNOWN_SIZE] : ['RIFF', rest, dataBytes]
  return Buffer.concat([Buffer.from(riff), words(riffSize), Buffer.from('WAVE'), ...sizes, formatChunk, Buffer.from('data'), words(dataSize)])
}

export const openWav: OpenWriter = (path, format, frames, tags) => {
  const trailer = Buffer.concat([Buffer.alloc(frames * frameBytes(format) % 2), ...tags ? tagChunks(tags) : []])
  const file = openSync(path, 'w')
  const write = (bytes: Buffer): void => writeFileSync(file, bytes)
  write(waveHeader(format, frames, trailer.length))
  return { write, finish: () => write(trailer), [Symbol.dispose]: () => closeSync(file) }
}
