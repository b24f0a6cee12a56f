// A lossy codec smears a file's abrupt edges into the sound beside them. Continuing the
// master past both ends, by linear prediction, moves those edges to where nothing is played.
import { once } from 'lodash-es'
import type { Frames } from '../../../core/units.ts'
import { type Block, placed, readStretch, type Sound, soundFrom } from './sound.ts'

const ORDER = 32
const TRAINING_FRAMES = 4096

/** Burg's method. Sample n is predicted as minus the sum of coefficient k times sample n - k, from k = 1. */
function fitPredictor(samples: Float32Array): Float64Array {
  const forward = Float64Array.from(samples)
  const backward = Float64Array.from(samples)
  let coefficients = Float64Array.of(1)
  for (let order = 1; order <= Math.min(ORDER, samples.length - 1); order++) {
    let correlation = 0
    let energy = 0
    for (let n = order; n < samples.length; n++) {
      correlation += forward[n]! * backward[n - 1]!
      energy += forward[n]! ** 2 + backward[n - 1]! ** 2
    }
    if (energy < 1e-12) break
    const reflection = -2 * correlation / energy
    const lower = coefficients
    coefficients = Float64Array.of(...lower, 0)
    for (let k = 1; k <= order; k++) coefficients[k]! += reflection * lower[order - k]!
    for (let n = samples.length - 1; n >= order; n--) {
      const ahead = forward[n]!
      forward[n] = ahead + reflection * backward[n - 1]!
      backward[n] = backward[n - 1]! + reflection * ahead
    }
  }
  return coefficients
}

/** What would follow `history`: at full level for the first half, then fading to nothing. */
function predict(history: Float32Array, frames: number): Float32Array {
  const coefficients = fitPredictor(history)
  const signal = new Float64Array(history.length + frames)
  signal.set(history)
  for (let n = history.length; n < signal.length; n++) {
    let next = 0
    for (let k = 1; k < coefficients.length; k++) next -= coefficients[k]! * signal[n - k]!
    signal[n] = next
  }
  // A prediction can swell past anything the master holds.
  const ceiling = 1.5 * history.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0)
  return Float32Array.from(signal.subarray(history.length), (sample, frame) => {
    const fade = Math.cos(Math.PI / 2 * Math.max(0, 2 * frame / frames - 1)) ** 2
    return fade * Math.max(-ceiling, Math.min(ceiling, sample))
  })
}

/** The sound with `margin` frames on each side, of which the inner `predicted` continue it and the rest are silent. */
export function padded(sound: Sound, predicted: Frames, margin: Frames = predicted): Sound {
  const end = margin + sound.frames
  const edge = (from: Frames): Block => readStretch(sound, from, from + TRAINING_FRAMES).channels
  const before = once(() => edge(0).map(channel => predict(channel.reverse(), predicted).reverse()))
  const after = once(() => edge(sound.frames - TRAINING_FRAMES).map(channel => predict(channel, predicted)))
  return soundFrom({ ...sound, frames: end + margin }, function* (from, until) {
    if (from < margin) yield { at: margin - predicted, planes: before() }
    yield* placed(sound.blocks(from - margin, until - margin), Math.max(from, margin))
    if (until > end) yield { at: end, planes: after() }
  })
}
