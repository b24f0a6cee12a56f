import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { memoize } from 'lodash-es'
import sharp from 'sharp'
import { onTestFinished } from 'vitest'
import { encodeWav } from '../../demo/wav.ts'
import { RATE, render, toneAt } from './signals.ts'

const sharedTone = memoize((seconds, rate) => encodeWav([render(seconds, toneAt, rate)], rate), (...key) => key.join())
/** A copy, since a test may damage it */
export const toneWav = (seconds, rate = RATE) => Buffer.from(sharedTone(seconds, rate))

export const plainImage = (width, height, background = '#a33') => sharp({ create: { width, height, channels: 3, background } }).png().toBuffer()

/** Text and bytes are written as they are, and anything else as JSON. */
export function writeFiles(folder, files) {
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true })
    writeFileSync(join(folder, file), typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content, null, 2))
  }
  return folder
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'shuffledeck-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** An album of one card, `tide`, with these files added or replaced. */
export const scratchAlbum = (files = {}) => writeFiles(join(scratchFolder(), 'album'), {
  'content/album.json': { title: 'Sea' },
  'content/cards/tide.json': { title: 'Tide' },
  'assets/audio/tide.wav': toneWav(2),
  ...files,
})

export const contentsOf = folder => Object.fromEntries(readdirSync(folder, { recursive: true })
  .filter(file => statSync(join(folder, file)).isFile()).map(file => [file, readFileSync(join(folder, file), 'base64')]))
