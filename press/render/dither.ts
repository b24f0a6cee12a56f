// Triangular (TPDF) dither, which turns the distortion of rounding into a steady, faint noise.

/** A shorter run of samples that fit the depth is chance. A longer one is silence, or a master of that depth. */
const SHORTEST_EXACT_RUN = 32
const SEED = 0x2545_F491

function isDualMono(samples: Float64Array): boolean {
  for (let index = 0; index < samples.length; index += 2) if (samples[index] !== samples[index + 1]) return false
  return true
}

/** The noise is seeded, so the same sound always gives the same file. */
export class Dither {
  readonly #channels: number
  readonly #fullScale: number
  #state = SEED

  /** @param fullScale In steps of the depth that the samples will be rounded to */
  constructor(channels: number, fullScale: number) {
    this.#channels = channels
    this.#fullScale = fullScale
  }

  /** Each side gets its own noise, unless the sound is mono, which stays so. */
  addTo(samples: Float64Array): void {
    const isCopied = this.#channels === 2 && isDualMono(samples)
    this.#addToChannel(samples, 0)
    if (isCopied) for (let index = 0; index < samples.length; index += 2) samples[index + 1] = samples[index]!
    else if (this.#channels === 2) this.#addToChannel(samples, 1)
  }

  #addToChannel(samples: Float64Array, channel: number): void {
    const stride = this.#channels
    const fullScale = this.#fullScale
    const step = 1 / fullScale
    let runStart = channel
    for (let index = channel; index < samples.length; index += stride) {
      if (Number.isInteger(samples[index]! * fullScale)) continue
      // A run at either edge of the block may go on in the block beside it.
      const isRunKept = runStart === channel || index - runStart >= SHORTEST_EXACT_RUN * stride
      for (let at = isRunKept ? index : runStart; at <= index; at += stride) samples[at]! += this.#noise() * step
      runStart = index + stride
    }
  }

  /** From -1 to 1: the difference of the two halves of a xorshift generator's word */
  #noise(): number {
    let state = this.#state
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    this.#state = state
    return ((state >>> 16) - (state & 0xFFFF)) / 0x1_0000
  }
}
