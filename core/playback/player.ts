import type { Card } from '../album/pressed.ts'
import { cardAt, isSamePlace, type Place } from '../order/dealer.ts'
import { type Frames, type Seconds, toFrames, toSeconds } from '../units.ts'
import type { Parts } from './look-ahead.ts'
import { lengthAt, type Point, travel } from './point.ts'
import { takeSnapshot } from './report.ts'
import { Scheduler } from './scheduler.ts'
import { SleepTimer } from './sleep.ts'
import { isSameSnapshot, type Snapshot, type Status } from './snapshot.ts'
import { playableAfter, playableBefore } from './succession.ts'

/** Only paces the look-ahead and the snapshots. No timer decides when a sound starts. */
const UPDATE_MS = 40
/** The clock may tick between working out a seek and landing it. */
const SEEK_SLACK: Frames = toFrames(0.025)

/** The commands that every control calls. Each records a wish, and `#update` carries it out when it can. */
export class Player {
  readonly #parts: Parts
  readonly #scheduler: Scheduler
  readonly #sleep: SleepTimer
  readonly #onChange: (snapshot: Snapshot) => void
  #status: Status = 'stopped'
  #moves = 0
  #snapshot!: Snapshot
  #timer?: ReturnType<typeof setInterval>
  #clockWasRunning: boolean

  /** @param order To begin with, in place of a shuffle. */
  constructor(parts: Parts, onChange: (snapshot: Snapshot) => void, order?: readonly Card[]) {
    this.#parts = parts
    this.#onChange = onChange
    this.#sleep = new SleepTimer(parts.stage)
    this.#scheduler = new Scheduler(parts, this.#sleep, order ? parts.dealer.arrange(order) : parts.dealer.shuffle())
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
    this.#move({ ...playableAfter(this.#parts, this.#snapshot.front), offset: 0 })
  }

  previous(): void {
    this.skipTo(playableBefore(this.#parts, this.#snapshot.front) ?? this.#snapshot.front)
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

  /** Goes to an order of the caller's choosing, at a time in one of its cards. */
  arrange(cards: readonly Card[], time: Seconds = 0, index: number = 0): void {
    const { dealer } = this.#parts
    this.#move(travel({ place: { ...dealer.arrange(cards), index }, offset: toFrames(time) }, 0, dealer))
  }

  /** Gives the deal on the table a new order. The card in play goes on, and the music follows from where it now lies. */
  reorder(cards: readonly Card[]): void {
    const { front } = this.#snapshot
    const find = this.#parts.dealer.rearrange(front.deal, cards)
    this.#scheduler.relocate(find)
    // Before the music starts, whichever card is put on top is the first.
    if (this.#status === 'stopped' && front.index === 0 && cards[0] !== cardAt(front)) this.skipTo({ deal: find(front).deal, index: 0 })
    else this.#update()
  }

  /** Goes on with a new release's cards. Those that have been played stay as they were. */
  changeDeck(cards: readonly Card[]): void {
    const { front, isReady } = this.#snapshot
    const { deal, index } = front
    const played = deal.cards.slice(0, index + 1)
    const successor = ({ slug }: Card): Card[] => cards.filter(card => card.slug === slug)
    const heardAlready = played.flatMap(successor)
    const rest = [...new Set([...deal.cards.flatMap(successor), ...cards])].filter(card => !heardAlready.includes(card))
    this.#parts.dealer.changeDeck(cards, deal)
    if (!isReady) return this.arrange([...heardAlready, ...rest], 0, Math.min(played.slice(0, -1).flatMap(successor).length, cards.length - 1))
    const find = this.#parts.dealer.rearrange(deal, [...played, ...rest])
    // A card that was on the clock, and is no more, can only be a stand-in.
    this.#scheduler.relocate(place => find(place).index < 0 ? { ...find(front), standIn: cardAt(place) } : find(place))
    this.#update()
  }

  /** Fades out at the end of the card that is playing after this much music. Undefined turns the timer off. */
  sleepAfter(time?: Seconds): void {
    this.#sleep.set(time)
    this.#update()
  }

  sleepsIn(): Seconds | undefined {
    return this.#sleep.left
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

  #fallAsleep(): void {
    this.#sleep.set()
    this.#setStatus('stopped')
    this.#scheduler.restAt({ place: this.#parts.dealer.after(this.#scheduler.heardAt().place), offset: 0 })
  }

  #update(): void {
    const isSounding = this.#status === 'playing' && this.#parts.stage.isRunning()
    this.#sleep.count(isSounding)
    if (isSounding && this.#scheduler.hasEnded() && this.#sleep.isLast(this.#scheduler.lead()!)) this.#fallAsleep()
    else if (isSounding) this.#scheduler.advance()
    this.#scheduler.stock()
    const own = { status: this.#status, moves: this.#moves, isSleepSet: this.#sleep.left !== undefined }
    const snapshot = takeSnapshot(this.#parts, this.#scheduler, own, this.#snapshot)
    if (this.#snapshot && isSameSnapshot(snapshot, this.#snapshot)) return
    this.#snapshot = snapshot
    this.#onChange(snapshot)
  }
}
