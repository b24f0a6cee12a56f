import { gsap } from 'gsap'
import type { Vector } from './throw.ts'

export const AT_REST = { x: 0, y: 0, rotation: 0, rotationX: 0, rotationY: 0, scale: 1 }

/** How far an element must travel along a heading to be clear of the screen, however it is turned. */
function wayOffScreen(element: HTMLElement, heading: Vector): Vector {
  const { left, top, width, height } = element.getBoundingClientRect()
  const reach = Math.hypot(width, height) / 2 + 40
  const stepsToClear = (centre: number, extent: number, step: number): number =>
    step === 0 ? Infinity : ((step > 0 ? extent - centre : centre) + reach) / Math.abs(step)
  const stepsAcross = stepsToClear(left + width / 2, innerWidth, heading.x)
  const stepsDown = stepsToClear(top + height / 2, innerHeight, heading.y)
  const steps = Math.min(stepsAcross, stepsDown)
  return { x: heading.x * steps, y: heading.y * steps }
}

/** Sends an element off the screen at a velocity, in pixels a millisecond. If motion is unwanted, it fades. */
export function flyOff(element: HTMLElement, velocity: Vector, isStill: boolean): gsap.core.Timeline {
  gsap.killTweensOf(element)
  if (isStill) return gsap.timeline().to(element, { opacity: 0, duration: 0.25 })
  const way = wayOffScreen(element, velocity)
  const seconds = Math.hypot(way.x, way.y) / Math.hypot(velocity.x, velocity.y) / 1000
  return gsap.timeline()
    .to(element, {
      x: `+=${way.x}`,
      y: `+=${way.y}`,
      rotation: `+=${Math.sign(velocity.x) * 22}`,
      duration: gsap.utils.clamp(0.22, 0.6, seconds),
      ease: 'none',
    })
}
