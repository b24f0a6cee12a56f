// The blocks in front of a FLAC file's sound (RFC 9639). FFmpeg's muxer would rename COMMENT, which players look for.
import { castArray, compact } from 'lodash-es'
import { words as littleEndian } from '../media/sound/wave-header.ts'
import { type Cover, creditsText, FRONT_COVER, namesInRole, type Tags } from './tags.ts'

/** In bytes from the start of the file */
export const STREAM_INFO_START = 8

const BLOCK_TYPES = { streamInfo: 0, padding: 1, comments: 4, picture: 6 }
const LAST_BLOCK = 0x80
/** Room for a tag editor, which must otherwise write the whole file again */
const PADDING_BYTES = 8192
const COLOUR_BITS = 24

const bigEndian = (...values: number[]): Buffer => littleEndian(...values).swap32()
const withLength = (text: string): Buffer[] => [littleEndian(Buffer.byteLength(text)), Buffer.from(text)]

function block(type: number, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts)
  const header = Buffer.of(type, 0, 0, 0)
  header.writeUIntBE(body.length, 1, 3)
  return Buffer.concat([header, body])
}

function commentBlock({ title, album, artist, track, year, copyright, upc, isrc, credits }: Tags): Buffer {
  const fields = Object.entries({
    TITLE: title,
    ALBUM: album,
    ARTIST: artist,
    ALBUMARTIST: artist,
    TRACKNUMBER: track?.[0],
    TRACKTOTAL: track?.[1],
    DATE: year,
    COPYRIGHT: copyright,
    ISRC: isrc,
    BARCODE: upc,
    COMPOSER: namesInRole(credits, 'composer'),
    LYRICIST: namesInRole(credits, 'lyricist'),
    COMMENT: creditsText(credits),
  })
  const comments = fields.flatMap(([name, values]) => compact(castArray(values)).map(value => `${name}=${value}`))
  const list = [littleEndian(comments.length), ...comments.flatMap(withLength)]
  return block(BLOCK_TYPES.comments, ...withLength('Shuffledeck'), ...list)
}

function pictureBlock({ bytes, side }: Cover): Buffer {
  const mediaType = Buffer.from('image/jpeg')
  // The zeros say that it has no description and no palette.
  const details = bigEndian(0, side, side, COLOUR_BITS, 0, bytes.length)
  return block(BLOCK_TYPES.picture, bigEndian(FRONT_COVER, mediaType.length), mediaType, details, bytes)
}

export function flacHeader(streamInfo: Buffer, tags?: Tags): Buffer {
  return Buffer.concat(compact([
    Buffer.from('fLaC'),
    block(BLOCK_TYPES.streamInfo, streamInfo),
    tags && commentBlock(tags),
    tags?.cover && pictureBlock(tags.cover),
    block(LAST_BLOCK | BLOCK_TYPES.padding, Buffer.alloc(PADDING_BYTES)),
  ]))
}
