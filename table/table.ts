// The cards that move. They need no framework, so that they answer a thumb as soon as the HTML has come.
import { type Card, cardAt, type Place, type Player, type Snapshot } from '../core/index.ts'
import type { Swipe } from '../directives/swipable.ts'
import { COMMAND } from '../startup/handover.ts'
import { element, setAttributes } from './build.ts'
import { type CardState, TableCard } from './card.ts'
import { backStyle, DeckBack } from './deck-back.ts'
import {
  isFaceDown, isOfDeal, isWorthARiffle, keyOf, type LaidCard, lay, pileUnder, type Role, type Side, thicknessAt,
  thrownAfter,
} from './layout.ts'
import { prefersStillness } from './motion.ts'
import { Pile } from './pile.ts'
import { RIFFLE_MS, startRiffle } from './riffle.ts'

export type TableCommands = Pick<Player, 'play' | 'next'>
export type TablePlayer = TableCommands & Pick<Player, 'snapshot' | 'subscribe'>

/** What the page adds to: a card's notes and video, and the discard pile */
export interface TableView {
  /** Of the card in play */
  side: Side
  /** Not those that have landed, since a video that nobody sees would keep its decoder. */
  cards: { key: string, card: Card, face?: HTMLElement, notesSide?: HTMLElement }[]
  /** Thrown, and not yet on the discard pile */
  inTheAir: Card[]
  /** The last that a hand has thrown */
  flung?: Card
}

export class Table {
  /** What a tap or a throw asks for. The page puts its own here. */
  commands: TableCommands
  onView?: (view: TableView) => void
  readonly #player: TablePlayer
  readonly #root: HTMLElement
  readonly #place: HTMLElement
  readonly #baseUrl: string
  readonly #cards = new Map<string, TableCard>()
  readonly #pile = new Pile()
  readonly #unsubscribe: () => void
  #now: Snapshot
  #thrown: LaidCard[] = []
  #showsNotes = false
  #riffle?: HTMLElement
  #Swipe?: typeof Swipe
  /** Set from when art may be fetched */
  #back?: DeckBack
  #isDisposed = false
  #timers: Partial<Record<'show' | 'riffle', ReturnType<typeof setTimeout>>> = {}

  /** @param root It may hold the cards of the first paint. */
  constructor(root: HTMLElement, player: TablePlayer, baseUrl: string) {
    this.#root = root
    this.#player = player
    this.#baseUrl = baseUrl
    this.#now = player.snapshot
    this.commands = player
    for (const part of root.children) part.removeAttribute(COMMAND)
    this.#place = root.querySelector('.place') ?? root.appendChild(element('div', { 'data-pile': '' }))
    root.append(this.#pile.element)
    for (const part of [this.#place, this.#pile.element]) part.addEventListener('click', () => this.#tap('pile'))
    this.#draw()
    addEventListener('online', this.#renewArt)
    // In a task of its own. With the engine's work for the same change, it would be a long one.
    this.#unsubscribe = player.subscribe(() => this.#timers.show ??= setTimeout(() => this.#show()))
  }

  get view(): TableView {
    const cards = [...this.#cards.values()]
    const inView = cards.filter(({ hasLanded }) => !hasLanded)
    return {
      side: this.#side,
      cards: inView.map(({ state: { key, card }, face, notesSide }) => ({ key, card, face, notesSide })),
      inTheAir: inView.filter(({ state }) => state.role === 'thrown').map(({ state }) => state.card),
      flung: cards.findLast(({ isFlung }) => isFlung)?.state.card,
    }
  }

  /** What a tap on the top card does */
  turn(): void {
    if (isFaceDown(this.#now)) return this.commands.play()
    // The notes come with the page, and a riffle hides the card.
    if (!this.onView || this.#riffle) return
    this.#showsNotes = !this.#showsNotes
    this.#draw()
  }

  /** Until this, only a soft face is fetched. It settles when the deck's back has come, or failed. */
  async fetchArt(): Promise<void> {
    const { back } = this.#now.album
    if (!this.#back?.isOf(back) || this.#back.hasFailed) this.#back = new DeckBack(back, this.#baseUrl)
    this.#draw()
    if (this.#back.isSettled) return
    await this.#back.settled
    this.#draw()
  }

  /** Lets the rest of the pile fly in under the first two cards. */
  stack(): void {
    this.#pile.stack()
  }

  /** Until this, a card can be tapped and not thrown. */
  allowThrows(swipe: typeof Swipe): void {
    this.#Swipe = swipe
    this.#draw()
  }

  dispose(): void {
    this.#unsubscribe()
    removeEventListener('online', this.#renewArt)
    this.onView = undefined
    this.#isDisposed = true
    for (const timer of Object.values(this.#timers)) clearTimeout(timer)
    for (const card of this.#cards.values()) card.dispose()
    this.#pile.dispose()
  }

  get #side(): Side {
    if (isFaceDown(this.#now)) return 'back'
    return this.#showsNotes ? 'notes' : 'face'
  }

  #tap(role: Role): void {
    if (role === 'current') this.turn()
    if (role !== 'pile') return
    if (this.#now.status === 'playing') this.commands.next()
    else this.commands.play()
  }

  /** The card may have ended an instant ago, and then the next must not be skipped too. */
  #throw(key: string): void {
    if (key === keyOf(this.#player.snapshot.front)) this.commands.next()
  }

  #show(): void {
    const now = this.#player.snapshot
    const { front: before } = this.#now
    this.#timers.show = undefined
    this.#now = now
    if (isFaceDown(now) || cardAt(now.front).slug !== cardAt(before).slug) this.#showsNotes = false
    if (now.front !== before) this.#moveOn(now.front, before)
    if (now.front !== before || this.#back?.isOf(now.album.back) === false) this.#renewArt()
    else this.#draw()
  }

  /** Also asks again for the pictures that have failed. */
  readonly #renewArt = (): void => {
    for (const card of this.#cards.values()) card.forgetFailures()
    if (this.#back) void this.fetchArt()
    else this.#draw()
  }

  #moveOn(now: Place, before: Place): void {
    this.#thrown = thrownAfter(this.#thrown, now, before)
    // A new release gives the same card a new place.
    if (keyOf(now) !== keyOf(before)) this.#endRiffle()
    if (now.deal.id === before.deal.id) return
    this.#pile.growForNewDeal()
    if (!isWorthARiffle(now, before) || prefersStillness() || document.hidden) return
    this.#riffle = startRiffle(this.#root, now.deal.cards.length)
    this.#timers.riffle = setTimeout(() => {
      this.#endRiffle()
      this.#draw()
    }, RIFFLE_MS)
  }

  #endRiffle(): void {
    clearTimeout(this.#timers.riffle)
    this.#riffle?.remove()
    this.#riffle = undefined
  }

  #draw(): void {
    if (this.#isDisposed) return
    const { front, album } = this.#now
    const [top, ...rest] = pileUnder(front)
    // One of an earlier deal cannot come back.
    this.#thrown = this.#thrown.filter(laid => isOfDeal(laid, front) || !this.#cards.get(laid.key)?.hasLanded)
    this.#drawCards([...this.#thrown, lay(front, 'current'), ...top ? [top] : []])
    this.#pile.show(rest)
    const back = this.#back?.style ?? backStyle(album.back)
    setAttributes(this.#root, { style: `${back}--thickness:${thicknessAt(front)}` })
    this.#root.parentElement?.classList.toggle('riffling', !!this.#riffle)
    setAttributes(this.#place, {
      class: top && !this.#riffle ? 'spot pile place covered' : 'spot pile place',
      style: `--depth:${(rest.at(-1) ?? top)?.layer ?? 0}`,
    })
    this.onView?.(this.view)
  }

  #drawCards(laidCards: LaidCard[]): void {
    for (const [key, card] of this.#cards) {
      if (laidCards.some(laid => laid.key === key)) continue
      card.dispose()
      this.#cards.delete(key)
    }
    for (const laid of laidCards) {
      const state = this.#stateOf(laid)
      const card = this.#cards.get(laid.key)
      if (card) card.show(state)
      else this.#addCard(state)
    }
  }

  #stateOf(laid: LaidCard): CardState {
    const { status, isReady, needsLink, isBuffered } = this.#now
    const isCurrent = laid.role === 'current'
    // Art waits until the sound that is needed has come, and at rest for the back too.
    const mayBeSharp = !!this.#back && isReady && (status === 'playing' ? !needsLink : this.#back.isSettled)
    // The next card's can also wait for the page.
    const isNext = laid.role === 'pile' && status !== 'stopped' && isBuffered && !!this.onView
    return {
      ...laid,
      side: isCurrent && !this.#riffle ? this.#side : 'back',
      isNear: isCurrent ? mayBeSharp || this.#side !== 'back' : isNext && mayBeSharp,
      mayBeSharp,
      deckBack: this.#back?.hasFailed ? undefined : this.#back?.picture,
      Swipe: this.#Swipe,
      hasDiscardPile: !!this.onView,
    }
  }

  #addCard(state: CardState): void {
    const isCurrent = state.role === 'current'
    const firstSpot = `.spot.${isCurrent ? 'current' : 'top'}:not(:has([data-card]))`
    const card: TableCard = new TableCard(state, {
      baseUrl: this.#baseUrl,
      spot: this.#root.querySelector<HTMLElement>(firstSpot) ?? undefined,
      fliesIn: this.#cards.size ? isCurrent && !this.#riffle : true,
      onArrive: () => this.stack(),
      onTap: () => this.#tap(card.state.role),
      onThrow: () => this.#throw(state.key),
      onChange: () => this.#draw(),
    })
    this.#cards.set(state.key, card)
    if (!card.spot.isConnected) this.#pile.element.before(card.spot)
    card.show(state)
    void card.arriveWhenDrawable()
  }
}
