import type { Card } from '../album/pressed.ts'
import { cardAt, isSamePlace, type Place } from '../order/dealer.ts'
import { type Frames, type Seconds, toFrames, toSeconds } from '../units.ts'
import { lengthAt, type Point, travel } from './point.ts'
import { type Parts, Scheduler } from './scheduler.ts'
import { isSameSnapshot, type Snapshot, type Status } from './snapshot.ts'

/** Only paces the look-ahead and the snapshots. No timer decides when a sound starts. */
const UPDATE_MS = 40
/** The clock may tick between working out a seek and landing it. */
const SEEK_SLACK: Frames = toFrames(0.025)

/** The commands that every control calls. Each records a wish, and `#update` carries it out when it can. */
export class Player {
  readonly #parts: Parts
  readonly #scheduler: Scheduler
  readonly #onChange: (snapshot: Snapshot) => void
  #status: Status = 'stopped'
  #moves = 0
  #snapshot!: Snapshot
  #timer?: ReturnType<typeof setInterval>
  #clockWasRunning: boolean

  constructor(parts: Parts, onChange: (snapshot: Snapshot) => void) {
    this.#parts = parts
    this.#onChange = onChange
    this.#scheduler = new Scheduler(parts)
    this.#clockWasRunning = parts.stage.isRunning()
    parts.library.subscribe(() => this.#update())
    parts.stage.subscribe(() => this.#onStageChange())
    this.#update()
  }

  play(): void {
    this.#parts.stage.wake()
    this.#setStatus('playing')
    this.#update()
  }

  pause(): void {
    if (this.#status !== 'playing') return
    this.#setStatus('paused')
    this.#scheduler.hold()
    this.#update()
  }

  /** Goes back to the start of the card on top. */
  stop(): void {
    this.#setStatus('stopped')
    this.skipTo(this.#snapshot.front)
  }

  // These count from what is shown, so that a join an instant ago does not make one skip count as two.
  next(): void {
    this.skipTo(this.#parts.dealer.after(this.#snapshot.front))
  }

  previous(): void {
    this.skipTo(this.#parts.dealer.before(this.#snapshot.front) ?? this.#snapshot.front)
  }

  skipTo(place: Place): void {
    this.#move({ place, offset: 0 })
  }

  /** To a time in the card that is heard. */
  seek(time: Seconds): void {
    const place = this.#snapshot.heard
    const offset = Math.min(Math.max(0, toFrames(time)), lengthAt(place))
    this.#move(travel({ place, offset }, 0, this.#parts.dealer), this.#seekFrame())
  }

  /** Forwards or back, across cards. It counts from the frame at which it lands, so a step of whole beats keeps the pulse. */
  step(distance: Seconds): void {
    const due = this.#seekFrame()
    const from = this.#scheduler.pendingAt(due) ?? this.#scheduler.heardAt(due)
    this.#move(travel(from, toFrames(distance), this.#parts.dealer), due)
  }

  shuffle(): void {
    const { dealer } = this.#parts
    const { heard, front } = this.#snapshot
    const mayBeHeardLast = this.#status === 'stopped' ? [] : [heard, front, dealer.after(heard)]
    if (this.#status === 'paused') this.#setStatus('stopped')
    this.skipTo(dealer.shuffle(mayBeHeardLast.map(cardAt)))
  }

  /** Goes to an order of the caller's choosing, at a time in its first card. */
  arrange(cards: readonly Card[], time: Seconds = 0): void {
    this.#move({ place: this.#parts.dealer.arrange(cards), offset: toFrames(time) })
  }

  /** The time in the snapshot's `heard` card. A seek within it shows at once. */
  position(): Seconds {
    const { heard: shown } = this.#snapshot
    const point = [this.#scheduler.pendingAt(), this.#scheduler.heardAt()].find(point => point && isSamePlace(point.place, shown))
    return toSeconds(point?.offset ?? lengthAt(shown))
  }

  #seekFrame(): Frames | undefined {
    const { stage } = this.#parts
    return this.#status === 'playing' && stage.isRunning() ? stage.soonest() + SEEK_SLACK : undefined
  }

  #move(point: Point, due?: Frames): void {
    if (this.#status === 'playing') this.#scheduler.moveTo(point, due)
    else this.#scheduler.restAt(point)
    this.#moves++
    this.#update()
  }

  #setStatus(status: Status): void {
    this.#status = status
    clearInterval(this.#timer)
    if (status === 'playing') this.#timer = setInterval(() => this.#update(), UPDATE_MS)
  }

  #onStageChange(): void {
    // A call, or unplugged headphones, stop the clock under us.
    const isInterrupted = this.#clockWasRunning && !this.#parts.stage.isRunning()
    this.#clockWasRunning = this.#parts.stage.isRunning()
    if (isInterrupted) this.pause()
    this.#update()
  }

  #update(): void {
    if (this.#status === 'playing' && this.#parts.stage.isRunning()) this.#scheduler.advance()
    this.#scheduler.stock()
    const snapshot = this.#takeSnapshot()
    if (this.#snapshot && isSameSnapshot(snapshot, this.#snapshot)) return
    this.#snapshot = snapshot
    this.#onChange(snapshot)
  }

  #takeSnapshot(): Snapshot {
    const { library, stage } = this.#parts
    const pending = this.#scheduler.pendingAt()?.place
    const heard = this.#scheduler.heardAt().place
    const awaited = this.#scheduler.awaited()
    const isPlaying = this.#status === 'playing'
    // The same objects for as long as they mean the same places, so that watchers rest.
    const stable = (place: Place): Place => [this.#snapshot?.heard, this.#snapshot?.front].find(old => old && isSamePlace(old, place)) ?? place
    const front = stable(pending ?? heard)
    return {
      status: this.#status,
      front,
      heard: isSamePlace(front, heard) ? front : stable(heard),
      moves: this.#moves,
      loaded: library.progressOf(cardAt(heard)),
      isLoading: isPlaying && !!awaited,
      isBlocked: isPlaying && !stage.isRunning(),
      failing: awaited && library.isFailing(awaited) ? awaited : undefined,
    }
  }
}
