import type { Milliseconds } from '../units.ts'
import { type Bounds, findHostTime, middleOf, widthOf } from './date-header.ts'

/** The first measuring competes with the page's pictures, and after it two clocks part only slowly. */
const MEASURE_AGAIN: { first: Milliseconds, later: Milliseconds } = { first: 30_000, later: 240_000 }
/** When the device's two clocks part by this much at once, it has slept or its time has been set. */
const JUMP: Milliseconds = 500
/** Bounds that are this much wider than the best ones came over a link that was busy. */
const BUSY_LINK: Milliseconds = 30

/** The host's time, which all listeners share. Where the host does not tell it, the device's own stands in. */
export class HostClock {
  readonly #baseUrl: string
  #deviceOffset = Date.now() - performance.now()
  #offset = this.#deviceOffset
  #bestWidth = Infinity
  #precision: 'none' | 'rough' | 'settled' = 'none'
  #measureAt: Milliseconds = 0

  constructor(baseUrl: string) {
    this.#baseUrl = baseUrl
    this.keepFresh()
  }

  /** The host's time less `performance.now()` */
  get offset(): Milliseconds {
    const deviceOffset = Date.now() - performance.now()
    const jump = deviceOffset - this.#deviceOffset
    this.#deviceOffset = deviceOffset
    if (Math.abs(jump) > JUMP) {
      // `performance.now()` stands still in sleep. If the time was set instead, measuring puts this right.
      this.#offset += jump
      this.#bestWidth = Infinity
      this.#precision = 'none'
      if (this.#measureAt < Infinity) void this.#measure()
    }
    return this.#offset
  }

  /** To about a second, or else the host has been asked in vain */
  get isKnown(): boolean {
    return this.#precision !== 'none'
  }

  /** It is as exact as it will get. */
  get isSettled(): boolean {
    return this.#precision === 'settled'
  }

  now(): Milliseconds {
    return performance.now() + this.offset
  }

  /** Measures again, if that is due. */
  keepFresh(): void {
    if (performance.now() >= this.#measureAt) void this.#measure()
  }

  async #measure(): Promise<void> {
    const pause = this.isSettled ? MEASURE_AGAIN.later : MEASURE_AGAIN.first
    const before = this.#offset
    this.#measureAt = Infinity
    const bounds = await findHostTime(this.#baseUrl, rough => this.#takeRough(rough))
    if (bounds) this.#take(bounds)
    else if (!this.isSettled) this.#offset = before
    this.#precision = 'settled'
    this.#measureAt = performance.now() + pause
  }

  #takeRough(bounds: Bounds): void {
    if (this.isSettled) return
    this.#offset = middleOf(bounds)
    this.#precision = 'rough'
  }

  #take(bounds: Bounds): void {
    const isVague = widthOf(bounds) > this.#bestWidth + BUSY_LINK
    this.#offset = isVague ? Math.min(Math.max(this.#offset, bounds.least), bounds.most) : middleOf(bounds)
    this.#bestWidth = Math.min(this.#bestWidth, Math.max(0, widthOf(bounds)))
  }
}

let shared: HostClock | undefined

/** A page has one host. */
export const hostClockOf = (baseUrl: string): HostClock => shared ??= new HostClock(baseUrl)
