// Masters, read at the rate of their mix.
import type { Samples } from '../../core/limit/rule.ts'
import type { Seconds } from '../../core/units.ts'
import { InputError } from '../system/problems.ts'
import { type CardSource, isVideo } from '../album/read/source.ts'
import { FileBytes } from '../system/file-bytes.ts'
import { waveParts } from '../media/sound/file/extents.ts'
import { CUT_SHORT } from '../media/sound/messages.ts'
import type { Pcm } from '../media/sound/pcm.ts'
import type { Track } from './plan.ts'
import { addSamples, type Encoding, type Format, frameBytes, fullScaleOf, samplesOf } from '../media/sound/samples.ts'

export interface Survey extends Format {
  length: Seconds
  /** Where its samples start, in a WAV file that can be copied from as it is */
  dataStart?: number
}

export interface OpenMaster extends Disposable {
  frames: number
  /** Adds as many frames as the sum has room for. A mono master plays on both sides. */
  addTo: (sum: Float64Array, from: number) => void
  /** Its own bytes, if it has the mix's format */
  copy?: (from: number, frames: number) => Buffer
}

/** A master's exact samples, in its own format */
interface MasterBytes extends Disposable {
  frames: number
  read: (from: number, frames: number) => Buffer
}

/** By a WAV file's format tag and its bits */
const WAVE_ENCODINGS: Record<string, Encoding> = { '1/16': 'int16', '1/24': 'int24', '1/32': 'int32', '3/32': 'float32' }
const EXTENSIBLE = 0xFFFE

function surveyWave(path: string): Survey | undefined {
  using file = new FileBytes(path)
  const parts = waveParts(file)
  if (!parts) return undefined
  const { format, start, size } = parts
  const tag = format.readUInt16LE(format.readUInt16LE(0) === EXTENSIBLE && format.length >= 26 ? 24 : 0)
  const channels = format.readUInt16LE(2)
  const rate = format.readUInt32LE(4)
  const encoding = WAVE_ENCODINGS[`${tag}/${format.readUInt16LE(14)}`]
  if (!encoding || !rate || ![1, 2].includes(channels) || format.readUInt16LE(12) !== frameBytes({ rate, channels, encoding })) return undefined
  return { rate, channels, encoding, dataStart: start, length: Math.floor(size / format.readUInt16LE(12)) / rate }
}

// FFmpeg is loaded only for a master that needs it, since that takes as long as copying a side of plain WAV files.

async function decodeMaster({ master, front }: CardSource): Promise<Pcm> {
  const { decode, decodeSoundtrack } = await import('../media/sound/decode.ts')
  if (isVideo(master) && master.path === front?.path) return decodeSoundtrack(master.path)
  const pcm = decode(master.path)
  if (pcm.isCutShort) throw new InputError(CUT_SHORT)
  return pcm
}

/** A master's format and exact length. Only a header that cannot be trusted costs a decoding. */
export async function surveyMaster(card: CardSource): Promise<Survey> {
  const plain = surveyWave(card.master.path)
  if (plain) return plain
  const { statedFormat } = await import('./coded-master.ts')
  const { length, ...format } = statedFormat(card.master.path)
  if (length && format.channels <= 2) return { ...format, length }
  const { rate, channels } = await decodeMaster(card)
  return { ...format, rate, channels: channels.length, length: channels[0]!.length / rate }
}

function inMemory(bytes: Buffer, format: Format): MasterBytes {
  const size = frameBytes(format)
  const read: MasterBytes['read'] = (from, frames) => bytes.subarray(from * size, (from + frames) * size)
  return { frames: bytes.length / size, read, [Symbol.dispose]: () => {} }
}

/** Undefined for a master that has no exact samples to give, such as a lossy one. */
async function openBytes({ master: { path } }: CardSource, survey: Survey): Promise<MasterBytes | undefined> {
  const { dataStart } = survey
  const frames = Math.round(survey.length * survey.rate)
  if (!dataStart) {
    const bytes = (await import('./coded-master.ts')).decodeAsIs(path, survey, frames)
    return bytes && inMemory(bytes, survey)
  }
  const size = frameBytes(survey)
  const file = new FileBytes(path)
  const read: MasterBytes['read'] = (from, count) => file.read(dataStart + from * size, count * size)
  return { frames, read, [Symbol.dispose]: () => file[Symbol.dispose]() }
}

/** @param sides The sum's. The master has as many, or one. */
function addChannels(sum: Float64Array, sides: number, channels: Samples[], from: number): void {
  for (let side = 0; side < sides; side++) {
    const channel = channels[side] ?? channels[0]!
    for (let at = side, frame = from; at < sum.length; at += sides, frame++) sum[at]! += channel[frame]!
  }
}

function fromBytes(bytes: MasterBytes, own: Format, format: Format): OpenMaster {
  const hasAllSides = own.channels === format.channels
  function addTo(sum: Float64Array, from: number): void {
    const part = bytes.read(from, sum.length / format.channels)
    if (hasAllSides) addSamples(sum, part, own.encoding)
    else addChannels(sum, format.channels, [samplesOf(part, own.encoding)], 0)
  }
  return { ...bytes, addTo, copy: hasAllSides && own.encoding === format.encoding ? bytes.read : undefined }
}

/** A lossy master counts as 24 bits, so it needs no dither in a file of 24. It may still pass full scale. */
function roundTo24Bits(channel: Float32Array): void {
  const scale = fullScaleOf('int24')
  for (let frame = 0; frame < channel.length; frame++) channel[frame] = Math.round(channel[frame]! * scale) / scale
}

async function decodeAtRate({ card: { source, survey }, first, end }: Track, format: Format): Promise<Float32Array[]> {
  const { rate, channels } = await decodeMaster(source)
  if (rate !== format.rate) {
    const { resampleChannel } = await import('./resample.ts')
    return channels.map(channel => resampleChannel(channel, rate, format.rate, end - first))
  }
  if (survey.encoding === 'int24' && format.encoding === 'int24') channels.forEach(roundTo24Bits)
  return channels
}

export async function openMaster(track: Track, format: Format): Promise<OpenMaster> {
  const { source, survey } = track.card
  const bytes = survey.rate === format.rate && await openBytes(source, survey)
  if (bytes) return fromBytes(bytes, survey, format)
  const channels = await decodeAtRate(track, format)
  const addTo: OpenMaster['addTo'] = (sum, from) => addChannels(sum, format.channels, channels, from)
  return { frames: channels[0]!.length, addTo, [Symbol.dispose]: () => {} }
}
