// A master at the rate at which the site plays it.
import { AV_SAMPLE_FMT_FLTP } from 'node-av/constants'
import { PADDING_FRAMES } from '../../../core/album/pressed.ts'
import { type Frames, SAMPLE_RATE } from '../../../core/units.ts'
import { check } from '../av/check.ts'
import { padded } from './padding.ts'
import { createConverter } from './pcm.ts'
import { bufferOf, framesAtRate, greatestCommonDivisor } from './samples.ts'
import { type Block, partOf, placed, silentBlock, type Sound, soundFrom } from './sound.ts'

/** The resampler's filter reaches less far than this to each side. */
const REACH: Frames = 2048

/** The fewest frames of a sound that are a whole number at the other rate too */
const stepOf = (sound: Sound, rate: number): Frames => sound.rate / greatestCommonDivisor(sound.rate, rate)

/** The first frame stays where it is. The last few are left silent, so pad the sound first. */
export function resampled(sound: Sound, rate: number): Sound {
  if (sound.rate === rate) return sound
  const { channels } = sound
  const format = AV_SAMPLE_FMT_FLTP
  function* convert(blocks: Iterable<Block>): Generator<Block> {
    using converter = createConverter(channels, { format, rate: sound.rate }, { format, rate })
    for (const block of blocks) {
      const given = block[0]!.length
      const room = converter.getOutSamples(given)
      const result = silentBlock(channels, room)
      const frames = converter.convertSync(result.map(bufferOf), room, block.map(bufferOf), given)
      check(frames, 'resample')
      yield result.map(channel => channel.subarray(0, frames))
    }
  }
  const step = stepOf(sound, rate)
  return soundFrom({ rate, channels, frames: framesAtRate(sound.frames, sound.rate, rate) }, (from, until) => {
    const start = step * Math.max(0, Math.floor((framesAtRate(from, rate, sound.rate) - REACH) / step))
    const end = framesAtRate(until, rate, sound.rate) + REACH
    return placed(convert(sound.blocks(start, end)), framesAtRate(start, sound.rate, rate))
  })
}

/** As it is encoded. It is padded first, since a resampler rings at an abrupt edge just as a codec does. */
export function paddedAtPublishedRate(master: Sound): Sound {
  const ratio = SAMPLE_RATE / master.rate
  const predicted = Math.floor(PADDING_FRAMES / ratio)
  // The margin is a whole number of frames at both rates, or the master would start between two.
  const step = stepOf(master, SAMPLE_RATE)
  const margin = Math.ceil(PADDING_FRAMES / ratio / step) * step
  const sound = resampled(padded(master, predicted, margin), SAMPLE_RATE)
  const excess = Math.round(margin * ratio) - PADDING_FRAMES
  return partOf(sound, excess, sound.frames - excess)
}

/** As it is played */
export function atPublishedRate(master: Sound): Sound {
  if (master.rate === SAMPLE_RATE) return master
  const sound = paddedAtPublishedRate(master)
  return partOf(sound, PADDING_FRAMES, sound.frames - PADDING_FRAMES)
}
