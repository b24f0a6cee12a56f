import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { difference, mapValues } from 'lodash-es'
import { type Card, formatOf, type Rendition, SOUND_ENDINGS, type SoundFiles } from '../../../core/album/pressed.ts'
import { indexChunks } from '../../../core/buffer/chunks.ts'
import { probeSignal } from '../../../core/buffer/probe.ts'
import { limitBlocksSync } from '../../../core/limit/blocks.ts'
import { peakIn } from '../../../core/limit/rule.ts'
import { SAMPLE_RATE } from '../../../core/units.ts'
import { SOUND_SETTINGS } from '../settings.ts'
import { encodeAll } from './encode.ts'
import { type FileSound, openMaster } from './open.ts'
import { paddedAtPublishedRate } from './published.ts'
import { type Block, placed, type Sound, soundFrom, soundOf } from './sound.ts'
import { type Envelope, measureEnvelope } from './waveform.ts'

interface PressedSound {
  files: Card['sound']
  index: Required<Card>['index']
  envelope: Envelope
}

const FILES = mapValues(SOUND_ENDINGS, ending => `sound${ending}`)
const RENDITIONS = Object.keys(FILES) as Rendition[]

function write(sound: Sound, folder: string, renditions: Rendition[]): void {
  const { encodings } = SOUND_SETTINGS
  encodeAll(sound, renditions.map(name => ({ encoding: encodings[name], path: join(folder, FILES[name]) })))
}

/** A float or a lossy master can. */
const passesFullScale = (master: FileSound): boolean =>
  master.encoding === 'float32' && Iterator.from(master.blocks()).some(block => block.some(side => peakIn(side) > 1))

function limited(sound: Sound): Sound {
  const reader = { rate: sound.rate, framesOf: ([first]: Block) => first!.length, samplesOf: (block: Block) => block }
  // The level at any place depends on all before it.
  return soundFrom(sound, () => placed(limitBlocksSync(sound.blocks(), reader), 0))
}

function pressSound(folder: string, master: FileSound): PressedSound {
  // First, since it finds any damage before the slow work
  const envelope = measureEnvelope(master)
  // Browsers' MP3 decoders clip before the player could lower the level. Their Opus decoders do not.
  const toLimit = passesFullScale(master) ? RENDITIONS.filter(name => formatOf(name) === 'mp3') : []
  write(paddedAtPublishedRate(master), folder, difference(RENDITIONS, toLimit))
  if (toLimit.length) write(paddedAtPublishedRate(limited(master)), folder, toLimit)
  const index = mapValues(FILES, (file, name) =>
    indexChunks(readFileSync(join(folder, file)), formatOf(name as Rendition)))
  return { files: FILES, index, envelope }
}

export const pressMaster = async (folder: string, path: string): Promise<PressedSound> =>
  pressSound(folder, await openMaster(path))

export const pressSoundtrack = async (folder: string, path: string): Promise<PressedSound> =>
  pressSound(folder, await openMaster(path, { isSoundtrack: true }))

export function pressProbe(folder: string): SoundFiles {
  write(soundOf({ rate: SAMPLE_RATE, channels: [probeSignal()] }), folder, ['opus', 'mp3'])
  return { opus: FILES.opus, mp3: FILES.mp3 }
}
