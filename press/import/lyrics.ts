import { readFile, stat } from 'node:fs/promises'
import { sortBy } from 'lodash-es'
import { InputError } from '../problems.ts'
import { decodeText } from '../read/text.ts'
import type { ArtMatcher } from './art.ts'
import { readTagText } from './encodings.ts'
import type { Piece } from './pieces.ts'
import { orLeaveOut, type Tools } from './tools.ts'

/** In bytes. Every page that plays holds the notes. */
const LONGEST = 32_000
const TIME = /\[(\d+):(\d\d(?:[.:]\d+)?)\]/g
const WORD_TIME = /<\d+:\d\d(?:[.:]\d+)?>/g
const HEADER = /^\[(?:ar|al|ti|au|by|re|ve|la|lr|id|offset|length|tool|#):.*\]$/i

/** Takes the times out of LRC. A line with several is sung at each. */
function withoutTimes(lines: string[]): string[] {
  let time = 0
  const sung = lines.filter(line => !HEADER.test(line)).flatMap((line) => {
    const times = [...line.matchAll(TIME)].map(([, minutes, seconds]) => 60 * Number(minutes) + Number(seconds!.replace(':', '.')))
    const words = line.replace(TIME, '').replace(WORD_TIME, '').replace(/ +/g, ' ').trim()
    time = times[0] ?? time
    return (times.length ? times : [time]).map(at => ({ at, words }))
  })
  return sortBy(sung, 'at').map(({ words }) => words)
}

export function plainLyrics(text: string): string | undefined {
  const lines = text.split(/\r\n|[\r\n\u2028]/).map(line => line.replace(/\p{Cc}/gu, ' ').trim())
  const isTimed = lines.some(line => line.search(TIME) === 0)
  return (isTimed ? withoutTimes(lines) : lines).join('\n').replace(/\n{3,}/g, '\n\n').trim() || undefined
}

function refuseLong(bytes: number): void {
  if (bytes > LONGEST) throw new InputError(`The lyrics are over ${LONGEST / 1000} KB, which is too long for a card's notes.`)
}

async function fromFile(path: string): Promise<string | undefined> {
  refuseLong((await stat(path)).size)
  return plainLyrics(decodeText(await readFile(path)).text)
}

function fromTag(raw: string, file: string): string | undefined {
  refuseLong(Buffer.byteLength(raw))
  const lines = raw.split(/\r\n|[\r\n]/).map(line => line.trim() ? readTagText(line, { name: file }) : { text: '', isSure: true })
  if (!lines.every(({ isSure }) => isSure)) throw new InputError('Its lyrics tag is in an old encoding, whose letters cannot be told. Save the lyrics beside it as a .txt file in UTF-8.')
  return plainLyrics(lines.map(({ text }) => text).join('\n'))
}

/** From a text file of the piece's name, or else from its tags. */
export async function lyricsOf({ report }: Tools, texts: ArtMatcher, piece: Piece): Promise<string | undefined> {
  // Plain text keeps its verses apart.
  for (const { file, path } of sortBy(texts.forPiece(piece, 'front'), ({ type }) => type !== 'txt')) {
    const lyrics = await orLeaveOut(report, file, () => fromFile(path))
    if (lyrics) return lyrics
  }
  const take = piece.takes.find(({ tags }) => tags.lyrics)
  return take && orLeaveOut(report, `${take.file} (lyrics)`, () => fromTag(take.tags.lyrics!, take.file))
}
