import type { Card, Tempo } from '../album/pressed.ts'
import { cardAt, type Dealer, isSamePlace, type Place } from '../order/dealer.ts'
import type { Library } from '../sound/library.ts'
import type { Stage } from '../sound/stage.ts'
import { type Frames, toFrames } from '../units.ts'
import { nextLanding } from './beat.ts'
import { isSameSnapshot, type Snapshot, type Status } from './snapshot.ts'
import { type Cue, musicalEnd, Timeline } from './timeline.ts'

/** Sound is on the audio clock this far ahead, and needs nothing more from the page. */
const SCHEDULE_AHEAD: Frames = toFrames(10)
const LOAD_AHEAD: Frames = toFrames(20)
/** Only paces the look-ahead and the snapshots. No timer decides when a sound starts. */
const UPDATE_MS = 40

export interface PlayerParts {
  tempo: Tempo
  dealer: Dealer
  library: Library
  stage: Stage
}

/**
 * A command only records what the listener wants. `#update` then moves the timeline
 * as near to that as the loaded sound allows, and runs again whenever anything changes.
 */
export class Player {
  readonly #parts: PlayerParts
  readonly #timeline: Timeline
  readonly #onChange: (snapshot: Snapshot) => void
  #status: Status = 'stopped'
  /** Asked for, and not yet on the timeline */
  #wanted?: Place
  #snapshot!: Snapshot
  #timer?: ReturnType<typeof setInterval>
  #clockWasRunning = false

  constructor(parts: PlayerParts, onChange: (snapshot: Snapshot) => void) {
    this.#parts = parts
    this.#onChange = onChange
    this.#timeline = new Timeline(parts.stage)
    this.#wanted = parts.dealer.shuffle()
    parts.library.subscribe(() => this.#update())
    parts.stage.subscribe(() => this.#onStageChange())
    this.#update()
  }

  play(): void {
    this.#parts.stage.wake()
    this.#setStatus('playing')
  }

  pause(): void {
    if (this.#status !== 'playing') return
    // A skip that has not landed yet is where the music resumes.
    const skip = this.#timeline.freeze().findLast(cue => cue.isAsked)
    this.#wanted ??= skip?.place
    if (this.#wanted) this.#timeline.clear()
    this.#setStatus('paused')
  }

  next(): void {
    // From what is shown, so that a join an instant ago does not make one skip count as two.
    this.#goTo(this.#parts.dealer.after(this.#snapshot.front))
  }

  shuffle(): void {
    const { dealer } = this.#parts
    const { heard, front } = this.#snapshot
    const mayBeHeardLast = this.#status === 'stopped' ? [] : [heard, front, dealer.after(heard)]
    if (this.#status === 'paused') this.#status = 'stopped'
    this.#goTo(dealer.shuffle(mayBeHeardLast.map(cardAt)))
  }

  #goTo(place: Place): void {
    this.#wanted = place
    if (this.#status !== 'playing') this.#timeline.clear()
    this.#update()
  }

  #setStatus(status: Status): void {
    this.#status = status
    clearInterval(this.#timer)
    if (status === 'playing') this.#timer = setInterval(() => this.#update(), UPDATE_MS)
    this.#update()
  }

  #onStageChange(): void {
    // A call, or unplugged headphones, stop the clock under us.
    const isInterrupted = this.#clockWasRunning && !this.#parts.stage.isRunning()
    this.#clockWasRunning = this.#parts.stage.isRunning()
    if (isInterrupted) this.pause()
    this.#update()
  }

  #update(): void {
    if (this.#status === 'playing' && this.#parts.stage.isRunning()) {
      const soonest = this.#parts.stage.soonest()
      this.#timeline.thaw(soonest)
      this.#landWanted(soonest)
      this.#scheduleAhead(soonest)
    }
    this.#timeline.prune()
    this.#parts.library.keep(this.#neededCards())
    this.#publish()
  }

  #landWanted(soonest: Frames): void {
    const { library, tempo } = this.#parts
    const place = this.#wanted
    const sound = place && library.soundOf(cardAt(place))
    if (!place || !sound) return
    this.#wanted = undefined

    let lead = this.#timeline.leadAt(soonest - 1)
    if (lead && isSamePlace(lead.place, place)) {
      // It has come round by itself.
      lead.isAsked = true
      return
    }
    const between = this.#timeline.cues.find(cue => cue.from > soonest - 1 && cue.isAsked)
    if (lead && between && cardAt(lead.place) === cardAt(place)) {
      // Skipping over the card between would play this one twice running.
      [lead, soonest] = [between, between.from + toFrames(0.25)]
    }
    const at = lead ? Math.min(nextLanding(tempo, lead.zero, soonest), this.#lastChanceIn(lead, soonest)) : soonest
    this.#timeline.cutTo(place, sound, 0, at)
  }

  /** The frame at which the lead hands over in any case. */
  #lastChanceIn(lead: Cue, soonest: Frames): Frames {
    const end = lead.cutAt ?? musicalEnd(lead)
    return end > soonest - 1 ? end : Infinity
  }

  #scheduleAhead(soonest: Frames): void {
    const { dealer, library, tempo } = this.#parts
    for (let last = this.#timeline.cues.at(-1); last; last = this.#timeline.cues.at(-1)) {
      const end = musicalEnd(last)
      if (end > soonest + SCHEDULE_AHEAD) return
      const place = dealer.after(last.place)
      const sound = library.soundOf(cardAt(place))
      if (!sound) return
      // A card that comes too late for its join at least comes in on the beat.
      this.#timeline.follow(place, sound, Math.round(end) >= soonest ? end : nextLanding(tempo, last.zero, soonest))
    }
  }

  #neededCards(): Card[] {
    const { cues } = this.#timeline
    const places = [...this.#wanted ? [this.#wanted] : [], ...cues.map(cue => cue.place)]
    const last = cues.at(-1)
    if (last) {
      const now = this.#timeline.now()
      // The card after the one in play is always loaded, so that a skip finds it ready.
      let isNext = last.isAsked || last.from <= now
      for (let place = last.place, start = musicalEnd(last); isNext || start < now + LOAD_AHEAD; isNext = false) {
        place = this.#parts.dealer.after(place)
        places.push(place)
        start += toFrames(cardAt(place).duration)
      }
    }
    return places.map(cardAt)
  }

  #publish(): void {
    const { dealer, library, stage } = this.#parts
    const now = this.#timeline.now()
    const lead = this.#timeline.leadAt(now)
    const skip = this.#timeline.cues.findLast(cue => cue.isAsked && cue.from > now)
    const front = (this.#wanted ?? skip?.place ?? lead?.place)!
    const hasRunOut = lead && lead === this.#timeline.cues.at(-1) && musicalEnd(lead) <= now
    const awaited = this.#wanted ?? (hasRunOut ? dealer.after(lead.place) : undefined)
    const isPlaying = this.#status === 'playing'
    const snapshot: Snapshot = {
      status: this.#status,
      front,
      heard: lead?.place ?? front,
      isLoading: isPlaying && !!awaited && !library.soundOf(cardAt(awaited)),
      isBlocked: isPlaying && !stage.isRunning(),
      failing: awaited && library.isFailing(cardAt(awaited)) ? cardAt(awaited) : undefined,
    }
    if (this.#snapshot && isSameSnapshot(snapshot, this.#snapshot)) return
    this.#snapshot = snapshot
    this.#onChange(snapshot)
  }
}
