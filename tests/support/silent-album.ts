// Cards whose files have the real sizes and framing, and no sound. Each chunk says which one it is.
import { memoize, range } from 'lodash-es'
import { PADDING_FRAMES } from '../../core/album/pressed.ts'
import { CHUNK, concat } from '../../core/buffer/chunks.ts'
import { ogg } from '../../core/buffer/ogg.ts'
import { RATE } from './signals.ts'

/** As two Ogg pages, of one segment each */
const HEADER_PAGE = Uint8Array.from({ length: 50 }, (_, at) => ({ 26: 1, 27: 22 })[at] ?? 0)
const HEADER = 2 * HEADER_PAGE.length
/** 128, 192, 48 and 64 kbit/s */
const CHUNK_BYTES = { opus: 9600, mp3: 14_400, opusLow: 3600, mp3Low: 4800 }
const EXTENSIONS = { opus: 'opus', mp3: 'mp3', opusLow: 'low.opus', mp3Low: 'low.mp3' }

const chunkOf = memoize((rendition, card, chunk) => {
  const data = new Uint8Array(CHUNK_BYTES[rendition])
  new DataView(data.buffer).setUint32(data.length - 4, card << 16 | chunk)
  if (rendition.startsWith('mp3')) {
    const rate = rendition === 'mp3' ? 0xB4 : 0x54
    for (let at = 0; at < data.length; at += data.length / 25) data.set([0xFF, 0xFB, rate], at)
    return data
  }
  // One page of 30 packets. The first is as long as it takes.
  const full = Math.floor((data.length - 57) / 256)
  data.set(new TextEncoder().encode('OggS'))
  data.set([full + 30, ...Array(full).fill(255), data.length - 57 - 256 * full], 26)
  return ogg.wrap(data).at(-1)
}, (...key) => key.join())

const fileOf = memoize((url) => {
  const [, card, chunks, extension] = /card-(\d+)\.(\d+)\.(.*)/.exec(url)
  const rendition = Object.keys(EXTENSIONS).find(rendition => EXTENSIONS[rendition] === extension)
  return concat([HEADER_PAGE, HEADER_PAGE, ...range(Number(chunks)).map(chunk => chunkOf(rendition, Number(card), chunk))])
})

export const silentFileAt = url => fileOf(url)

export function silentCard(number, duration, tail = 0, pickup = 0) {
  const chunks = Math.ceil(((pickup + duration + tail) * RATE + 2 * PADDING_FRAMES + 1105) / CHUNK)
  const forEach = valueOf => Object.fromEntries(Object.keys(EXTENSIONS).map(rendition => [rendition, valueOf(rendition)]))
  const card = {
    slug: `card-${number}`, title: `Card ${number}`, duration, tail, ...pickup && { pickup },
    sound: forEach(rendition => `card-${number}.${chunks}.${EXTENSIONS[rendition]}`),
  }
  // Not enumerable, which keeps it out of a failed test's report.
  return Object.defineProperty(card, 'index', { value: forEach(rendition => [HEADER, ...Array(chunks).fill(CHUNK_BYTES[rendition])]) })
}

/**
 * Decodes such files, and keeps count of what it has given out.
 * @param samplesOf Adds to a decoded run, given its card's number and the frame of that card at which it starts.
 */
export function silentDecoder({ decodeMs = () => 0, delay = 0, samplesOf = () => ({}) } = {}) {
  const decoder = {
    held: new Set(),
    formats: () => ['opus', 'mp3'],
    probe: async () => delay,
    async decode(_, chunks) {
      const label = new DataView(chunks[0].buffer).getUint32(chunks[0].length - 4)
      const number = label >> 16
      const start = (label & 0xFFFF) * CHUNK - PADDING_FRAMES - delay
      const length = chunks.length * CHUNK
      const wait = decodeMs()
      if (wait) await new Promise(resolve => setTimeout(resolve, wait))
      const samples = { number, start, length, duration: length / RATE, ...samplesOf(number, start, length) }
      decoder.held.add(samples)
      return { samples, delay, free: () => decoder.held.delete(samples) }
    },
  }
  return decoder
}
