// Masters, read in the format of the file that is being written.
import { PADDING_FRAMES } from '../../core/album/pressed.ts'
import type { Seconds } from '../../core/units.ts'
import { InputError } from '../problems.ts'
import { type CardSource, isVideo } from '../read/album.ts'
import { FileBytes } from '../sound/file/bytes.ts'
import { waveParts } from '../sound/file/extents.ts'
import { CUT_SHORT } from '../sound/messages.ts'
import type { Pcm } from '../sound/pcm.ts'
import { type Encoding, type Format, frameBytes, putSamples } from './samples.ts'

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
async function atRate(pcm: Pcm, rate: number): Promise<Float32Array[]> {
  if (pcm.rate === rate) return pcm.channels
  const { padToPublishedRate } = await import('../sound/press.ts')
  return padToPublishedRate(pcm, rate).channels.map(channel => channel.subarray(PADDING_FRAMES, -PADDING_FRAMES))
}

export async function openMaster(card: CardSource, survey: Survey, format: Format): Promise<OpenMaster> {
  const size = frameBytes(format)
  const { dataStart, rate, channels, encoding, length } = survey
  const isAlike = rate === format.rate && channels === format.channels && encoding === format.encoding
  const inMemory = (bytes: Buffer): OpenMaster =>
    ({ frames: bytes.length / size, read: (from, count) => bytes.subarray(from * size, (from + count) * size), [Symbol.dispose]: () => {} })
  if (dataStart && isAlike) {
    const file = new FileBytes(card.master.path)
    const read: OpenMaster['read'] = (from, frames) => file.read(dataStart + from * size, frames * size)
    return { frames: Math.round(length * rate), read, [Symbol.dispose]: () => file[Symbol.dispose]() }
  }

  const asIs = isAlike && (await import('./coded-master.ts')).decodeAsIs(card.master.path, format, Math.round(length * rate))
  if (asIs) return inMemory(asIs)

  const decoded = await atRate(await decodeMaster(card), format.rate)
  const frames = decoded[0]!.length
  const bytes = Buffer.allocUnsafe(frames * size)
  // A mono card plays on both sides.
  const peaks = Array.from({ length: format.channels }, (_, side) => putSamples(bytes, decoded[side] ?? decoded[0]!, format.encoding, side, format.channels))
  const [{ peak, index } = { peak: 0, index: 0 }] = peaks.sort((a, b) => b.peak - a.peak)
  return { ...inMemory(bytes), overload: peak > 1 && format.encoding !== 'float32' ? { peak, frame: index } : undefined }
}
