import { readFileSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { once, range } from 'lodash-es'
import { encodeWav } from '../../demo/wav.ts'
import { plainImage, writeFiles } from './album.ts'
import { markedCard } from './marks.ts'
import { master } from './wave-file.ts'
import { RATE, render } from './signals.ts'
import { clockVideo } from './video.ts'

export const slugOf = card => `card-${card}`
export const numberOf = slug => Number(slug.split('-')[1])

export const MARKUP_TITLE = '</script><b>Rock & \'Roll\'</b> {{ 1+1 }} %s'
export const MARKUP_LINE = '<img src=x onerror=alert(1)> {{ 1+1 }}'
export const tailAt = time => 0.2 * Math.sin(2 * Math.PI * 330 * time) * Math.sin(Math.PI * time) ** 2

/** It swells from silence and is gone by the downbeat, so the steady tone under it stays whole. */
export const pickupAt = seconds => time => 0.2 * Math.sin(2 * Math.PI * 700 * time) * Math.sin(Math.PI * time / seconds)

const withPickup = (card, seconds) => markedCard(card, 6).map((channel, side) =>
  Float32Array.from([...render(seconds, side ? () => 0 : pickupAt(seconds)), ...channel]))

async function markedAlbum(lengths, hasArt = false) {
  const files = { 'content/album.json': { title: 'Marks', artist: 'The tests', bpm: 120 } }
  for (const [card, seconds] of lengths.entries()) {
    const rate = card % 2 ? 44_100 : 48_000
    files[`content/cards/${slugOf(card)}.json`] = { title: `Number ${card}`, notes: `Notes of ${card}`, alt: `Picture ${card}` }
    files[`assets/audio/${slugOf(card)}.wav`] = encodeWav(markedCard(card, seconds, rate), rate)
    if (hasArt) files[`assets/fronts/${slugOf(card)}.png`] = await plainImage(500, 800, `hsl(${card * 50}, 50%, 40%)`)
  }
  return files
}

/** The tone is on both sides, so that the last card, which is mono, joins the rest. The first has a tail of 3 s. */
export function keepsakeMasters() {
  const [first, ...others] = [1, 1, 1.5, 0.5].map((seconds, card) => {
    const [tone, marks] = markedCard(card, seconds)
    return [tone, marks.map((mark, frame) => mark + tone[frame])]
  })
  return [first.map(side => Float32Array.from([...side, ...render(3, tailAt)])), ...others, [markedCard(4, 1)[0]]]
}

/** Six cards with art, and a video on the first. In the second release, the last four have other marks: 12 to 15. */
async function releasedAlbum(isSecond) {
  const files = { ...await markedAlbum(Array(6).fill(3), true), 'assets/fronts/card-0.webm': await releasedVideo() }
  delete files['assets/fronts/card-0.png']
  for (const card of isSecond ? [2, 3, 4, 5] : []) files[`assets/audio/${slugOf(card)}.wav`] = encodeWav(markedCard(card + 10, 3), RATE)
  return files
}
const releasedVideo = once(() => clockVideo({ seconds: 3, container: 'webm' }))

/** Each card's pickup, duration and tail, in seconds. The third is so short that three cards sound at once. */
const LOUD_CARDS = [[0, 3, 1], [0, 3, 1], [0, 0.5, 1], [0, 3, 0], [1, 3, 1], [1, 9, 1], [0, 9, 0]]

/** Every master is the same hum at 0.8, which rises and falls in 50 ms. So wherever two overlap they make 1.6. */
function loudAlbum() {
  const files = { 'content/album.json': { title: 'Loud', bpm: 120, allowDownload: true } }
  for (const [card, [pickup, duration, tail]] of LOUD_CARDS.entries()) {
    const length = pickup + duration + tail
    const humAt = time => 0.8 * Math.min(1, 20 * time, 20 * (length - time)) * Math.sin(2 * Math.PI * 220 * time)
    files[`content/cards/${slugOf(card)}.json`] = { title: `Number ${card}`, duration, ...pickup && { pickup } }
    files[`assets/audio/${slugOf(card)}.wav`] = encodeWav([render(length, humAt)], RATE)
  }
  return files
}

/** At 97 bpm a beat is 29,690.72 frames. These are the frames of each master after its pickup of one beat. */
export const OFF_GRID_BODIES = [59_381, 59_382, 59_381, 59_380, 59_381, 59_383, 59_381, 59_381]

function offGridAlbum() {
  const files = { 'content/album.json': { title: 'Marks', bpm: 97 } }
  for (const [card, frames] of OFF_GRID_BODIES.entries()) {
    const sides = markedCard(card, frames / RATE).map(side => Float32Array.from([...Array(29_691).fill(0), ...side]))
    const written = card % 2 ? { duration: '2 beats' } : {}
    files[`content/cards/${slugOf(card)}.json`] = { title: `Number ${card}`, pickup: '1 beat', ...written }
    files[`assets/audio/${slugOf(card)}.wav`] = encodeWav(sides, RATE)
  }
  return files
}

const ALBUMS = {
  loud: loudAlbum,
  /** A float master at one and a half times full scale */
  hot: () => ({
    'content/album.json': { title: 'Hot' },
    'content/cards/card-0.json': { title: 'Number 0' },
    'assets/audio/card-0.wav': master([render(2, time => 1.5 * Math.sin(2 * Math.PI * 220 * time))], RATE, 'float32'),
  }),
  offGrid: offGridAlbum,
  /** 52 cards of half a second */
  full: () => markedAlbum(Array(52).fill(0.5)),
  short: () => markedAlbum([1, 1.5, 2, 1, 1.5, 1, 2, 1.5]),
  medium: () => markedAlbum(Array(12).fill(4)),
  long: () => markedAlbum(Array(6).fill(24), true),
  /** A later release of `short`: cards 2 and 5 are gone, 8 and 9 are new, 3 is retitled, all are remastered, and they have groups. */
  revised: async () => {
    const files = await markedAlbum([1.5, 1, 1, 1.5, 1, 1, 1, 1, 1, 1.5])
    for (const card of [2, 5]) {
      for (const file of [`content/cards/${slugOf(card)}.json`, `assets/audio/${slugOf(card)}.wav`]) Reflect.deleteProperty(files, file)
    }
    for (const card of [0, 1, 3, 4]) files[`content/cards/${slugOf(card)}.json`].group = 'low'
    files['content/cards/card-3.json'].title = 'Renamed'
    return files
  },
  /** With all that a band may add: a back, a named order, a download, and words that do not fit */
  band: async () => ({
    ...await markedAlbum(Array(6).fill(24), true),
    'content/album.json': {
      title: 'Marks',
      artist: 'The tests',
      bpm: 120,
      back: 'assets/back.png',
      allowDownload: true,
      theme: { table: '#203040' },
      orders: [{ title: 'Side A', cards: [4, 2, 0].map(slugOf) }],
      links: [{ title: 'Order the limited edition on heavy vinyl, with the printed deck and a poster', url: 'https://shop.example/' }],
    },
    'content/pages/shop.md': [
      '# Shop', '', '| Item | What | From | Price |', '|-|-|-|-|',
      '| T-shirt | Screenprinted organic cotton, in every size that we could find | Aberystwyth | 25,00 € |',
    ].join('\n'),
    'content/cards/card-1.json': { title: 'Number 1', notes: 'Our old home was /__site__/.' },
    'assets/back.png': await plainImage(500, 800, '#c03060'),
  }),
  /** Three refrains among twelve cards, and two openers */
  shaped: async () => {
    const files = await markedAlbum(Array(12).fill(0.5))
    for (const card of [0, 1, 2]) files[`content/cards/${slugOf(card)}.json`].apart = ['refrain']
    return { ...files, 'content/album.json': { title: 'Marks', bpm: 120, openers: [5, 6].map(slugOf) } }
  },
  /** Timed lyrics, more with a pickup, plain notes, and no words */
  sung: async () => ({
    ...await markedAlbum([24, 6, 6, 6], true),
    'assets/lyrics/card-0.lrc': range(23).map(second => `[00:${second}.00]Line ${second}`).join('\n'),
    'content/cards/card-1.json': { title: 'Number 1', pickup: 1.5 },
    'assets/audio/card-1.wav': encodeWav(withPickup(1, 1.5), RATE),
    'assets/lyrics/card-1.srt': ['Upbeat', MARKUP_LINE, 'שלום, ים!'].map((text, cue) => `00:00:0${2 * cue},500 --> 00:00:0${2 * cue + 2},500\n${text}`).join('\n\n'),
    'content/cards/card-3.json': { title: 'Number 3' },
  }),
  two: () => markedAlbum([1, 1]),
  three: () => markedAlbum([1, 0.5, 1]),
  themed: async () => ({
    ...await markedAlbum([1, 1], true),
    'content/album.json': {
      title: 'Marks',
      url: 'https://band.example/record/',
      links: [{ title: 'Vinyl <3', url: 'https://shop.example/lp?a=1&b=2' }],
      css: 'assets/look/band.css',
      theme: { table: '#f0e8dc', accent: 'maroon', displayFont: 'assets/Title.woff2', textFont: 'Gill Sans, sans-serif' },
    },
    'content/cards/card-0.json': { title: MARKUP_TITLE },
    'assets/look/band.css': '@import "more.css"; body { background: url("old paper.png") } h2 { font-style: italic }',
    'assets/look/more.css': ':root { --color-ink: #001122 }',
    'assets/look/old paper.png': await plainImage(8, 8, '#f0e8dc'),
    'assets/Title.woff2': readFileSync('node_modules/@fontsource/fraunces/files/fraunces-latin-900-italic.woff2'),
  }),
  /** The second and the third have pickups, and the last was once "old". */
  pickups: async () => {
    return {
      ...await markedAlbum([6, 6, 6, 6], true),
      'content/album.json': { title: 'Marks', bpm: 120, allowDownload: true, url: 'https://band.example/record', orders: [{ title: 'Side Ä', cards: ['card-2', 'card-1'] }] },
      'content/cards/card-1.json': { title: 'Number 1', pickup: '1500 ms' },
      'assets/audio/card-1.wav': encodeWav(withPickup(1, 1.5), RATE),
      'content/cards/card-2.json': { title: 'Number 2', pickup: 5, duration: 6 },
      'assets/audio/card-2.wav': encodeWav(withPickup(2, 5), RATE),
      'content/cards/card-3.json': { title: 'Number 3', formerSlugs: ['old'] },
    }
  },
  arabic: async () => ({
    ...await markedAlbum([8, 8, 8]),
    'content/album.json': { title: 'علامات', uiLang: 'ar', labels: { shuffle: 'جرّب حظك' } },
    'content/cards/card-0.json': { title: 'Sea (2)!', group: 'ب', number: 2 },
    'content/cards/card-1.json': { title: 'שלום, ים (2)!', group: 'ب', number: 1 },
  }),
  /** Faces that show their frame numbers. One brings its own sound. */
  video: async () => ({
    ...await markedAlbum([24]),
    'assets/fronts/card-0.webm': await clockVideo({ seconds: 24, container: 'webm' }),
    'content/cards/card-1.json': { title: 'Number 1' },
    'assets/fronts/card-1.mov': await clockVideo({ seconds: 24, container: 'mov', sound: markedCard(1, 24) }),
    'content/cards/card-2.json': { title: 'Number 2' },
    'assets/fronts/card-2.mp4': await clockVideo({ seconds: 24, container: 'mp4' }),
    'assets/audio/card-2.wav': encodeWav(markedCard(2, 24), RATE),
  }),
  keepsake: async () => ({
    ...await markedAlbum([1, 1, 1, 1, 1], true),
    ...Object.fromEntries(keepsakeMasters().map((master, card) => [`assets/audio/${slugOf(card)}.wav`, encodeWav(master, RATE)])),
    'content/album.json': { title: 'Marks: Live?', artist: 'Zoë & 海', bpm: 120, allowDownload: true },
    'content/cards/card-0.json': { title: 'Number 0', duration: 1 },
    'content/cards/card-3.json': { title: 'Número 三' },
  }),
  firstRelease: () => releasedAlbum(false),
  secondRelease: () => releasedAlbum(true),
  /** A second of marked tone, and a tail of one more on the left */
  one: () => ({
    'content/album.json': { title: MARKUP_TITLE },
    'content/cards/Café.json': { title: MARKUP_TITLE, duration: 1, notes: 'NULL' },
    'assets/audio/Café.wav': encodeWav(markedCard(0, 1).map((channel, side) =>
      Float32Array.from([...channel, ...render(1, side ? () => 0 : tailAt)])), RATE),
  }),
}

/** Albums keep their folder between runs, so the press's own cache spares the ones that are unchanged. */
export const testAlbumDir = name => resolve('.shuffledeck/tests', name)

export async function writeTestAlbum(name) {
  const albumDir = testAlbumDir(name)
  for (const folder of ['content', 'assets']) rmSync(join(albumDir, folder), { recursive: true, force: true })
  return writeFiles(albumDir, await ALBUMS[name]())
}
