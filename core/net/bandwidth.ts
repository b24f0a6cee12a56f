import { FIRST_SPEED, SPEED_HALF_LIFE, UPDATE_MS } from '../config.ts'
import type { Bytes, Milliseconds } from '../units.ts'

/** The link's speed as the sound's own requests find it, less their round trips. */
export class BandwidthMeter {
  #bytes: Bytes = FIRST_SPEED.bytes
  #time: Milliseconds = FIRST_SPEED.time
  /** How much of the first guess is still in those two */
  #guessShare = 1
  #waited: Milliseconds = 0
  #busySince?: Milliseconds
  #lastLatency: Milliseconds = Infinity

  get bytesPerSecond(): number {
    return 1000 * this.#bytes / this.#time
  }

  /** Without the first guess, which outweighs the first bytes. It is the same until there are any. */
  get measuredBytesPerSecond(): number {
    if (this.#guessShare === 1) return this.bytesPerSecond
    const bytes = this.#bytes - this.#guessShare * FIRST_SPEED.bytes
    const time = this.#time - this.#guessShare * FIRST_SPEED.time
    return 1000 * bytes / Math.max(1, time)
  }

  /**
   * Call it as bytes arrive, and as time passes. A wait counts once bytes end it, so an outage is not a slow link.
   * @param latency With a reply's first bytes: how long after the request they came.
   */
  record(bytes: Bytes, isBusy: boolean, latency?: Milliseconds): void {
    const now = performance.now()
    // A longer gap means that the page was frozen, which says nothing of the link.
    const waited = this.#waited + Math.min(now - (this.#busySince ?? now), UPDATE_MS)
    this.#waited = isBusy && !bytes ? waited : 0
    this.#busySince = isBusy ? now : undefined
    if (!bytes) return
    // The lesser of two, since on a slow link one reply's latency may be mostly the bytes themselves.
    const time = Math.max(0, waited - Math.min(latency ?? 0, this.#lastLatency))
    this.#lastLatency = latency ?? this.#lastLatency
    const kept = 0.5 ** (time / SPEED_HALF_LIFE.time + bytes / SPEED_HALF_LIFE.bytes)
    this.#guessShare *= kept
    this.#bytes = this.#bytes * kept + bytes
    this.#time = Math.max(1, this.#time * kept + time)
  }
}
