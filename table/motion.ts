// The browser runs these itself, so they need no library, and go on while the page is busy with sound.

const STEEPEST_ARRIVAL = 30
/** Enough for a tilted card anywhere on the table, though the pile is drawn smaller and its distances with it */
const OFF_SCREEN = { x: '(62vw + 150%)', y: '(62vh + 110%)' }
const ARRIVAL: KeyframeAnimationOptions = { duration: 620, easing: 'cubic-bezier(0.25, 1, 0.5, 1)' }
const FADE_MS = 300

const EASE_OUT = 'cubic-bezier(0.33, 1, 0.68, 1)'
const EASE_IN_OUT = 'cubic-bezier(0.65, 0, 0.35, 1)'
const LIFTED = '0 0 calc(var(--card-width) * 0.42)'
/** With no height of its own at the start, it goes on from that of a turn which it interrupts. */
const LIFT: Keyframe[] = [
  { offset: 0, easing: EASE_OUT },
  { offset: 0.41, translate: LIFTED },
  { offset: 0.59, translate: LIFTED, easing: EASE_IN_OUT },
  { offset: 1, translate: '0 0 0' },
]
const LIFT_MS = 580
const ROTATION: KeyframeAnimationOptions = { delay: 40, duration: 440, easing: EASE_IN_OUT, fill: 'backwards' }

export const prefersStillness = (): boolean => matchMedia('(prefers-reduced-motion: reduce)').matches

const between = (least: number, most: number): number => least + Math.random() * (most - least)

/** From off the screen, on the side away from the controls. No card has to be measured for it. */
export function flyIn(card: HTMLElement): Animation {
  if (prefersStillness()) return card.animate({ opacity: [0, 1] }, FADE_MS)
  const angle = between(0.85, 1.6) * Math.PI
  const tilt = between(-STEEPEST_ARRIVAL, STEEPEST_ARRIVAL)
  const reach = 1 / Math.max(Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle)))
  const [x, y] = [Math.cos(angle), Math.sin(angle)].map(step => (step * reach).toFixed(4))
  const afar = `translate(calc(${x} * ${OFF_SCREEN.x}), calc(${y} * ${OFF_SCREEN.y})) rotate(${tilt}deg)`
  return card.animate({ transform: [afar, 'translate(0, 0) rotate(0deg)'] }, ARRIVAL)
}

export const fadeOut = (card: HTMLElement): Animation =>
  card.animate({ opacity: [1, 0] }, { duration: FADE_MS, fill: 'forwards' })

export interface Turn {
  /** Ends it where it is, without `onEnd`, and gives the angle that it has reached. */
  interrupt: () => number
}

/** Lifts a card's leaf, turns it between two angles, and lowers it. */
export function turn(leaf: HTMLElement, from: number, to: number, onEnd: () => void): Turn {
  const isStill = prefersStillness()
  const start = isStill ? to : from
  leaf.style.transform = `rotateY(${to}deg)`
  const rotation = leaf.animate({ transform: [`rotateY(${start}deg)`, leaf.style.transform] }, ROTATION)
  const lift = isStill ? leaf.parentElement!.animate({ opacity: [0.1, 1] }, FADE_MS) : leaf.animate(LIFT, LIFT_MS)
  lift.onfinish = () => {
    rotation.finish()
    leaf.style.transform = ''
    onEnd()
  }
  return {
    interrupt() {
      const progress = rotation.effect?.getComputedTiming().progress ?? 1
      lift.onfinish = null
      rotation.finish()
      return start + (to - start) * progress
    },
  }
}
