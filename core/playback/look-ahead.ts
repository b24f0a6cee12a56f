import type { Tempo } from '../album/pressed.ts'
import { cardAt, type Dealer, isSamePlace } from '../order/dealer.ts'
import type { Library } from '../sound/library.ts'
import type { Stage } from '../sound/stage.ts'
import { type Frames, toFrames } from '../units.ts'
import { nextLanding } from './beat.ts'
import { type Cue, handover } from './cue.ts'
import type { SleepTimer } from './sleep.ts'
import { type Choice, playableAfter, standInAfter } from './succession.ts'
import type { Timeline } from './timeline.ts'

/** Sound is on the audio clock this far ahead, and needs nothing more from the page. */
const SCHEDULE_AHEAD: Frames = toFrames(10)

export interface Parts {
  tempo: Tempo
  dealer: Dealer
  library: Library
  stage: Stage
}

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

  fill(soonest: Frames): void {
    const { cues } = this.#timeline
    const lastAsked = Math.max(0, cues.findLastIndex(cue => cue.isAsked))
    const outdated = cues.find((cue, index) => index > lastAsked && Math.round(cue.from) > soonest && !this.#stillFollows(cue, cues[index - 1]!))
    if (outdated) this.#timeline.cancelFrom(outdated.from)
    while (this.#addOne(soonest));
    const last = this.#timeline.cues.at(-1)
    this.#sleep.fadeOut(last && this.#sleep.isLast(last) ? last : undefined, soonest)
  }

  #loadedAfter(last: Cue): Choice | undefined {
    const next = playableAfter(this.#parts, last.place)
    return this.#parts.library.isWhole(cardAt(next.place)) ? next : undefined
  }

  /** The order may have changed since it was scheduled, or a late card may have come. */
  #stillFollows(cue: Cue, last: Cue): boolean {
    if (this.#sleep.isLast(last) || Math.round(cue.from) < Math.round(handover(last))) return false
    const next = this.#loadedAfter(last)
    return isSamePlace(cue.place, next?.place ?? { ...last.place, standIn: cardAt(cue.place) })
  }

  #addOne(soonest: Frames): boolean {
    const { library, tempo } = this.#parts
    const { cues } = this.#timeline
    const last = cues.at(-1)
    if (!last || handover(last) > soonest + SCHEDULE_AHEAD || this.#sleep.isLast(last)) return false
    const choice = this.#loadedAfter(last) ?? standInAfter(this.#parts, cues.map(cue => cue.place))
    if (!choice) return false
    // After a freeze of the page that outlasts the schedule, the music at least comes back on the beat.
    const at = Math.round(handover(last)) >= soonest ? handover(last) : nextLanding(tempo, last.zero, soonest)
    this.#timeline.follow(choice, library.soundOf(cardAt(choice.place))!, at)
    return true
  }
}
