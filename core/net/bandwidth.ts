import { FIRST_SPEED, SPEED_HALF_LIFE, UPDATE_MS } from '../config.ts'
import type { Bytes, Milliseconds } from '../units.ts'

/** The link's speed as the sound's own requests find it, round trips included. */
export class BandwidthMeter {
  #bytes: Bytes = FIRST_SPEED.bytes
  #time: Milliseconds = FIRST_SPEED.time
  #waited: Milliseconds = 0
  #busySince?: Milliseconds

  get bytesPerSecond(): number {
    return 1000 * this.#bytes / this.#time
  }

  /** Call it as bytes arrive, and as time passes. A wait counts once bytes end it, so an outage is not a slow link. */
  record(bytes: Bytes, isBusy: boolean): void {
    const now = performance.now()
    // A longer gap means that the page was frozen, which says nothing of the link.
    const waited = this.#waited + Math.min(now - (this.#busySince ?? now), UPDATE_MS)
    this.#waited = isBusy && !bytes ? waited : 0
    this.#busySince = isBusy ? now : undefined
    if (!bytes) return
    const kept = 0.5 ** (waited / SPEED_HALF_LIFE.time + bytes / SPEED_HALF_LIFE.bytes)
    this.#bytes = this.#bytes * kept + bytes
    this.#time = Math.max(1, this.#time * kept + waited)
  }
}
