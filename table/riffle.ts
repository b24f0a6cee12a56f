// Two packets are gathered and bent up. Their cards fall in turn, from the bottom, and are pushed square.
import { element } from './build.ts'

export const RIFFLE_MS = 1450
const MOST_CARDS = 14

interface Pose {
  /** In hundredths of the card's own size, so that nothing is measured */
  x: number
  y: number
  tilt: number
  /** How far its inner edge is bent up */
  bend: number
  scale?: number
}

/**
 * Plain numbers, which the browser can run away from the page's thread.
 * @param hand -1 for the left packet, and 1 for the right.
 * @param height From 0 at the bottom of the deck to 1 at the top.
 */
function riffleKeyframes(hand: number, height: number): Keyframe[] {
  const frame = (offset: number, { x, y, tilt, bend, scale = 1 }: Pose, easing: string = 'linear'): Keyframe => ({
    offset,
    easing,
    transform: `translate(${hand * x}%, ${y}%) rotate(${hand * tilt}deg) scale(${scale}) perspective(1000px) `
      + `translateX(${hand * 50}%) rotateY(${hand * bend}deg) translateX(${hand * -50}%)`,
  })
  const fallen = { x: 33 + 6 * height, y: 6 - 12 * height, tilt: -8 - 9 * height, bend: 0 }
  const bent = { ...fallen, x: fallen.x + 22, bend: 34 + 26 * height }
  const squared = { x: 0, y: 5 * (1 - height), tilt: 0, bend: 0 }
  const falls = 0.29 + 0.38 * height
  return [
    frame(0, { x: 70, y: 0, tilt: 3, bend: 0, scale: 1.26 }, 'cubic-bezier(0.3, 0, 0.2, 1)'),
    frame(0.24, bent),
    frame(falls, bent, 'cubic-bezier(0.5, 0, 0.7, 1)'),
    frame(falls + 0.09, fallen),
    frame(0.77, fallen, 'cubic-bezier(0.6, 0, 0.2, 1)'),
    frame(0.96, squared),
    frame(1, squared),
  ]
}

/** Adds a riffle to the table. The caller removes it after `RIFFLE_MS`. */
export function startRiffle(parent: HTMLElement, deckSize: number): HTMLElement {
  const count = Math.min(MOST_CARDS, deckSize)
  const cards = Array.from({ length: count }, () => element('div', { class: 'plain-back' }))
  const riffle = parent.appendChild(element('div', { 'class': 'riffle', 'aria-hidden': 'true' }, cards))
  for (const [index, card] of cards.entries()) {
    card.animate(riffleKeyframes(index % 2 ? 1 : -1, (index + 1) / count), { duration: RIFFLE_MS, fill: 'both' })
  }
  return riffle
}
