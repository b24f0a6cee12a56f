// Masters as people have them, made from a tone.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { encode } from './encode.ts'
import { scratchFolder } from './album.ts'
import { RATE, render, toneAt } from './signals.ts'

export const bytes = (...parts) => Buffer.concat(parts.map(part => typeof part === 'string' ? Buffer.from(part, 'latin1') : Buffer.from(part)))

export function encoded(codec, container, samples = render(1, toneAt), rate = RATE) {
  const path = join(scratchFolder(), 'master')
  encode({ rate, channels: [samples] }, { codec, container, bitsPerSecond: 128_000 }, path)
  return readFileSync(path)
}

/** @param frames Each body starts with its encoding: 0 for Latin-1, and 3 for UTF-8. */
export function id3(frames, { hasFooter = false } = {}) {
  const size = ({ length }) => [21, 14, 7, 0].map(shift => length >> shift & 127)
  const body = bytes(...Object.entries(frames).map(([name, content]) => bytes(name, size(content), [0, 0], content)))
  const header = mark => bytes(mark, [4, 0, hasFooter ? 0x10 : 0], size(body))
  return bytes(header('ID3'), body, hasFooter ? header('3DI') : '')
}

export const inUtf8 = text => Buffer.from(`\x03${text}`)

export const ID3V1 = 'TAG'.padEnd(128, '\0')
export const LYRICS3 = (body => `${body}${String(body.length).padStart(6, '0')}LYRICS200`)(`LYRICSBEGINLYR00600${'la '.repeat(200)}`)

export function apeTag(key, value) {
  const item = bytes(new Uint8Array(Uint32Array.of(value.length, 0).buffer), `${key}\0${value}`)
  const edge = flags => bytes('APETAGEX', new Uint8Array(Uint32Array.of(2000, item.length + 32, 1, flags, 0, 0).buffer))
  return bytes(edge(0xA0000000), item, edge(0x80000000))
}

export const words32 = (...values) => Buffer.from(Uint32Array.from(values).buffer)

export const riffChunk = (name, ...parts) => bytes(name, words32(bytes(...parts).length), ...parts, Buffer.alloc(bytes(...parts).length % 2))

/** A WAV file with more chunks after its sound */
export function withChunks(wav, ...chunks) {
  const file = bytes(wav, Buffer.alloc(wav.length % 2), ...chunks)
  file.writeUInt32LE(file.length - 8, 4)
  return file
}
