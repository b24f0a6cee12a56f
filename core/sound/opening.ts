import type { Seconds } from '../units.ts'

/** Long enough for a busy phone to decode a longer one in time */
const FIRST_OPENING: Seconds = 2
/** The connection may yet slow down by this much. */
const SAFETY = 2
/** A longer opening is decoded when this much of the last could have been played. */
const RENEW_AT = 0.3

/** Decides when the part of a file that has arrived is worth decoding. Each decode starts again from the first byte. */
export class OpeningPace {
  readonly #length: Seconds
  readonly #askedAt: Seconds
  #firstAt?: Seconds
  #opening: Seconds = 0

  constructor(length: Seconds, now: Seconds) {
    this.#length = length
    this.#askedAt = now
  }

  /** @param share Of the file's bytes. If it is due, it counts as decoded. */
  isDue(share: number, now: Seconds): boolean {
    const arrived = share * this.#length
    const restTakes = (now - this.#askedAt) / share * (1 - share)
    // Better a later start than a stop in mid-card.
    const isDue = this.#firstAt === undefined
      ? arrived >= FIRST_OPENING && restTakes * SAFETY <= this.#length
      : now - this.#firstAt >= RENEW_AT * this.#opening && arrived >= this.#opening + 1
    if (!isDue || share === 1) return false
    this.#firstAt ??= now
    this.#opening = arrived
    return true
  }
}
