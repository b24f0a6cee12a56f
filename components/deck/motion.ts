import { gsap } from 'gsap'
import { flyOff, prefersStillness, wayOffScreen } from '../../directives/flight.ts'

const { random } = gsap.utils
const STEEPEST_ARRIVAL = 30
const AT_REST = { x: 0, y: 0, rotation: 0, scale: 1 }

function fadeIn(card: HTMLElement): gsap.core.Tween {
  return gsap.fromTo(card, { ...AT_REST, autoAlpha: 0 }, { autoAlpha: 1, duration: 0.3, overwrite: true })
}

export const appear = (card: HTMLElement): gsap.core.Tween => gsap.set(card, { ...AT_REST, autoAlpha: 1, overwrite: true })

/** From off the screen, on the side away from the controls. */
export function flyIn(card: HTMLElement): gsap.core.Tween {
  if (prefersStillness()) return fadeIn(card)
  const angle = random(0.85, 1.6) * Math.PI
  const way = wayOffScreen(card, { x: Math.cos(angle), y: Math.sin(angle) })
  return gsap.fromTo(
    card,
    // The pile is drawn smaller, and its distances with it.
    { x: way.x * 1.25, y: way.y * 1.25, rotation: random(-STEEPEST_ARRIVAL, STEEPEST_ARRIVAL), autoAlpha: 1 },
    { ...AT_REST, duration: 0.62, ease: 'power3.out', overwrite: true },
  )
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
    .to(leaf, { z: leaf.offsetWidth * 0.42, duration: 0.24, ease: 'power2.out' })
    .to(leaf, { rotationY: angle, duration: 0.44, ease: 'power2.inOut' }, 0.04)
    .to(leaf, { z: 0, duration: 0.24, ease: 'power2.inOut' }, 0.34)
}

export const stopMotion = (...elements: HTMLElement[]): void => gsap.killTweensOf(elements)
