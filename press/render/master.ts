// Masters, read in the format of the file that is being written.
import { PADDING_FRAMES } from '../../core/album/pressed.ts'
import type { Seconds } from '../../core/units.ts'
import { InputError } from '../problems.ts'
import { type CardSource, isVideo } from '../read/album.ts'
import { FileBytes } from '../sound/file/bytes.ts'
import { waveParts } from '../sound/file/extents.ts'
import { CUT_SHORT } from '../sound/messages.ts'
import type { Pcm } from '../sound/pcm.ts'
import type { Mix, Track } from './plan.ts'
import { type Encoding, type Format, frameBytes, isFiner, putSamples, samplesOf } from './samples.ts'

export interface Survey extends Format {
  length: Seconds
  /** Where its samples start, in a WAV file that can be copied from as it is */
  dataStart?: number
}

export interface OpenMaster extends Disposable {
  frames: number
  /** Of a master that passes full scale once it is decoded or resampled */
  overload?: { peak: number, frame: number }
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
  const { decode, decodeSoundtrack } = await import('../sound/decode.ts')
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

/** Pads first, as the press does, since a resampler rings at an abrupt edge. */
async function atRate(pcm: Pcm, track: Track, { format: { rate }, resamplesAsSite }: Mix): Promise<Float32Array[]> {
  if (pcm.rate === rate) return pcm.channels
  if (resamplesAsSite) {
    const { padToPublishedRate } = await import('../sound/press.ts')
    return padToPublishedRate(pcm, rate).channels.map(channel => channel.subarray(PADDING_FRAMES, -PADDING_FRAMES))
  }
  const { resampleChannel } = await import('./resample.ts')
  return pcm.channels.map(channel => resampleChannel(channel, pcm.rate, rate, track.end - track.first))
}

function inMemory(bytes: Buffer, format: Format): OpenMaster {
  const size = frameBytes(format)
  const read: OpenMaster['read'] = (from, frames) => bytes.subarray(from * size, (from + frames) * size)
  return { frames: bytes.length / size, read, [Symbol.dispose]: () => {} }
}

/** In its own format. Undefined for a master that has no exact samples to give, such as a lossy one. */
async function openAsIs({ master: { path } }: CardSource, survey: Survey): Promise<OpenMaster | undefined> {
  const { dataStart } = survey
  const frames = Math.round(survey.length * survey.rate)
  if (!dataStart) {
    const bytes = (await import('./coded-master.ts')).decodeAsIs(path, survey, frames)
    return bytes && inMemory(bytes, survey)
  }
  const size = frameBytes(survey)
  const file = new FileBytes(path)
  const read: OpenMaster['read'] = (from, count) => file.read(dataStart + from * size, count * size)
  return { frames, read, [Symbol.dispose]: () => file[Symbol.dispose]() }
}

/** Gives a master more bits or a second side, one block at a time. */
function widened(master: OpenMaster, own: Format, format: Format): OpenMaster {
  function read(from: number, frames: number): Buffer {
    const samples = samplesOf(master.read(from, frames), own.encoding)
    const bytes = Buffer.allocUnsafe(frames * frameBytes(format))
    const copies = format.channels / own.channels
    for (let side = 0; side < copies; side++) putSamples(bytes, samples, format.encoding, side, copies)
    return bytes
  }
  return { ...master, read }
}

export async function openMaster(track: Track, mix: Mix): Promise<OpenMaster> {
  const { source, survey } = track.card
  const { format } = mix
  const size = frameBytes(format)
  const isAlike = survey.encoding === format.encoding && survey.channels === format.channels
  const canWiden = !isFiner(survey.encoding, 'int24') && !isFiner(survey.encoding, format.encoding)
  const asIs = survey.rate === format.rate && (isAlike || canWiden) && await openAsIs(source, survey)
  if (asIs) return isAlike ? asIs : widened(asIs, survey, format)

  const decoded = await atRate(await decodeMaster(source), track, mix)
  const frames = decoded[0]!.length
  const bytes = Buffer.allocUnsafe(frames * size)
  // A mono card plays on both sides.
  const peaks = Array.from({ length: format.channels }, (_, side) => putSamples(bytes, decoded[side] ?? decoded[0]!, format.encoding, side, format.channels))
  const [{ peak, index } = { peak: 0, index: 0 }] = peaks.sort((a, b) => b.peak - a.peak)
  const overload = peak > 1 && format.encoding !== 'float32' ? { peak, frame: index } : undefined
  return { ...inMemory(bytes, format), overload }
}
