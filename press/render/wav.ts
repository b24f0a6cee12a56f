import { closeSync, openSync, writeFileSync } from 'node:fs'
import { id3Tag } from './id3.ts'
import { type Format, frameBytes } from '../media/sound/samples.ts'
import { waveChunk, waveHeader } from '../media/sound/wave-header.ts'
import { creditsText, type Tags } from './tags.ts'

export interface SoundWriter extends Disposable {
  write: (block: Buffer) => void
  finish: () => void
}

export type OpenWriter = (path: string, format: Format, frames: number, tags?: Tags) => SoundWriter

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
  const info = fields.flatMap(([name, text]) => text ? waveChunk(name, Buffer.from(`${text}\0`)) : [])
  return [waveChunk('LIST', Buffer.from('INFO'), ...info), waveChunk('id3 ', id3Tag(tags))]
}

export const openWav: OpenWriter = (path, format, frames, tags) => {
  const trailer = Buffer.concat([Buffer.alloc(frames * frameBytes(format) % 2), ...tags ? tagChunks(tags) : []])
  const file = openSync(path, 'w')
  const write = (bytes: Buffer): void => writeFileSync(file, bytes)
  write(waveHeader(format, frames, trailer.length))
  return { write, finish: () => write(trailer), [Symbol.dispose]: () => closeSync(file) }
}
