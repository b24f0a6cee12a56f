import { element, setAttributes } from './build.ts'
import { DEEPEST_PILE, type LaidCard, layerStyle } from './layout.ts'
import { flyIn } from './motion.ts'

const STACKING_MS = 34
/** Under a riffle. All at once would be a long task. */
const LAYERS_AT_ONCE = 4

/** The draw pile below its top card. These only lie there. Kept by layer, a shuffle changes only their names. */
export class Pile {
  /** Inert already, so that a dialog which makes the page so restyles none of them. The pile's place takes the taps. */
  readonly #stack = element('div', { class: 'layers', inert: '' })
  readonly element = element('div', { 'class': 'spot rest', 'aria-hidden': 'true' }, [this.#stack])
  readonly #layers = new Map<number, HTMLElement>()
  #cards: LaidCard[] = []
  /** The first pile flies in from the top down. This many have come, and undefined means all. */
  #stacked?: number = 0
  /** That of a new deal grows from what is left of the last one up, and has reached this layer. */
  #highestLayer = 0
  #timer?: ReturnType<typeof setInterval>

  /** @param cards From the top down */
  show(cards: LaidCard[]): void {
    this.#cards = cards
    this.#draw()
  }

  /** Lets the first pile fly in. */
  stack(): void {
    if (this.#stacked === 0) this.#keepGrowing()
  }

  /** Call it before the new deal is shown. */
  growForNewDeal(): void {
    this.#highestLayer = Math.min(DEEPEST_PILE, ...this.#layers.keys())
    this.#stacked = undefined
    this.#keepGrowing()
  }

  dispose(): void {
    clearInterval(this.#timer)
  }

  #keepGrowing(): void {
    clearInterval(this.#timer)
    this.#timer = setInterval(() => this.#grow(), STACKING_MS)
  }

  #grow(): void {
    this.#highestLayer = Math.max(0, this.#highestLayer - LAYERS_AT_ONCE)
    if (this.#stacked !== undefined) this.#stacked = this.#stacked < this.#cards.length ? this.#stacked + 1 : undefined
    if (this.#stacked === undefined && !this.#highestLayer) clearInterval(this.#timer)
    this.#draw()
  }

  #draw(): void {
    const shown = this.#cards.slice(0, this.#stacked).filter(({ layer }) => layer >= this.#highestLayer)
    const wanted = new Set(shown.map(({ layer }) => layer))
    for (const [layer, card] of this.#layers) {
      if (wanted.has(layer)) continue
      card.remove()
      this.#layers.delete(layer)
    }
    let below: HTMLElement | null = null
    for (const { card: { slug }, layer } of shown.toReversed()) {
      below = this.#layers.get(layer) ?? this.#addLayer(layer, below)
      setAttributes(below, { 'data-card': slug })
    }
  }

  #addLayer(layer: number, below: HTMLElement | null): HTMLElement {
    const card = element('div', { 'class': 'plain-back', 'data-role': 'pile', 'style': layerStyle(layer) })
    this.#layers.set(layer, this.#stack.insertBefore(card, below))
    if (this.#stacked !== undefined) {
      card.classList.add('flying')
      flyIn(card).onfinish = () => card.classList.remove('flying')
    }
    return card
  }
}
