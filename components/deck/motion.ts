import { gsap } from 'gsap'
import { AT_REST, prefersStillness } from '../../directives/flight.ts'

const { random } = gsap.utils
const STEEPEST_ARRIVAL = 30
/** Enough for a tilted card anywhere on the table, though the pile is drawn smaller and its distances with it */
const OFF_SCREEN = { x: '(62vw + 150%)', y: '(62vh + 110%)' }
const ARRIVAL: KeyframeAnimationOptions = { duration: 620, easing: 'cubic-bezier(0.25, 1, 0.5, 1)' }

export interface Pose {
  angle: number
  /** In card widths */
  lift: number
}

/** As long as a card's place on the table takes to move */
const SLIDE_SECONDS = 0.5

/** From -1 to 1. It follows from the place, so that a card lies still while those above it come and go. */
export const askewAt = (place: number): number => Math.sin(place * 12.9898) * Math.cos(place * 4.1)

export const layerStyle = (layer: number): Record<string, number> => ({ 'z-index': 100 - layer, '--depth': layer, '--askew': askewAt(layer) })

const flights = new WeakMap<HTMLElement, Animation>()

function fadeIn(card: HTMLElement): void {
  gsap.fromTo(card, { ...AT_REST, autoAlpha: 0 }, { autoAlpha: 1, duration: 0.3, overwrite: true })
}

function land(card: HTMLElement): void {
  flights.get(card)?.finish()
}

export function appear(card: HTMLElement): void {
  land(card)
  if (card.style.transform || card.style.opacity) gsap.set(card, { ...AT_REST, autoAlpha: 1, overwrite: true })
  card.style.visibility = 'inherit'
}

/**
 * From off the screen, on the side away from the controls. The browser runs this one and not GSAP, so the
 * stacking stays smooth while the page is busy with the first sound, and no new card has to be measured.
 */
export function flyIn(card: HTMLElement): Animation | undefined {
  if (prefersStillness()) return void fadeIn(card)
  const angle = random(0.85, 1.6) * Math.PI
  const tilt = random(-STEEPEST_ARRIVAL, STEEPEST_ARRIVAL)
  const reach = 1 / Math.max(Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle)))
  const [x, y] = [Math.cos(angle), Math.sin(angle)].map(step => (step * reach).toFixed(4))
  const afar = `translate(calc(${x} * ${OFF_SCREEN.x}), calc(${y} * ${OFF_SCREEN.y})) rotate(${tilt}deg)`
  card.style.visibility = 'inherit'
  const flight = card.animate({ transform: [afar, 'translate(0, 0) rotate(0deg)'] }, ARRIVAL)
  flights.set(card, flight)
  return flight
}

/** The dealer's version of a throw. Its place carries it to the discard pile, which then shows it. */
export function layAside(card: HTMLElement): gsap.core.Timeline {
  land(card)
  gsap.killTweensOf(card)
  const timeline = gsap.timeline()
  if (prefersStillness()) return timeline.to(card, { autoAlpha: 0, duration: 0.25 })
  // Only a card that has been in the hand is off its place, and GSAP would measure any other for nothing.
  if (card.style.transform) timeline.to(card, { ...AT_REST, duration: SLIDE_SECONDS })
  return timeline.call(() => void (card.style.visibility = 'hidden'), [], SLIDE_SECONDS)
}

/** Lifts the card, turns it to show the side at `angle`, and lowers it. The pose is kept, so that nothing has to be measured. */
export function turn(leaf: HTMLElement, pose: Pose, angle: number): gsap.core.Timeline {
  const onUpdate = (): void => void (leaf.style.transform = `translateZ(calc(var(--card-width) * ${pose.lift.toFixed(4)})) rotateY(${pose.angle}deg)`)
  const timeline = gsap.timeline({ onUpdate })
  onUpdate()
  if (prefersStillness()) {
    return timeline.set(pose, { angle, lift: 0 }).fromTo(leaf.parentElement, { opacity: 0.1 }, { opacity: 1, duration: 0.3 })
  }
  return timeline
    .to(pose, { lift: 0.42, duration: 0.24, ease: 'power2.out' })
    .to(pose, { angle, duration: 0.44, ease: 'power2.inOut' }, 0.04)
    .to(pose, { lift: 0, duration: 0.24, ease: 'power2.inOut' }, 0.34)
}

export const stopMotion = (card: HTMLElement): void => gsap.killTweensOf(card)
