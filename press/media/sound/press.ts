import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { mapValues } from 'lodash-es'
import {
  type Card, formatOf, PADDING_FRAMES, type Rendition, SOUND_ENDINGS, type SoundFiles,
} from '../../../core/album/pressed.ts'
import { indexChunks } from '../../../core/buffer/chunks.ts'
import { probeSignal } from '../../../core/buffer/probe.ts'
import { limitWhole } from '../../../core/limit/blocks.ts'
import { peakIn } from '../../../core/limit/rule.ts'
import { SAMPLE_RATE, type Seconds } from '../../../core/units.ts'
import { SOUND_SETTINGS } from '../settings.ts'
import { decode } from './decode.ts'
import { encode } from './encode.ts'
import { padChannel } from './padding.ts'
import { type Pcm, resample } from './pcm.ts'
import { type Envelope, measureEnvelope } from './waveform.ts'

export interface PressedSound {
  length: Seconds
  files: Card['sound']
  index: Required<Card>['index']
  envelope: Envelope
  isCutShort?: boolean
}

const greatestCommonDivisor = (a: number, b: number): number => b ? greatestCommonDivisor(b, a % b) : a

/** Pads before it resamples, since a resampler rings at an abrupt edge just as a codec does. */
export function padToPublishedRate(master: Pcm): Pcm {
  const rate = SAMPLE_RATE
  const ratio = rate / master.rate
  const predicted = Math.floor(PADDING_FRAMES / ratio)
  // The margin is a whole number of frames at both rates, or the master would start between two.
  const step = master.rate / greatestCommonDivisor(master.rate, rate)
  const margin = Math.ceil(PADDING_FRAMES / ratio / step) * step
  const { channels } = resample(
    { rate: master.rate, channels: master.channels.map(channel => padChannel(channel, predicted, margin)) },
    rate,
  )
  const excess = Math.round(margin * ratio) - PADDING_FRAMES
  return { rate, channels: channels.map(channel => channel.subarray(excess, channel.length - excess)) }
}

const FILE_NAMES = mapValues(SOUND_ENDINGS, ending => `sound${ending}`)

function writeRendition(pcm: Pcm, folder: string, rendition: Rendition): string {
  encode(pcm, SOUND_SETTINGS.encodings[rendition], join(folder, FILE_NAMES[rendition]))
  return FILE_NAMES[rendition]
}

/** Undefined unless the master passes full scale, as a float or a lossy one can. */
function limitedCopyOf({ rate, channels }: Pcm): Pcm | undefined {
  if (channels.every(channel => peakIn(channel) <= 1)) return undefined
  const copies = channels.map(channel => channel.slice())
  limitWhole(copies, rate)
  return { rate, channels: copies }
}

export function pressPcm(folder: string, master: Pcm & { isCutShort?: boolean }): PressedSound {
  const padded = padToPublishedRate(master)
  // Browsers' MP3 decoders clip before the player could lower the level. Their Opus decoders do not.
  const limited = limitedCopyOf(master)
  const sounds = { opus: padded, mp3: limited ? padToPublishedRate(limited) : padded }
  const write = (rendition: Rendition): string => writeRendition(sounds[formatOf(rendition)], folder, rendition)
  const files = mapValues(FILE_NAMES, (_, rendition) => write(rendition as Rendition))
  return {
    length: master.channels[0]!.length / master.rate,
    files,
    index: mapValues(files, (file, rendition) => indexChunks(readFileSync(join(folder, file)), formatOf(rendition as Rendition))),
    envelope: measureEnvelope(master),
    isCutShort: master.isCutShort,
  }
}

export const pressMaster = (folder: string, path: string): PressedSound => pressPcm(folder, decode(path))

export function pressProbe(folder: string): SoundFiles {
  const pcm = { rate: SAMPLE_RATE, channels: [probeSignal()] }
  return { opus: writeRendition(pcm, folder, 'opus'), mp3: writeRendition(pcm, folder, 'mp3') }
}
