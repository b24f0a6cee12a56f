// Masters that need FFmpeg to be read.
import { AV_SAMPLE_FMT_S16, AV_SAMPLE_FMT_S32 } from 'node-av/constants'
import { Codec } from 'node-av/lib'
import type { Seconds } from '../../core/units.ts'
import { decodedFrames, withInput } from '../media/av/input.ts'
import { InputError } from '../system/problems.ts'
import { soundStreamOf } from '../media/sound/coded/track.ts'
import { locateSound } from '../media/sound/file/identify.ts'
import { DAMAGED } from '../media/sound/messages.ts'
import { type Encoding, type Format, frameBytes } from '../media/sound/samples.ts'

/** What a file's header says. It has a length only where that is exact. Lossy sound is given 24 bits. */
export function statedFormat(path: string): Format & { length?: Seconds } {
  const { start, end, promised } = locateSound(path)
  return withInput({ path, start, end }, DAMAGED, (input) => {
    const stream = soundStreamOf(input)
    if (!stream) throw new InputError('The master holds no sound.')
    const { codecId, sampleRate: rate, channels, bitsPerRawSample, bitsPerCodedSample } = stream.codecpar
    const codec = Codec.findDecoder(codecId)?.name ?? ''
    const bits = /^(?:pcm_|flac|alac)/.test(codec) ? bitsPerRawSample || bitsPerCodedSample : 24
    const encoding: Encoding = codec.startsWith('pcm_f') ? 'float32' : bits > 24 ? 'int32' : bits > 16 ? 'int24' : 'int16'
    return { rate, channels, encoding, length: promised ? promised / rate : undefined }
  })
}

/** A decoder gives 24 bits as the upper three bytes of four. Four samples are packed at a time, where that fits. */
function narrow(target: DataView, at: number, samples: Int32Array): void {
  let index = 0
  for (; index + 4 <= samples.length; index += 4, at += 12) {
    target.setUint32(at, samples[index]! >>> 8 | samples[index + 1]! << 16 & 0xFF00_0000, true)
    target.setUint32(at + 4, samples[index + 1]! >>> 16 | samples[index + 2]! << 8 & 0xFFFF_0000, true)
    target.setUint32(at + 8, samples[index + 2]! >>> 24 | samples[index + 3]! & 0xFFFF_FF00, true)
  }
  for (; index < samples.length; index++, at += 3) {
    target.setUint8(at, samples[index]! >> 8)
    target.setUint16(at + 1, samples[index]! >> 16, true)
  }
}

/** Straight from a lossless decoder's whole numbers, with no floats between. Undefined if they are not as expected. */
export function decodeAsIs(path: string, format: Format, frames: number): Buffer | undefined {
  if (format.encoding === 'float32') return undefined
  const { start, end } = locateSound(path)
  return withInput({ path, start, end }, DAMAGED, (input) => {
    const bytes = Buffer.allocUnsafeSlow(frames * frameBytes(format))
    const view = new DataView(bytes.buffer)
    let at = 0
    for (const frame of decodedFrames(input, soundStreamOf(input)!, { threads: 0 })) {
      const { nbSamples, channels } = frame
      const length = nbSamples * frameBytes(format)
      const isExpected = frame.format === (format.encoding === 'int16' ? AV_SAMPLE_FMT_S16 : AV_SAMPLE_FMT_S32) && channels === format.channels
      if (!isExpected || at + length > bytes.length) return undefined
      const samples = frame.extendedData![0]!
      if (format.encoding === 'int24') narrow(view, at, new Int32Array(samples.buffer, samples.byteOffset, nbSamples * channels))
      else samples.copy(bytes, at, 0, length)
      at += length
    }
    return at === bytes.length ? bytes : undefined
  })
}
