import type { Milliseconds } from '../units.ts'

/** A release that comes out during a party reaches all of its listeners within this time. */
const LOOK_AGAIN: Milliseconds = 20_000

/** Keeps the page on the host's newest release, which is the only one that all of a party's listeners can get. */
export class NewestRelease {
  readonly #lookForRelease: () => Promise<boolean>
  readonly #onLooked: () => void
  #lookedAt: Milliseconds = -Infinity
  #isLooking = false
  #hasAnswered = false

  constructor(lookForRelease: () => Promise<boolean>, onLooked: () => void) {
    this.#lookForRelease = lookForRelease
    this.#onLooked = onLooked
  }

  get isLooking(): boolean {
    return this.#isLooking
  }

  /** The host has named its newest release, and the player has it. A later outage does not undo that. */
  get hasAnswered(): boolean {
    return this.#hasAnswered
  }

  lookIfDue(): void {
    // By the device's date, since `performance.now()` stands still in sleep.
    if (Math.abs(Date.now() - this.#lookedAt) >= LOOK_AGAIN) void this.#look()
  }

  /** For another party, for which an old answer is no good */
  lookAfresh(): void {
    this.#hasAnswered = false
    void this.#look()
  }

  /** A release has come, whoever asked for it. */
  noteAnswer(): void {
    this.#hasAnswered = true
  }

  async #look(): Promise<void> {
    if (this.#isLooking) return
    this.#isLooking = true
    if (await this.#lookForRelease()) this.noteAnswer()
    this.#isLooking = false
    this.#lookedAt = Date.now()
    this.#onLooked()
  }
}
