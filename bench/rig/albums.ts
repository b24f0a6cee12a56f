import { linkSync, mkdirSync, readdirSync, rmSync } from 'node:fs'
import { dirname, extname, join, resolve } from 'node:path'
import { once } from 'lodash-es'
import { prepareDemo } from '../../cli/demo.ts'
import { fragmentOf } from '../../core/order/link.ts'
import { SAMPLE_RATE, type Seconds, toFrames } from '../../core/units.ts'
import { encodeWav } from '../../demo/wav.ts'
import { decode } from '../../tests/support/decode.ts'
import { writeFiles } from '../../tests/support/album.ts'
import { shuffledeck } from '../../tests/support/command.ts'

/** Albums stay here between runs, so that the build's cache spares those that are unchanged. */
export const BENCH_DIR = resolve('.shuffledeck/bench')

export interface DemoCard {
  master: string
  front: string
}

/** The demo's masters and faces, which are made if they are missing. */
export const demoCards = once(async (): Promise<DemoCard[]> => {
  await prepareDemo(resolve('.'))
  const inFolder = (folder: string): string[] =>
    readdirSync(folder).filter(name => name.includes('.demo.')).sort().map(name => resolve(folder, name))
  const fronts = inFolder('assets/fronts')
  return inFolder('assets/audio').map((master, index) => ({ master, front: fronts[index]! }))
})

export async function buildSite(albumDir: string): Promise<string> {
  const { status, stderr } = await shuffledeck('build', albumDir) as { status: number, stderr: string }
  if (status) throw new Error(stderr)
  return join(albumDir, 'dist')
}

export const slugAt = (index: number): string => String(index).padStart(3, '0')

/** The address's end that plays such an album's cards in the order of their numbers */
export const inOrder = (count: number): string =>
  fragmentOf(Array.from({ length: count }, (_, index) => ({ slug: slugAt(index) })))

/** Writes an album of numbered cards. Media is bytes, or the path of a file to share. */
export function writeAlbum(
  name: string, info: object, cards: { master: string | Uint8Array, front?: string }[],
): string {
  const albumDir = join(BENCH_DIR, name)
  for (const folder of ['content', 'assets']) rmSync(join(albumDir, folder), { recursive: true, force: true })
  writeFiles(albumDir, { 'content/album.json': { title: name, bpm: 120, ...info } })
  function place(file: string, media: string | Uint8Array): void {
    if (typeof media !== 'string') return void writeFiles(albumDir, { [file]: media })
    mkdirSync(dirname(join(albumDir, file)), { recursive: true })
    linkSync(media, join(albumDir, file))
  }
  cards.forEach(({ master, front }, index) => {
    writeFiles(albumDir, { [`content/cards/${slugAt(index)}.json`]: { title: `Piece ${slugAt(index)}` } })
    place(`assets/audio/${slugAt(index)}.wav`, master)
    if (front) place(`assets/fronts/${slugAt(index)}${extname(front)}`, front)
  })
  return albumDir
}

export const mastersOf = (albumDir: string): string[] =>
  readdirSync(join(albumDir, 'assets/audio')).sort().map(name => join(albumDir, 'assets/audio', name))

/** The demo's music end to end, from one of its cards on, and silent for the first part of this length. */
export async function longMaster(seconds: Seconds, firstCard: number, silent: Seconds = 0): Promise<Uint8Array> {
  const cards = await demoCards()
  const channels = [0, 1].map(() => new Float32Array(toFrames(seconds)))
  for (let at = toFrames(silent), card = firstCard; at < toFrames(seconds); card++) {
    const master = decode(cards[card % cards.length]!.master).channels
    channels.forEach((channel, side) => channel.set(master[side]!.subarray(0, channel.length - at), at))
    at += master[0]!.length
  }
  return encodeWav(channels, SAMPLE_RATE)
}

/**
 * An album of 1,000 cards, of which the first is this one. The others are short, so that it is quick to press, and
 * each is different, so that no two files share a hash and compress better than a band's would.
 */
export async function writeThousand(first: DemoCard): Promise<string> {
  const { channels, rate } = decode(first.master)
  const excerpt = (start: number): Uint8Array => encodeWav([channels[0]!.subarray(start, start + rate + start)], rate)
  const others = Array.from({ length: 999 }, (_, index) => ({ master: excerpt(7 * index), front: first.front }))
  return writeAlbum('thousand', {}, [first, ...others])
}
