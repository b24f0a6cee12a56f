import { mean } from 'lodash-es'
import type { Seconds } from '../../core/units.ts'
import type { Pcm } from '../media/sound/pcm.ts'

/** The mean power of each step of a master */
export type Contour = Float32Array

const STEP: Seconds = 0.025
/** −100 dB */
const FLOOR = 1e-10

export function contourOf({ channels, rate }: Pcm): Contour {
  const step = STEP * rate
  return Float32Array.from({ length: Math.floor(channels[0]!.length / step) }, (_, index) => {
    let energy = 0
    for (const channel of channels) {
      for (let frame = Math.floor(index * step), until = Math.floor((index + 1) * step); frame < until; frame++) energy += channel[frame]! ** 2
    }
    return energy / step / channels.length
  })
}

/** In dB */
export function levelOf(contour: Contour, from: Seconds, until: Seconds): number {
  const powers = contour.subarray(Math.max(0, Math.round(from / STEP)), Math.round(until / STEP))
  return 10 * Math.log10(FLOOR + (mean(powers) || 0))
}
