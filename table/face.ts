import { type Card, softCopyOf } from '../core/index.ts'
import { element } from './build.ts'
import { ART_PATIENCE_MS, faceMarkup, type FaceOptions } from './card-markup.ts'
import { whenDrawable } from './pictures.ts'

/** All that a face is drawn from */
const looksOf = ({ title, front, fit, focus, caption, alt }: Card): string =>
  JSON.stringify([title, front, fit, focus, caption, alt])

/** The front of a card on the table. A sharper or newer face takes the place of the last only when it can be drawn. */
export class Face {
  readonly side = element('div', { class: 'side front' })
  readonly #baseUrl: string
  readonly #onChange: () => void
  /** Of the face that is shown, or on its way */
  #looks?: string
  #hasArt = false
  #isSharp = false
  #hasFailed = false

  constructor(baseUrl: string, onChange: () => void) {
    this.#baseUrl = baseUrl
    this.#onChange = onChange
  }

  get shown(): HTMLElement | undefined {
    return this.side.querySelector<HTMLElement>('.face') ?? undefined
  }

  /** @param mayBeSharp False while the sound needs the link. A face that is sharp stays so. */
  show(card: Card, mayBeSharp: boolean): void {
    this.#isSharp ||= mayBeSharp
    const drawn = this.#isSharp || !card.front ? card : { ...card, front: softCopyOf(card.front) }
    const looks = looksOf(drawn)
    if (looks === this.#looks) return
    this.#looks = looks
    void this.#draw(drawn, looks)
  }

  /** If its picture has failed, the next `show` asks for it again. */
  forgetFailure(): void {
    if (this.#hasFailed) this.#looks = undefined
    this.#hasFailed = false
  }

  async #draw(card: Card, looks: string): Promise<void> {
    const faceWith = (art?: FaceOptions<HTMLElement>['art']): HTMLElement =>
      faceMarkup(element, card, { baseUrl: this.#baseUrl, art })
    const isWanted = (): boolean => looks === this.#looks
    const face = faceWith()
    if (!this.shown) this.side.append(face)
    const patience = setTimeout(() => isWanted() && !this.#hasArt && this.#put(faceWith('late')), ART_PATIENCE_MS)
    const hasLoaded = await whenDrawable(face)
    clearTimeout(patience)
    if (isWanted()) this.#hasFailed = !hasLoaded
    // A soft face is better than none, also while a sharp one is on its way, and if that fails.
    if (hasLoaded && (isWanted() || !this.#hasArt)) {
      this.#hasArt = !!card.front
      this.#put(face)
    }
    else if (isWanted() && !this.#hasArt) {
      this.#put(faceWith('missing'))
    }
  }

  #put(face: HTMLElement): void {
    if (face === this.shown) return
    this.side.replaceChildren(face)
    this.#onChange()
  }
}
