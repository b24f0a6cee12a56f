import { isAscii } from 'node:buffer'
import { writeFile } from 'node:fs/promises'
import { compact, mapKeys } from 'lodash-es'
import { AV_DISPOSITION_ATTACHED_PIC } from 'node-av/constants'
import type { FormatContext, Stream } from 'node-av/lib'
import { albumFileSchema } from '../../../core/album/schema.ts'
import { formatLrc } from '../../../core/edit/line-times.ts'
import { outerTagsOf, packetsOf, withInput } from '../../media/av/input.ts'
import { linesOfSyllables } from '../../media/lyrics/syllables.ts'
import { soundStreamOf } from '../../media/sound/coded/track.ts'
import { fault } from '../../system/fault.ts'
import { InputError } from '../../system/problems.ts'
import { FileBytes } from '../../system/file-bytes.ts'
import { id3Frames } from '../../media/sound/file/id3.ts'
import { locateSound } from '../../media/sound/file/identify.ts'
import { readSyncedText } from '../../media/sound/file/synced-text.ts'
import { lyrics3Of } from '../../media/sound/file/wrapping.ts'

export interface Tags {
  title?: string
  artist?: string
  album?: string
  track?: number
  bpm?: number
  /** Each text that it has, plain or with times */
  lyrics: string[]
  /** In frames, as games' tools write it */
  loop?: { start: number, end?: number }
  hasPicture: boolean
  /** None of its text is stored in a code page. */
  isUnicode: boolean
}

const DAMAGED = fault('damaged-file', {}, 'The file\'s tags are damaged.')

/** ID3 adds a description and a language to the name. */
const LYRICS_KEY = /^(?:(?:(?:un)?sync(?:ed)?[ _]?)?lyrics|uslt)(?:[-:]|$)/

/** ID3's title, artists, album and lyrics, by their names in each of its versions */
const TEXT_FRAMES = ['TIT2', 'TPE1', 'TPE2', 'TALB', 'USLT', 'SYLT', 'TT2', 'TP1', 'TP2', 'TAL', 'ULT', 'SLT']
const LATIN_1 = 0

/** FFmpeg finds the tags round some formats by itself, and cannot open others until they are taken off. */
function withTags<Result>(path: string, read: (input: FormatContext) => Result): Result {
  try {
    return withInput(path, DAMAGED, read)
  }
  catch {
    return withInput({ path, ...locateSound(path) }, DAMAGED, read)
  }
}

/** A place is a count of frames, or else a time such as 0:01.5. */
function framesIn(text: string | undefined, rate: number): number | undefined {
  if (!text || !/^\d[\d:.]*$/.test(text.trim())) return undefined
  const value = text.split(':').reduce((sum, part) => sum * 60 + Number(part), 0)
  return /[:.]/.test(text) ? value * rate : value
}

function loopIn(tags: Record<string, string>, rate: number): Tags['loop'] {
  const place = (name: string): number | undefined =>
    framesIn(tags[`loop${name}`] ?? tags[`loop_${name}`] ?? tags[`loop-${name}`], rate)
  const start = place('start')
  const length = place('length')
  const end = length ? (start ?? 0) + length : place('end') || undefined
  return start === undefined && end === undefined ? undefined : { start: start ?? 0, end }
}

/** The text is as FFmpeg reads it, which may be in the wrong encoding. */
export function readTags(path: string): Tags {
  using file = new FileBytes(path)
  return withTags(path, (input) => {
    // Ogg keeps its tags on the stream.
    const all = { ...outerTagsOf(path), ...soundStreamOf(input)?.metadata?.getAll(), ...input.metadata?.getAll() }
    const tags = mapKeys(all, (_, key) => key.toLowerCase())
    const text = (...keys: string[]): string | undefined => keys.map(key => tags[key]).find(value => value?.trim())
    const rate = soundStreamOf(input)?.codecpar.sampleRate ?? 0
    const lyrics = Object.keys(tags).filter(key => LYRICS_KEY.test(key)).map(key => text(key))
    const syncedLyrics = formatLrc(linesOfSyllables(readSyncedText(file, rate)))
    const bpm = text('tbpm', 'bpm', 'tmpo', 'tempo', 'tbp') ?? ''
    return {
      title: text('title'),
      artist: text('album_artist', 'artist'),
      album: text('album'),
      track: Number.parseInt(text('track') ?? '') || undefined,
      bpm: albumFileSchema.shape.bpm.safeParse(Number.parseFloat(bpm.replace(',', '.'))).data,
      lyrics: compact([...lyrics, syncedLyrics, lyrics3Of(file)]),
      loop: loopIn(tags, rate),
      hasPicture: input.streams.some(isPicture),
      isUnicode: !lyrics3Of(file) && id3Frames(file, TEXT_FRAMES).every(body => body[0] !== LATIN_1 || isAscii(body)),
    }
  })
}

const isPicture = (stream: Stream): boolean => stream.hasDisposition(AV_DISPOSITION_ATTACHED_PIC)

/** The bytes of the picture in a file's tags: the front cover, if there are several. */
export function readTaggedPicture(path: string): Buffer | undefined {
  return withTags(path, (input) => {
    const pictures = input.streams.filter(isPicture)
    const front = pictures.find(stream => /front/i.test(stream.metadata?.get('comment') ?? '')) ?? pictures[0]
    for (const packet of packetsOf(input)) {
      if (packet.streamIndex === front?.index && packet.data) return Buffer.from(packet.data)
    }
    return undefined
  })
}

const EXTENSIONS: Record<string, string> = { jpeg: 'jpg', heif: 'avif' }

/** Saves the picture in a master's tags as `stem`, with the extension that suits it, and gives that path. */
export async function extractPicture(master: string, stem: string): Promise<string> {
  const { default: sharp } = await import('sharp')
  const bytes = readTaggedPicture(master)
  const metadata = bytes && await sharp(bytes).metadata().catch(() => undefined)
  if (!bytes || !metadata) throw new InputError(fault('damaged-file', {}, 'The picture in its tags is damaged.'))
  const path = `${stem}.${EXTENSIONS[metadata.format] ?? metadata.format}`
  await writeFile(path, bytes)
  return path
}
