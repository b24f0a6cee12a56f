import { type Album, type Card, cardsInDeck } from '../album/pressed.ts'
import type { Tap } from '../audio/output.ts'
import { BUSY_UPDATE_MS, PREFETCH, PREFETCH_DUE, SEEK_SLACK, SUSPEND_AFTER_MS, UPDATE_MS } from '../config.ts'
import { type Bookmark, bookmarkInDeck } from '../order/bookmark.ts'
import { cardAt, isSamePlace, type Place } from '../order/dealer.ts'
import { type Frames, type Milliseconds, type Seconds, toFrames, toSeconds } from '../units.ts'
import { checkNumber, checkStep } from './arguments.ts'
import { playableAfter, playableBefore } from './fallback.ts'
import type { OnClock } from './on-clock.ts'
import type { Parts } from './parts.ts'
import { lengthAt, type Point, travel } from './point.ts'
import { Scheduler, type Timing } from './scheduler.ts'
import { SleepTimer } from './sleep-timer.ts'
import { type Settings, type Snapshot, takeSnapshot } from './snapshot.ts'

export interface StartOptions {
  /** To begin with, in place of a shuffle. The cards that it lacks follow, shuffled. */
  order?: readonly Card[]
  savesData?: boolean
  /** How long the clock runs on in silence */
  suspendAfter?: Milliseconds
}

/**
 * The commands that every control calls. Each records what is wanted, and `#update` carries it out when it can.
 * A card or a place that is given may be from an earlier snapshot, and so from an earlier album.
 */
export class Player {
  readonly #parts: Parts
  readonly #scheduler: Scheduler
  readonly #sleep: SleepTimer
  readonly #suspendAfter: Milliseconds
  readonly #listeners = new Set<(snapshot: Snapshot) => void>()
  readonly #settings: Settings
    = { status: 'stopped', moves: 0, volume: 1, isMuted: false, savesData: false, isSleepSet: false }

  #snapshot: Snapshot
  #likelyCards: readonly Card[] = []
  #updateTimer?: ReturnType<typeof setTimeout>
  #suspendTimer?: ReturnType<typeof setTimeout>
  #isDisposed = false

  constructor(parts: Parts, { order, savesData = false, suspendAfter = SUSPEND_AFTER_MS }: StartOptions = {}) {
    this.#parts = parts
    this.#suspendAfter = suspendAfter
    this.#sleep = new SleepTimer(parts.output)
    this.#scheduler = new Scheduler(parts, this.#sleep, order ? parts.dealer.arrange(order) : parts.dealer.shuffle())
    this.#snapshot = takeSnapshot(parts, this.#scheduler, this.#settings)
    parts.buffer.subscribe(() => this.#update())
    // A call, or unplugged headphones, stop the clock under us.
    parts.output.subscribe(isInterrupted => isInterrupted && this.#isPlaying ? this.pause() : this.#update())
    this.setSavesData(savesData)
  }

  get snapshot(): Snapshot {
    return this.#snapshot
  }

  /** Calls the listener at once, and on each change until the function that it returns is called. */
  subscribe(listener: (snapshot: Snapshot) => void): () => void {
    this.#listeners.add(listener)
    listener(this.#snapshot)
    return () => void this.#listeners.delete(listener)
  }

  play(): void {
    if (this.#isDisposed) return
    this.#parts.output.resume()
    this.#update({ status: 'playing' })
  }

  pause(): void {
    if (!this.#isPlaying) return
    this.#scheduler.pause()
    this.#update({ status: 'paused' })
  }

  /** Goes back to the start of the card on top. */
  stop(): void {
    this.#settings.status = 'stopped'
    this.#move({ place: this.#snapshot.front, offset: 0 })
  }

  // These count from what is shown, so that a join an instant ago does not make one skip count as two.
  next(): void {
    this.#move({ ...playableAfter(this.#parts, this.#snapshot.front), offset: 0 })
  }

  previous(): void {
    const { front } = this.#snapshot
    this.#move({ place: playableBefore(this.#parts, front) ?? front, offset: 0 })
  }

  skipTo(place: Place): void {
    const deal = this.#parts.dealer.latest(place.deal)
    if (deal === place.deal) return this.#move({ place, offset: 0 })
    const [card] = cardsInDeck([cardAt(place)], deal.cards)
    if (card) this.#move({ place: { deal, index: deal.cards.indexOf(card) }, offset: 0 })
  }

  /** To a time in the card that is heard, or in another that is on the clock. */
  seek(time: Seconds, place: Place = this.#snapshot.heard): void {
    const offset = Math.min(Math.max(0, toFrames(checkNumber('The time of a seek', time))), lengthAt(place))
    this.#move(travel({ place, offset }, 0, this.#parts.dealer), { due: this.#seekFrame(), kind: 'seek' })
  }

  /** Forwards or back, across cards. It counts from the frame at which it lands, so whole beats keep the pulse. */
  step(distance: Seconds): void {
    const due = this.#seekFrame()
    const from = this.#scheduler.pendingAt(due) ?? this.#scheduler.heardAt(due)
    this.#move(travel(from, checkStep('The distance of a step', distance), this.#parts.dealer), { due, kind: 'step' })
  }

  /**
   * Plays so that this point is heard at a frame of the audio clock. If it is late, it comes in as much further on.
   * It is not the listener's doing, and so does not count in `moves`.
   */
  playAt(point: Point, due: Frames): void {
    this.#scheduler.moveTo(point, { due, kind: 'timed' })
    this.play()
  }

  /** Falls silent, starts the audio clock and fetches this point's sound, until `playAt` says when it is heard. */
  waitAt(point: Point): void {
    this.#scheduler.restAt(point)
    this.playAt(point, Infinity)
  }

  shuffle(): void {
    const { dealer } = this.#parts
    const { heard, front, status } = this.#snapshot
    const mayBeHeardLast = status === 'stopped' ? [] : [heard, front, dealer.after(heard)]
    if (status === 'paused') this.#settings.status = 'stopped'
    const lastHeard = status === 'stopped' ? { ...heard, index: heard.index - 1 } : heard
    this.skipTo(dealer.shuffle(mayBeHeardLast.map(cardAt), lastHeard))
  }

  /** Goes to an order of the caller's choosing, at a time in one of its cards. Those that it lacks follow, shuffled. */
  arrange(cards: readonly Card[], time: Seconds = 0, index: number = 0, next?: readonly Card[]): void {
    checkStep('The time to start from', time)
    checkNumber('The index of the first card', index, 0, cards.length - 1)
    this.#goTo({ cards, index, time, heard: [] }, next)
  }

  /** Goes back to where a listener was, with what they had heard. */
  restore(bookmark: Bookmark): void {
    this.#goTo(bookmark)
  }

  /** Where the listener is now */
  bookmark(): Bookmark {
    const { front, heard, history } = this.#snapshot
    const awaitedTime = toSeconds(this.#scheduler.pendingAt()?.offset ?? 0)
    const time = front === heard && !front.standIn ? this.position() : awaitedTime
    return { cards: front.deal.cards, index: front.index, time, heard: history }
  }

  /** Gives the deal on the table a new order. The card in play goes on, and the music follows from where it lies. */
  reorder(order: readonly Card[]): void {
    const { front, status } = this.#snapshot
    const cards = cardsInDeck([...order, ...front.deal.cards], front.deal.cards)
    const find = this.#parts.dealer.rearrange(front.deal, cards)
    this.#scheduler.relocate(find)
    // Before the music starts, whichever card is put on top is the first.
    const hasNewTop = status === 'stopped' && front.index === 0 && cards[0] !== cardAt(front)
    if (hasNewTop) this.skipTo({ deal: find(front).deal, index: 0 })
    else this.#update()
  }

  /** Takes a card from where it lies, and plays it next. A top card that has not been turned waits its turn. */
  draw(wanted: Card): void {
    const { front: { deal: { cards }, index, standIn }, status } = this.#snapshot
    const [card] = cardsInDeck([wanted], cards)
    if (card && (card !== cards[index] || standIn)) {
      const passed = cards.slice(0, status === 'stopped' ? index : index + 1).filter(other => other !== card)
      this.reorder([...passed, card])
      this.skipTo({ deal: this.#snapshot.front.deal, index: passed.length })
    }
    this.play()
  }

  /** Goes on with another version of the album: the same order, the same card and the same place in it. */
  changeAlbum(album: Album): void {
    if (this.#isDisposed || album === this.#parts.album) return
    this.#scheduler.noteHeard()
    this.#parts.album = album
    this.#parts.buffer.changeAlbum(album)
    this.#scheduler.changeAlbum()
    this.#likelyCards = cardsInDeck(this.#likelyCards, album.cards)
    this.#update()
  }

  /** Fades out at the end of the card that is playing after this much music. Undefined turns the timer off. */
  sleepAfter(time?: Seconds): void {
    this.#sleep.set(time === undefined ? undefined : checkNumber('The time until sleep', time))
    this.#update()
  }

  sleepsIn(): Seconds | undefined {
    return this.#sleep.left
  }

  setVolume(volume: number): void {
    this.#mix({ volume: checkNumber('The volume', volume, 0, 1) })
  }

  setMuted(isMuted: boolean): void {
    this.#mix({ isMuted })
  }

  /** Takes the low rate, however fast the link. */
  setSavesData(savesData: boolean): void {
    this.#parts.buffer.quality = savesData ? 'low' : 'auto'
    this.#update({ savesData })
  }

  /** Names the cards that the listener may be about to pick. Their starts are fetched, if data is not scarce. */
  prefetch(cards: readonly Card[]): void {
    this.#likelyCards = cardsInDeck(cards, this.#parts.album.cards)
    this.#update()
  }

  /** Feeds a new analyser, before the volume. */
  tap(options: AnalyserOptions): Tap {
    return this.#parts.output.tap(options)
  }

  /** The time in the snapshot's `heard` card. A seek within it shows at once. */
  position(): Seconds {
    const { heard } = this.#snapshot
    const points = [this.#scheduler.isTimed ? undefined : this.#scheduler.pendingAt(), this.#scheduler.heardAt()]
    const offset = points.find(point => point && isSamePlace(point.place, heard))?.offset ?? Infinity
    return toSeconds(Math.min(offset, lengthAt(heard)))
  }

  onClock(): OnClock {
    const { buffer } = this.#parts
    const scheduler = this.#scheduler
    return { now: scheduler.now(), cues: scheduler.cues, lead: scheduler.lead(), sliceAt: buffer.sliceAt.bind(buffer) }
  }

  /** Afterwards nothing sounds, fetches or is held, and commands do nothing. */
  dispose(): void {
    this.#isDisposed = true
    this.stop()
    clearTimeout(this.#updateTimer)
    clearTimeout(this.#suspendTimer)
    this.#listeners.clear()
    this.#parts.buffer.dispose()
    this.#parts.output.dispose()
  }

  get #isPlaying(): boolean {
    return this.#settings.status === 'playing'
  }

  get #isSounding(): boolean {
    return this.#isPlaying && this.#parts.output.isRunning()
  }

  #seekFrame(): Frames | undefined {
    return this.#isSounding ? this.#parts.output.soonest() + SEEK_SLACK : undefined
  }

  #move(point: Point, timing?: Timing): void {
    if (this.#isPlaying) this.#scheduler.moveTo(point, timing)
    else this.#scheduler.restAt(point)
    this.#update({ moves: this.#settings.moves + 1 })
  }

  #goTo(bookmark: Bookmark, next?: readonly Card[]): void {
    const { album, dealer } = this.#parts
    const { cards, index, time, heard } = bookmarkInDeck(bookmark, album.cards)
    const { deal } = dealer.arrange(cards, next && cardsInDeck([...next, ...album.cards], album.cards))
    this.#scheduler.history.set(deal, heard)
    this.#move(travel({ place: { deal, index }, offset: toFrames(time) }, 0, dealer))
  }

  #mix(changes: Partial<Settings>): void {
    const { volume, isMuted } = { ...this.#settings, ...changes }
    this.#parts.output.setVolume(isMuted ? 0 : volume)
    this.#update(changes)
  }

  #fallAsleepIfDue(): void {
    const ended = this.#scheduler.ended()
    if (!ended || !this.#sleep.isLast(ended)) return
    this.#sleep.set()
    this.#settings.status = 'stopped'
    const place = this.#parts.dealer.after(ended.place)
    this.#scheduler.restAt({ place, offset: 0 })
    if (place.deal.id !== ended.place.deal.id) this.#scheduler.history.finishDeal()
  }

  #update(changes?: Partial<Settings>): void {
    if (this.#isDisposed) return
    const { buffer, output } = this.#parts
    Object.assign(this.#settings, changes)
    // A wait for the first sound is no music.
    this.#sleep.count(this.#isSounding && !!this.#scheduler.lead())
    if (this.#isSounding) this.#fallAsleepIfDue()
    if (this.#isSounding) this.#scheduler.advance()
    output.limit()
    this.#scheduler.noteHeard()
    const likely = buffer.isLowRate ? [] : this.#likelyCards
    buffer.want([
      ...this.#scheduler.wantedSpans(this.#isPlaying),
      ...likely.map(card => ({ card, from: 0, until: PREFETCH, due: PREFETCH_DUE })),
    ])
    this.#setTimers()

    this.#settings.isSleepSet = this.#sleep.left !== undefined
    const last = this.#snapshot
    this.#snapshot = takeSnapshot(this.#parts, this.#scheduler, this.#settings, last)
    if (this.#snapshot !== last) for (const listener of this.#listeners) listener(this.#snapshot)
  }

  #setTimers(): void {
    const { output } = this.#parts
    clearTimeout(this.#updateTimer)
    if (this.#isPlaying) {
      const wait = Math.min(Math.max(BUSY_UPDATE_MS, 1000 * toSeconds(this.#scheduler.calmFor())), UPDATE_MS)
      this.#updateTimer = setTimeout(() => this.#update(), this.#isSounding ? wait : UPDATE_MS)
    }
    if (this.#isPlaying || !output.isRunning()) {
      clearTimeout(this.#suspendTimer)
      this.#suspendTimer = undefined
    }
    else this.#suspendTimer ??= setTimeout(() => output.suspend(), this.#suspendAfter)
  }
}
