// The only code of the table that needs GSAP and Hammer. It is a script of its own, which the table fetches ahead of
// Vue, and so it imports nothing from outside this folder.
import { gsap } from 'gsap'
import Hammer from 'hammerjs'
import { AT_REST, flyOff } from './flight.ts'
import { judgeRelease, leanOf, poseInHand, releaseVelocity, type Sample, type Vector } from './throw.ts'

export interface SwipeOptions {
  prefersStillness: () => boolean
  /** Called as the element starts its flight. */
  onThrow: (flight: Promise<unknown>) => void
}

const DRAG_THRESHOLD_PIXELS = 6
const LIFTED_SCALE = 1.04

/** Lets an element be dragged and thrown, by mouse or touch. */
export class Swipe {
  readonly #element: HTMLElement
  readonly #listeners = new AbortController()
  readonly #options: SwipeOptions
  #hammer?: HammerManager
  #samples: Sample[] = []
  /** Where the element was when it was caught. Set only during a drag. */
  #origin?: Vector
  /** Where it is held, from its middle, and how far its corners are from there */
  #hold = { grip: { x: 0, y: 0 }, reach: 1 }
  #hasDragged = false

  constructor(element: HTMLElement, options: SwipeOptions) {
    this.#element = element
    this.#options = options
    const { signal } = this.#listeners
    element.addEventListener('dragstart', event => event.preventDefault(), { signal })
    element.addEventListener('pointerdown', () => this.#hasDragged = false, { signal })
    // A drag ends in a click, which is no tap. A key's click has no count.
    element.addEventListener('click', (event) => {
      if (this.#hasDragged && event.detail > 0) event.stopImmediatePropagation()
    }, { signal, capture: true })
  }

  /** If it is disabled in mid-drag, it stays where it is. */
  enable(isEnabled: boolean): void {
    if (isEnabled) return this.#listen()
    this.#hammer?.destroy()
    this.#hammer = undefined
    if (this.#origin) this.#letGo()
  }

  /** Ends its motion, and takes it to where it lay before any hand touched it. */
  putBack(milliseconds: number): void {
    // Only one that has been in the hand is off its place, and GSAP would measure any other for nothing.
    if (!this.#element.style.transform) return
    const duration = milliseconds / 1000
    gsap.to(this.#element, { ...AT_REST, opacity: 1, duration, overwrite: true, clearProps: 'transform,opacity' })
  }

  destroy(): void {
    this.enable(false)
    this.#listeners.abort()
    gsap.killTweensOf(this.#element)
  }

  #listen(): void {
    if (this.#hammer) return
    this.#hammer = new Hammer.Manager(this.#element, {
      touchAction: 'none',
      recognizers: [[Hammer.Pan, { direction: Hammer.DIRECTION_ALL, threshold: DRAG_THRESHOLD_PIXELS, pointers: 0 }]],
    })
    this.#hammer.on('hammer.input', (input) => {
      if (input.isFirst) this.#samples = [{ x: 0, y: 0, time: input.srcEvent.timeStamp }]
    })
    this.#hammer.on('panstart panmove', input => this.#drag(input))
    this.#hammer.on('panend', input => this.#release(input))
    this.#hammer.on('pancancel', () => this.#springBack())
  }

  #track({ deltaX, deltaY, srcEvent }: HammerInput): Sample {
    const sample = { x: deltaX, y: deltaY, time: srcEvent.timeStamp }
    this.#samples.push(sample)
    return sample
  }

  #drag(input: HammerInput): void {
    // Hammer reports a cancelled touch as a move to the screen's corner.
    if (input.srcEvent.type.endsWith('cancel')) return this.#springBack()
    const element = this.#element
    if (!this.#origin) {
      gsap.killTweensOf(element)
      this.#origin = { x: Number(gsap.getProperty(element, 'x')), y: Number(gsap.getProperty(element, 'y')) }
      const { left, top, width, height } = element.getBoundingClientRect()
      const touched = { x: input.center.x - input.deltaX, y: input.center.y - input.deltaY }
      const grip = { x: touched.x - left - width / 2, y: touched.y - top - height / 2 }
      const reach = Math.hypot(width, height) / 2 || 1
      this.#hold = { grip, reach }
      this.#hasDragged = true
      element.classList.add('swiping')
      gsap.set(element, { transformPerspective: 5 * width })
      const lifted = { scale: LIFTED_SCALE, ...leanOf(grip, reach), duration: 0.18 }
      if (!this.#options.prefersStillness()) gsap.to(element, lifted)
    }
    const { x, y, rotation } = poseInHand(this.#track(input), this.#hold.grip, this.#hold.reach)
    gsap.set(element, { x: this.#origin.x + x, y: this.#origin.y + y, rotation })
  }

  #release(input: HammerInput): void {
    if (!this.#origin) return
    const velocity = judgeRelease(this.#track(input), releaseVelocity(this.#samples), innerWidth)
    if (!velocity) return this.#springBack()
    this.#letGo()
    const { prefersStillness, onThrow } = this.#options
    onThrow(flyOff(this.#element, velocity, prefersStillness()).then())
  }

  #springBack(): void {
    if (!this.#origin) return
    this.#letGo()
    const motion = this.#options.prefersStillness() ? { duration: 0 } : { duration: 0.7, ease: 'elastic.out(0.9, 0.6)' }
    gsap.to(this.#element, { ...AT_REST, overwrite: true, ...motion, clearProps: 'transform' })
  }

  #letGo(): void {
    this.#origin = undefined
    this.#element.classList.remove('swiping')
  }
}
