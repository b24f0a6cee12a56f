// Loudness as ITU-R BS.1770 defines it, with the standard's filter coefficients for 48 kHz.

/** The energy of each block of the signal after K-weighting: a high shelf, then a high-pass. */
export function weightedEnergies(signal: Float32Array, blockFrames: number): Float64Array {
  const energies = new Float64Array(Math.ceil(signal.length / blockFrames))
  let input1 = 0
  let input2 = 0
  let shelved1 = 0
  let shelved2 = 0
  let weighted1 = 0
  let weighted2 = 0
  for (let block = 0; block < energies.length; block++) {
    const end = Math.min(signal.length, (block + 1) * blockFrames)
    let energy = 0
    for (let i = block * blockFrames; i < end; i++) {
      const input = signal[i]!
      const shelved = 1.53512485958697 * input - 2.69169618940638 * input1 + 1.19839281085285 * input2
        - 0.73248077421585 * shelved2 + 1.69065929318241 * shelved1
      const weighted = shelved - 2 * shelved1 + shelved2 - 0.99007225036621 * weighted2 + 1.99004745483398 * weighted1
      input2 = input1
      input1 = input
      shelved2 = shelved1
      shelved1 = shelved
      weighted2 = weighted1
      weighted1 = weighted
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
