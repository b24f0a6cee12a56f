import { gsap } from 'gsap'
import { flyOff, prefersStillness } from '../../directives/flight.ts'

const { random } = gsap.utils
const STEEPEST_ARRIVAL = 30
/** Enough for a tilted card anywhere on the table, though the pile is drawn smaller and its distances with it */
const OFF_SCREEN = { x: '(62vw + 150%)', y: '(62vh + 110%)' }
const AT_REST = { x: 0, y: 0, rotation: 0, scale: 1 }

function fadeIn(card: HTMLElement): gsap.core.Tween {
  return gsap.fromTo(card, { ...AT_REST, autoAlpha: 0 }, { autoAlpha: 1, duration: 0.3, overwrite: true })
}

export const appear = (card: HTMLElement): gsap.core.Tween => gsap.set(card, { ...AT_REST, autoAlpha: 1, overwrite: true })

/**
 * From off the screen, on the side away from the controls. It writes the style itself and measures
 * nothing, since GSAP's reading of each new card would have the page laid out again, 52 times over.
 */
export function flyIn(card: HTMLElement): gsap.core.Tween {
  if (prefersStillness()) return fadeIn(card)
  const angle = random(0.85, 1.6) * Math.PI
  const tilt = random(-STEEPEST_ARRIVAL, STEEPEST_ARRIVAL)
  const reach = 1 / Math.max(Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle)))
  function pose(left: number): void {
    const [x, y] = [Math.cos(angle), Math.sin(angle)].map(step => (step * reach * left).toFixed(4))
    card.style.transform = `translate(calc(${x} * ${OFF_SCREEN.x}), calc(${y} * ${OFF_SCREEN.y})) rotate(${tilt * left}deg)`
  }
  // A layer of its own spares each frame a repaint.
  const land = (): void => void Object.assign(card.style, { willChange: '', transform: '' })
  gsap.killTweensOf(card)
  Object.assign(card.style, { visibility: 'inherit', opacity: '', willChange: 'transform' })
  pose(1)
  return gsap.to(card, {
    duration: 0.62,
    ease: 'power3.out',
    onUpdate() {
      pose(1 - this.ratio)
    },
    onComplete: land,
    onInterrupt: land,
  })
}

/** The dealer's version of a throw. */
export function sweepOff(card: HTMLElement): gsap.core.Timeline {
  return flyOff(card, { x: random(-0.9, 0.9), y: -1.8 }, 'power2.in')
}

/** Lifts the card, turns it to show the side at `angle`, and lowers it. */
export function turn(leaf: HTMLElement, angle: number): gsap.core.Timeline {
  gsap.killTweensOf(leaf)
  const timeline = gsap.timeline()
  if (prefersStillness()) {
    return timeline.set(leaf, { rotationY: angle, z: 0 }).fromTo(leaf.parentElement, { opacity: 0.1 }, { opacity: 1, duration: 0.3 })
  }
  return timeline
    .to(leaf, { z: () => leaf.offsetWidth * 0.42, duration: 0.24, ease: 'power2.out' })
    .to(leaf, { rotationY: angle, duration: 0.44, ease: 'power2.inOut' }, 0.04)
    .to(leaf, { z: 0, duration: 0.24, ease: 'power2.inOut' }, 0.34)
}

export const stopMotion = (...elements: HTMLElement[]): void => gsap.killTweensOf(elements)
