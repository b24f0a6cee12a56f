import { join } from 'node:path'
import { PADDING_FRAMES, SOUND_FORMATS, type SoundFiles } from '../../core/album/pressed.ts'
import { probeSignal } from '../../core/sound/probe.ts'
import { SAMPLE_RATE, type Seconds } from '../../core/units.ts'
import { SOUND_SETTINGS } from '../settings.ts'
import { decode } from './decode.ts'
import { encode } from './encode.ts'
import { padChannel } from './padding.ts'
import { type Pcm, resample } from './pcm.ts'
import { type Envelope, measureEnvelope } from './waveform.ts'

export interface PressedSound {
  length: Seconds
  files: SoundFiles
  envelope: Envelope
}

const greatestCommonDivisor = (a: number, b: number): number => b ? greatestCommonDivisor(b, a % b) : a

/** Pads before it resamples, since a resampler rings at an abrupt edge just as a codec does. */
export function padToPublishedRate(master: Pcm): Pcm {
  const ratio = SAMPLE_RATE / master.rate
  const predicted = Math.floor(PADDING_FRAMES / ratio)
  // The margin is a whole number of frames at both rates, or the master would start between two.
  const step = master.rate / greatestCommonDivisor(master.rate, SAMPLE_RATE)
  const margin = Math.ceil(PADDING_FRAMES / ratio / step) * step
  const { channels } = resample(
    { rate: master.rate, channels: master.channels.map(channel => padChannel(channel, predicted, margin)) },
    SAMPLE_RATE,
  )
  const excess = Math.round(margin * ratio) - PADDING_FRAMES
  return { rate: SAMPLE_RATE, channels: channels.map(channel => channel.subarray(excess, channel.length - excess)) }
}

function writeFormats(pcm: Pcm, folder: string): SoundFiles {
  return Object.fromEntries(SOUND_FORMATS.map((format) => {
    encode(pcm, SOUND_SETTINGS.encodings[format], join(folder, `sound.${format}`))
    return [format, `sound.${format}`]
  })) as SoundFiles
}

export function pressPcm(folder: string, master: Pcm): PressedSound {
  return {
    length: master.channels[0]!.length / master.rate,
    files: writeFormats(padToPublishedRate(master), folder),
    envelope: measureEnvelope(master),
  }
}

export const pressMaster = (folder: string, path: string): PressedSound => pressPcm(folder, decode(path))

export function pressProbe(folder: string): SoundFiles {
  return writeFormats({ rate: SAMPLE_RATE, channels: [probeSignal()] }, folder)
}
