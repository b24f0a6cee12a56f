// Ogg Opus (RFC 3533 and RFC 7845) as the press writes it: packets of 20 ms, none of which spans two pages.
import type { Bytes, Frames } from '../units.ts'
import type { Container, Data } from './chunks.ts'

const PACKET: Frames = 960
/** Where each field lies in a page */
const AT = { flags: 5, granule: 6, serial: 14, sequence: 18, checksum: 22, segmentCount: 26, segments: 27 }
const FIRST_PAGE = 2
const LAST_PAGE = 4
const FULL_SEGMENT = 255

const ascii = (text: string): number[] => [...text].map(letter => letter.charCodeAt(0))
const CAPTURE_PATTERN = ascii('OggS')
/** Version 1, stereo, the encoder's delay of 312 frames, 48 kHz and no gain. Mono packets decode as stereo too. */
const OPUS_HEAD = [...ascii('OpusHead'), 1, 2, 0x38, 0x01, 0x80, 0xBB, 0, 0, 0, 0, 0]
const OPUS_TAGS = [...ascii('OpusTags'), 1, 0, 0, 0, ...ascii('-'), 0, 0, 0, 0]

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24
  for (let bit = 0; bit < 8; bit++) crc = crc << 1 ^ (crc < 0 ? 0x04C11DB7 : 0)
  return crc
})

const viewOf = (data: Data): DataView => new DataView(data.buffer, data.byteOffset, data.length)

/** The checksum's own field counts as zero. */
function checksumOf(page: Data): number {
  let crc = 0
  for (let at = 0; at < page.length; at++) {
    const byte = at >= AT.checksum && at < AT.segmentCount ? 0 : page[at] ?? 0
    crc = crc << 8 ^ (CRC_TABLE[crc >>> 24 ^ byte] ?? 0)
  }
  return crc
}

function pageAt(data: Data, at: Bytes): { page: Data, frames: Frames } {
  const segments = data.subarray(at + AT.segments).subarray(0, data[at + AT.segmentCount])
  const length = segments.reduce((sum, size) => sum + size, AT.segments + segments.length)
  return { page: data.subarray(at, at + length), frames: PACKET * segments.filter(size => size < FULL_SEGMENT).length }
}

function renumber(page: Data, sequence: number, granule: Frames, flags: number): Data {
  const view = viewOf(page)
  view.setUint8(AT.flags, flags)
  view.setBigUint64(AT.granule, BigInt(granule), true)
  view.setUint32(AT.serial, 1, true)
  view.setUint32(AT.sequence, sequence, true)
  view.setInt32(AT.checksum, checksumOf(page), true)
  return page
}

function headerPage(packet: number[], sequence: number): Data {
  const page = new Uint8Array(AT.segments + 1 + packet.length)
  page.set(CAPTURE_PATTERN)
  page.set([1, packet.length, ...packet], AT.segmentCount)
  return renumber(page, sequence, 0, sequence ? 0 : FIRST_PAGE)
}

export const ogg: Container = {
  headerLength(file) {
    const head = pageAt(file, 0).page.length
    return head + pageAt(file, head).page.length
  },

  unitAt(data, at) {
    const { page, frames } = pageAt(data, at)
    const isPage = page.length >= AT.segments && CAPTURE_PATTERN.every((byte, place) => page[place] === byte)
    if (isPage && viewOf(page).getInt32(AT.checksum, true) === checksumOf(page)) return { bytes: page.length, frames }
  },

  // With the stream's own page numbers and positions, WebKit would return the sound 312 frames off.
  wrap(units) {
    const pages = [headerPage(OPUS_HEAD, 0), headerPage(OPUS_TAGS, 1)]
    for (let at = 0, granule = 0; at + AT.segments <= units.length;) {
      const { page, frames } = pageAt(units, at)
      at += page.length
      granule += frames
      pages.push(renumber(page, pages.length, granule, at < units.length ? 0 : LAST_PAGE))
    }
    return pages
  },
}
