import { type Picture, wait } from '../core/index.ts'
import type { Swipe } from '../directives/swipable.ts'
import { element, flag, setAttributes } from './build.ts'
import { backMarkup } from './card-markup.ts'
import { Face } from './face.ts'
import { blankCardMarkup, SPOTS } from './first-paint.ts'
import type { LaidCard, Side } from './layout.ts'
import { fadeOut, flyIn, prefersStillness, type Turn, turn } from './motion.ts'
import { whenDrawable } from './pictures.ts'
import { preventFlings } from './touch.ts'

const ANGLES: Record<Side, number> = { back: 0, face: 180, notes: 360 }
/** As long as a spot takes to move, in table.css */
const SLIDE_MS = 500
/** A card does not wait longer than this for its pictures: it has its title to show. */
const PATIENCE_MS = 3000

/** What the table tells a card */
export interface CardState extends LaidCard {
  side: Side
  /** It is about to be seen, and so fetches its own art. */
  isNear: boolean
  /** The link can spare whole pictures. */
  mayBeSharp: boolean
  /** Left out until it may be fetched */
  deckBack?: Picture
  Swipe?: typeof Swipe
  /** Until the page has drawn one, a card that has landed stays where it lies. */
  hasDiscardPile: boolean
}

export interface CardOptions {
  baseUrl: string
  /** From the first paint, if it takes over a card of that */
  spot?: HTMLElement
  fliesIn: boolean
  onArrive: () => void
  onTap: () => void
  onThrow: () => void
  /** What its getters give has changed. */
  onChange: () => void
}

interface Leaving {
  isFlung: boolean
  hasLanded?: boolean
  /** In place of its flight, if motion is unwanted */
  fade?: Animation
}

/** A card that can move: the one in play, the top of the pile, or a thrown one. It follows its role and its side. */
export class TableCard {
  readonly spot: HTMLElement
  readonly #card: HTMLElement
  readonly #leaf: HTMLElement
  readonly #back: HTMLElement
  readonly #options: CardOptions
  #state: CardState
  #backFile?: string
  #face?: Face
  #swipe?: Swipe
  /** The side that is up, or that a turn is bringing up */
  #side: Side = 'back'
  /** The side that the last finished turn left on top */
  #settledSide: Side = 'back'
  #turn?: Turn
  #hasArrived: boolean
  #arrival?: Animation
  /** Set from when it leaves the table */
  #leaving?: Leaving

  constructor(state: CardState, options: CardOptions) {
    const { spot, onTap } = options
    this.#state = state
    this.#options = options
    this.#hasArrived = !!spot
    this.spot = spot ?? element('div', {}, [blankCardMarkup(element)])
    this.#card = this.spot.firstElementChild as HTMLElement
    this.#leaf = this.#card.firstElementChild as HTMLElement
    this.#back = this.#leaf.firstElementChild as HTMLElement
    this.#card.addEventListener('click', onTap)
    preventFlings(this.#card)
    this.#back.addEventListener('error', ({ target }) => (target as Element).closest('picture')?.remove(), true)
  }

  get state(): CardState {
    return this.#state
  }

  get isFlung(): boolean {
    return !!this.#leaving?.isFlung
  }

  /** It was thrown, and the discard pile shows it now. */
  get hasLanded(): boolean {
    return !!this.#leaving?.hasLanded
  }

  get face(): HTMLElement | undefined {
    return this.#face?.shown
  }

  /** Where its notes go, for as long as they can be seen */
  get notesSide(): HTMLElement | undefined {
    return this.#side === 'notes' || this.#settledSide === 'notes' ? this.#back : undefined
  }

  show(state: CardState): void {
    const wasThrown = this.#state.role === 'thrown'
    this.#state = state
    // A card leaves the table as it lay.
    if (state.role === 'thrown' && !this.#leaving) this.#layAside()
    if (state.role !== 'thrown' && wasThrown) this.#comeBack()
    if (state.role !== 'thrown' && state.side !== this.#side) this.#turnTo(state.side)
    this.#drawArt()
    this.#drawState()
    this.#drawVisibility()
  }

  /** For a new card, once it is on the table */
  async arriveWhenDrawable(): Promise<void> {
    await Promise.race([whenDrawable(this.#back), wait(PATIENCE_MS)])
    this.#arrive()
  }

  forgetFailures(): void {
    this.#face?.forgetFailure()
  }

  dispose(): void {
    this.#turn?.interrupt()
    this.#swipe?.destroy()
    this.#leaving = undefined
    this.spot.remove()
  }

  #arrive(): void {
    if (this.#hasArrived || this.#leaving) return
    this.#hasArrived = true
    this.#drawVisibility()
    if (this.#options.fliesIn) this.#arrival = flyIn(this.#card)
    this.#options.onArrive()
  }

  #turnTo(side: Side): void {
    const from = this.#turn?.interrupt() ?? ANGLES[this.#side]
    this.#arrive()
    this.#side = side
    this.#turn = turn(this.#leaf, from, ANGLES[side], () => {
      this.#turn = undefined
      this.#settledSide = side
      this.#options.onChange()
    })
  }

  /** The dealer's version of a throw. Its spot carries it to the discard pile. */
  #layAside(): void {
    this.#arrival?.finish()
    this.#swipe?.putBack(SLIDE_MS)
    this.#leave(wait(SLIDE_MS), false)
    if (prefersStillness()) this.#leaving!.fade = fadeOut(this.#card)
  }

  #leave(flight: Promise<unknown>, isFlung: boolean): void {
    const leaving: Leaving = { isFlung }
    this.#leaving = leaving
    void flight.then(() => {
      if (leaving !== this.#leaving) return
      leaving.hasLanded = true
      if (!this.#state.hasDiscardPile) this.#swipe?.putBack(0)
      this.#options.onChange()
    })
  }

  #comeBack(): void {
    this.#leaving?.fade?.cancel()
    this.#leaving = undefined
    this.#hasArrived = true
    this.#swipe?.putBack(0)
  }

  #drawArt(): void {
    const { baseUrl, onChange } = this.#options
    const { card, role, isNear, mayBeSharp, deckBack } = this.#state
    if (isNear && !this.#face) {
      this.#face = new Face(baseUrl, onChange)
      this.#leaf.append(this.#face.side)
    }
    else if (!isNear && role === 'pile' && this.#settledSide === 'back' && !this.#turn) {
      this.#face?.side.remove()
      this.#face = undefined
    }
    this.#face?.show(card, mayBeSharp)
    this.#drawBack((this.#face && card.back) || deckBack)
  }

  #drawBack(picture?: Picture): void {
    const file = picture?.sizes[0]!.file
    if (file === this.#backFile) return
    this.#backFile = file
    this.#back.firstElementChild!.replaceWith(backMarkup(element, picture, { baseUrl: this.#options.baseUrl }))
  }

  #drawState(): void {
    const { card, role } = this.#state
    const isCurrent = role === 'current'
    const isTurned = this.#side !== 'back' && this.#settledSide !== 'back'
    const isSwipable = isCurrent && isTurned && !!this.#state.Swipe
    const showsFace = this.#settledSide === 'face' && !!this.#face
    setAttributes(this.spot, this.#placement())
    setAttributes(this.#card, {
      'data-surface': `${role} ${this.#side === 'back' ? 'down' : 'up'}`,
      'data-turning': flag(!!this.#turn),
      'data-card': card.slug,
      'data-role': role,
      'data-current': flag(isCurrent),
      'data-swipable': flag(isSwipable),
      'data-thrown': flag(role === 'thrown'),
      'aria-hidden': flag(!isCurrent),
    })
    setAttributes(this.#back, { 'data-under': flag(showsFace), 'inert': flag(this.#side !== 'notes' || !isCurrent) })
    if (this.#face) {
      setAttributes(this.#face.side, { 'data-under': flag(!showsFace), 'aria-hidden': flag(this.#side !== 'face') })
    }
    if (isSwipable) this.#swipe ??= this.#createSwipe()
    this.#swipe?.enable(isSwipable)
  }

  #drawVisibility(): void {
    const isOnDiscardPile = this.hasLanded && this.#state.hasDiscardPile
    this.#card.style.visibility = this.#hasArrived && !isOnDiscardPile ? 'inherit' : 'hidden'
  }

  #placement(): typeof SPOTS.current {
    const { role, layer } = this.#state
    if (role === 'pile') return SPOTS.pile(layer)
    if (role === 'current') return SPOTS.current
    return this.isFlung && !this.hasLanded ? SPOTS.flung : SPOTS.aside
  }

  #createSwipe(): Swipe | undefined {
    const { Swipe } = this.#state
    return Swipe && new Swipe(this.#card, {
      prefersStillness,
      onThrow: (flight) => {
        this.#leave(flight, true)
        this.#options.onThrow()
      },
    })
  }
}
