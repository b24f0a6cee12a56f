import type { Card } from '../album/pressed.ts'
import { DECODE_AHEAD, LAST_MOMENT, STAND_IN_AHEAD } from '../config.ts'
import { cardAt, isSamePlace } from '../order/dealer.ts'
import type { Frames } from '../units.ts'
import { type Cue, earlyEnd, handover } from './cue.ts'
import { type Choice, playableAfter, standInsAfter } from './fallback.ts'
import type { Parts } from './parts.ts'
import { nextLanding } from './point.ts'
import type { SleepTimer } from './sleep-timer.ts'
import type { Timeline } from './timeline.ts'

/** Keeps the clock filled with what follows: the order's next card, or a stand-in until that one arrives. */
export class LookAhead {
  readonly #parts: Parts
  readonly #timeline: Timeline
  readonly #sleep: SleepTimer

  constructor(parts: Parts, timeline: Timeline, sleep: SleepTimer) {
    this.#parts = parts
    this.#timeline = timeline
    this.#sleep = sleep
  }

  /** Takes back the cards on the clock that no longer follow. */
  dropOutdated(soonest: Frames): void {
    const { cues } = this.#timeline
    const lastAsked = cues.findLastIndex(cue => cue.isAsked)
    const outdated = cues.find((cue, index) =>
      index > lastAsked && Math.round(cue.from) >= soonest && !this.#stillFollows(cue, cues[index - 1]))
    if (outdated) this.#timeline.cancelFrom(outdated.from)
  }

  fill(soonest: Frames): void {
    while (this.#addOne(soonest));
    const last = this.#timeline.cues.at(-1)
    this.#sleep.fadeOut(last && this.#sleep.isLast(last) ? last : undefined, soonest)
  }

  /** The cards that could follow what is on the clock, if the right one is late. The best comes first. */
  standIns(): Card[] {
    const last = this.#timeline.cues.at(-1)
    return last ? standInsAfter(this.#parts, last.place, this.#timeline.played()) : []
  }

  /** The order goes on only from a card that has been played out, or from a stand-in. */
  #readyAfter(last: Cue): Choice | undefined {
    if (earlyEnd(last) !== undefined && (!last.place.standIn || last.cutAt === undefined)) return undefined
    const next = playableAfter(this.#parts, last.place)
    return this.#parts.buffer.canStart(cardAt(next.place), 0) ? next : undefined
  }

  /** The order or the album may have changed since it was scheduled, or late sound may have come. */
  #stillFollows(cue: Cue, last?: Cue): boolean {
    if (!last) return true
    if (this.#sleep.isLast(last) || Math.round(cue.from) < Math.round(handover(last))) return false
    if (cue.place.standIn) {
      return !this.#readyAfter(last) && isSamePlace(cue.place, { ...last.place, standIn: cue.place.standIn })
    }
    const card = cardAt(cue.place)
    const hasNewMaster = card !== cue.card && this.#parts.buffer.canStart(card, 0)
    return !hasNewMaster && isSamePlace(cue.place, playableAfter(this.#parts, last.place).place)
  }

  #standInAfter(last: Cue, soonest: Frames): Choice | undefined {
    const left = handover(last) - soonest
    if (left > STAND_IN_AHEAD) return undefined
    // The best one is being decoded, and is waited for while there is time.
    const candidates = this.standIns().slice(0, left > LAST_MOMENT ? 1 : undefined)
    const standIn = candidates.find(card => this.#parts.buffer.canStart(card, 0))
    return standIn && { place: { ...last.place, standIn } }
  }

  #addOne(soonest: Frames): boolean {
    const last = this.#timeline.cues.at(-1)
    if (!last || handover(last) > soonest + DECODE_AHEAD || this.#sleep.isLast(last)) return false
    const choice = this.#readyAfter(last) ?? this.#standInAfter(last, soonest)
    if (!choice) return false
    // After a freeze of the page that outlasts the schedule, the music at least comes back on the beat.
    const isInTime = Math.round(handover(last)) >= soonest
    this.#timeline.follow(choice, isInTime ? handover(last) : nextLanding(this.#parts.album, last.zero, soonest))
    return true
  }
}
