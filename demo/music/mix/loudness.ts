// Loudness as ITU-R BS.1770 defines it, with the standard's filter coefficients for 48 kHz.

/** The energy of each block of the signal after K-weighting: a high shelf, then a high-pass. */
export function weightedEnergies(signal: Float32Array, blockFrames: number): Float64Array {
  const energies = new Float64Array(Math.ceil(signal.length / blockFrames))
  let shelf1 = 0
  let shelf2 = 0
  let pass1 = 0
  let pass2 = 0
  for (let block = 0; block < energies.length; block++) {
    const end = Math.min(signal.length, (block + 1) * blockFrames)
    let energy = 0
    for (let i = block * blockFrames; i < end; i++) {
      const input = signal[i]!
      const shelved = 1.53512485958697 * input + shelf1
      shelf1 = -2.69169618940638 * input + shelf2 + 1.69065929318241 * shelved
      shelf2 = 1.19839281085285 * input - 0.73248077421585 * shelved
      const weighted = shelved + pass1
      pass1 = -2 * shelved + pass2 + 1.99004745483398 * weighted
      pass2 = shelved - 0.99007225036621 * weighted
      energy += weighted * weighted
    }
    energies[block] = energy
  }
  return energies
}

/** LUFS of a K-weighted mean square, summed over the channels. */
export function toLufs(power: number): number {
  return -0.691 + 10 * Math.log10(power)
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length
}

/** Gated loudness, from the power of each 100 ms. */
export function integratedLufs(powers: number[]): number {
  const windows = powers.slice(3).map((_, index) => mean(powers.slice(index, index + 4)))
  const audible = windows.filter(power => toLufs(power) > -70)
  const gate = mean(audible) / 10
  return toLufs(mean(audible.filter(power => power > gate)))
}
