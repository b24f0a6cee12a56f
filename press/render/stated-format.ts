import { Codec } from 'node-av/lib'
import type { Seconds } from '../../core/units.ts'
import { withInput } from '../av/input.ts'
import { InputError } from '../problems.ts'
import { soundStreamOf } from '../sound/decode.ts'
import { locateSound } from '../sound/file/identify.ts'
import type { Encoding, Format } from './samples.ts'

/** What a file's header says. It has a length only where that is exact. Lossy sound is given 24 bits. */
export function statedFormat(path: string, damaged: string): Format & { length?: Seconds } {
  const { start, end, promised } = locateSound(path)
  return withInput({ path, start, end }, damaged, (input) => {
    const stream = soundStreamOf(input)
    if (!stream) throw new InputError('The master holds no sound.')
    const { codecId, sampleRate: rate, channels, bitsPerRawSample, bitsPerCodedSample } = stream.codecpar
    const codec = Codec.findDecoder(codecId)?.name ?? ''
    const bits = /^(?:pcm_|flac|alac)/.test(codec) ? bitsPerRawSample || bitsPerCodedSample : 24
    const encoding: Encoding = codec.startsWith('pcm_f') ? 'float32' : bits > 24 ? 'int32' : bits > 16 ? 'int24' : 'int16'
    return { rate, channels, encoding, length: promised ? promised / rate : undefined }
  })
}
