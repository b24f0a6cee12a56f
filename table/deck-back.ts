import type { Picture } from '../core/index.ts'
import { element } from './build.ts'
import { pictureMarkup } from './card-markup.ts'

/**
 * For the parent of elements with the class `plain-back`, which then show the deck's back.
 * A pile, a riffle or a fan has dozens of them, and a picture element in each would be slow to mount.
 * @param address Of its file. Without it, they and the cards in play show the soft copy.
 */
export function backStyle(back: Picture | undefined, address?: string): string {
  if (!back) return ''
  const rim = `--rim:${back.rim ?? 'var(--color-stock)'};`
  if (address) return `${rim}--back:url("${address}");`
  const soft = back.placeholder ? `url("${back.placeholder}")` : 'none'
  return `${rim}--soft-back:${soft};--back:var(--soft-back);`
}

/** Fetches the deck's back. The browser chooses the file as it does for the top card, so only one is fetched. */
export class DeckBack {
  readonly picture?: Picture
  /** Settles when it has come, or failed. */
  readonly settled: Promise<void>
  isSettled = false
  #address?: string

  constructor(picture: Picture | undefined, baseUrl: string) {
    this.picture = picture
    this.settled = this.#load(baseUrl)
  }

  get hasFailed(): boolean {
    return this.isSettled && !!this.picture && !this.#address
  }

  get style(): string {
    return backStyle(this.picture, this.#address)
  }

  /** A new release makes every picture a new object. */
  isOf(picture?: Picture): boolean {
    return picture?.sizes[0]!.file === this.picture?.sizes[0]!.file
  }

  async #load(baseUrl: string): Promise<void> {
    const image = this.picture && pictureMarkup(element, this.picture, { baseUrl }).querySelector('img')!
    if (image) await new Promise(resolve => image.onload = image.onerror = resolve)
    if (image?.naturalWidth) this.#address = image.currentSrc
    this.isSettled = true
  }
}
