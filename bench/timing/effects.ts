import type { Seconds } from '../../core/units.ts'
import { RATE } from './samples.ts'

const COMBS: Seconds[] = [0.0253, 0.0297, 0.0337, 0.0371, 0.0411, 0.0437]
const ALL_PASSES: Seconds[] = [0.0126, 0.005, 0.0017]

/** The repeats alone. Each is duller than the last by `damping`, from 0 to 1. */
export function echoesOf(dry: Float32Array, time: Seconds, feedback: number, damping: number): Float32Array {
  const delay = Math.round(time * RATE)
  const wet = new Float32Array(dry.length)
  let smoothed = 0
  for (let frame = delay; frame < dry.length; frame++) {
    smoothed = damping * smoothed + (1 - damping) * (dry[frame - delay]! + feedback * wet[frame - delay]!)
    wet[frame] = smoothed
  }
  return wet
}

export function addTo(mix: Float32Array, sound: Float32Array, gain: number): void {
  for (let frame = 0; frame < mix.length; frame++) mix[frame]! += gain * sound[frame]!
}

export function rmsOf(sound: Float32Array): number {
  let energy = 1e-12
  for (let frame = 0; frame < sound.length; frame++) energy += sound[frame]! ** 2
  return Math.sqrt(energy / sound.length)
}

/** Schroeder's reverb. It falls by 60 dB in `decay`. */
export function reverbOf(dry: Float32Array, decay: Seconds, damping: number): Float32Array {
  const wet = new Float32Array(dry.length)
  for (const time of COMBS) addTo(wet, echoesOf(dry, time, 10 ** (-3 * time / decay), damping), 1)
  for (const time of ALL_PASSES) {
    const echoes = echoesOf(wet, time, 0.7, 0)
    for (let frame = 0; frame < wet.length; frame++) wet[frame] = 0.51 * echoes[frame]! - 0.7 * wet[frame]!
  }
  return wet
}
