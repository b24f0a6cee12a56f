import { mapKeys } from 'lodash-es'
import { AV_DISPOSITION_ATTACHED_PIC } from 'node-av/constants'
import type { Stream } from 'node-av/lib'
import { albumFileSchema } from '../../core/album/schema.ts'
import { packetsOf, withInput } from '../av/input.ts'
import { soundStreamOf } from '../sound/decode.ts'

export interface Tags {
  title?: string
  artist?: string
  album?: string
  bpm?: number
}

const DAMAGED = 'The file\'s tags are damaged.'

export function readTags(path: string): Tags & { hasPicture: boolean } {
  return withInput(path, DAMAGED, (input) => {
    // Ogg keeps its tags on the stream.
    const tags = mapKeys({ ...soundStreamOf(input)?.metadata?.getAll(), ...input.metadata?.getAll() }, (_, key) => key.toLowerCase())
    // Text in an unknown encoding comes out with U+FFFD in it, and then the file's name is the better title.
    const text = (...keys: string[]): string | undefined =>
      keys.map(key => tags[key]?.normalize('NFC').replace(/[\s\p{Cc}]+/gu, ' ').trim()).find(value => value && !value.includes('\uFFFD'))
    return {
      title: text('title'),
      artist: text('album_artist', 'artist'),
      album: text('album'),
      bpm: albumFileSchema.shape.bpm.safeParse(Number.parseFloat(text('tbpm', 'bpm', 'tmpo', 'tempo', 'tbp')?.replace(',', '.') ?? '')).data,
      hasPicture: input.streams.some(isPicture),
    }
  })
}

const isPicture = (stream: Stream): boolean => stream.hasDisposition(AV_DISPOSITION_ATTACHED_PIC)

/** The bytes of the picture in a file's tags: the front cover, if there are several. */
export function readTaggedPicture(path: string): Buffer | undefined {
  return withInput(path, DAMAGED, (input) => {
    const pictures = input.streams.filter(isPicture)
    const front = pictures.find(stream => /front/i.test(stream.metadata?.get('comment') ?? '')) ?? pictures[0]
    for (const packet of packetsOf(input)) {
      if (packet.streamIndex === front?.index && packet.data) return Buffer.from(packet.data)
    }
    return undefined
  })
}
