import { clamp, mean, range, sortBy } from 'lodash-es'
import { packPeaks, PEAK_COUNT } from '../../../core/album/peaks.ts'
import { forEachColumn, type Sound } from './sound.ts'

/** The mean power of equal steps of a whole master. It is cached, and so knows nothing of `duration`. */
export type Envelope = number[]

/** Leaves about a step for each bar even to the shortest card with the longest tail. */
const STEPS = 2048
/** −70 dB */
const SILENCE = 10 ** (-70 / 20)
/** How high a card's quiet bars stand beside its loudest */
const QUIET_HEIGHT = 0.4
/** Past these, hiss would look like music, and a steady sound like a rough one. */
const CONTRAST = { least: 0.4, most: 5 }

export function measureEnvelope(sound: Sound): Envelope {
  const energies = new Float64Array(STEPS)
  const counts = new Float64Array(STEPS)
  forEachColumn(sound, STEPS, (step, samples, from, until) => {
    let energy = 0
    for (let frame = from; frame < until; frame++) energy += samples[frame]! ** 2
    energies[step]! += energy
    counts[step]! += until - from
  })
  return Array.from(energies, (energy, step) => Number((energy / (counts[step] || 1)).toPrecision(3)))
}

/**
 * Bars show loudness, since the true peaks of a compressed master are all alike. Each card gets its own contrast.
 * @param share How much of the master is the card's musical length, from 0 to 1.
 * @param from How much comes before that.
 */
export function peaksOf(envelope: Envelope, share: number, from: number = 0): string {
  const width = Math.min(share, 1 - from)
  const edge = (bar: number): number => Math.floor((from + bar / PEAK_COUNT * width) * envelope.length)
  const stepsOf = (bar: number): Envelope => envelope.slice(edge(bar), Math.max(edge(bar) + 1, edge(bar + 1)))
  const levels = range(PEAK_COUNT).map(bar => Math.sqrt(mean(stepsOf(bar))))
  const heard = sortBy(levels.filter(level => level > SILENCE))
  const loudest = heard.at(-1) ?? 1
  const quiet = heard[Math.floor(heard.length / 5)] ?? 1
  const contrast = clamp(Math.log(1 / QUIET_HEIGHT) / Math.log(loudest / quiet), CONTRAST.least, CONTRAST.most)
  return packPeaks(levels.map(level => level > SILENCE ? (level / loudest) ** contrast : 0))
}
