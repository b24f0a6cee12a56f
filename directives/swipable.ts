import { gsap } from 'gsap'
import type { Directive } from 'vue'
import { AT_REST, flyOff, prefersStillness } from './flight.ts'
import { judgeRelease, leanOf, poseInHand, releaseVelocity, type Sample, type Vector } from './throw.ts'

export interface SwipableOptions {
  enabled: boolean
  /** Called once, as the element starts its flight. */
  onThrow: (flight: gsap.core.Timeline) => void
}

// Hammer reads `window` as it loads, so the prerenderer must not load it.
const hammerLoading = typeof window === 'undefined' ? undefined : import('hammerjs').then(module => module.default)

const DRAG_THRESHOLD_PIXELS = 6
const LIFTED_SCALE = 1.04

function isInScroller(event: Event, card: HTMLElement): boolean {
  const path = event.composedPath() as Element[]
  // The style first, since a height takes a layout.
  return path.slice(0, path.indexOf(card))
    .some(element => getComputedStyle(element).overflowY === 'auto' && element.scrollHeight > element.clientHeight)
}

class Swipe {
  readonly #element: HTMLElement
  readonly #listeners = new AbortController()
  #options: SwipableOptions
  #hammer?: HammerManager
  #samples: Sample[] = []
  /** Where the element was when it was caught. Set only during a drag. */
  #origin?: Vector
  /** Where it is held, from its middle, and how far its corners are from there */
  #hold = { grip: { x: 0, y: 0 }, reach: 1 }
  #hasDragged = false

  constructor(element: HTMLElement, options: SwipableOptions) {
    this.#element = element
    this.#options = options
    const { signal } = this.#listeners
    element.addEventListener('dragstart', event => event.preventDefault(), { signal })
    // Left alone, Chrome starts an unseen fling after a flick, and spends the next tap on stopping it.
    element.addEventListener('touchmove', event => event.cancelable && !isInScroller(event, element) && event.preventDefault(), { signal, passive: false })
    element.addEventListener('pointerdown', () => this.#hasDragged = false, { signal })
    // A drag ends in a click, which is no tap. A key's click has no count.
    element.addEventListener('click', event => this.#hasDragged && event.detail > 0 && event.stopImmediatePropagation(), { signal, capture: true })
    this.update(options)
  }

  update(options: SwipableOptions): void {
    this.#options = options
    if (options.enabled) {
      void this.#listen()
      return
    }
    this.#hammer?.destroy()
    this.#hammer = undefined
    if (this.#origin) this.#letGo()
  }

  destroy(): void {
    this.update({ ...this.#options, enabled: false })
    this.#listeners.abort()
  }

  async #listen(): Promise<void> {
    const Hammer = (await hammerLoading)!
    if (this.#hammer || !this.#options.enabled) return
    this.#hammer = new Hammer.Manager(this.#element, {
      touchAction: 'none',
      recognizers: [[Hammer.Pan, { direction: Hammer.DIRECTION_ALL, threshold: DRAG_THRESHOLD_PIXELS, pointers: 0 }]],
    })
    this.#hammer.on('hammer.input', input => input.isFirst && (this.#samples = [{ x: 0, y: 0, time: input.srcEvent.timeStamp }]))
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
      const grip = { x: input.center.x - input.deltaX - left - width / 2, y: input.center.y - input.deltaY - top - height / 2 }
      const reach = Math.hypot(width, height) / 2 || 1
      this.#hold = { grip, reach }
      this.#hasDragged = true
      element.classList.add('swiping')
      gsap.set(element, { transformPerspective: 5 * width })
      if (!prefersStillness()) gsap.to(element, { scale: LIFTED_SCALE, ...leanOf(grip, reach), duration: 0.18 })
    }
    const { x, y, rotation } = poseInHand(this.#track(input), this.#hold.grip, this.#hold.reach)
    gsap.set(element, { x: this.#origin.x + x, y: this.#origin.y + y, rotation })
  }

  #release(input: HammerInput): void {
    if (!this.#origin) return
    const velocity = judgeRelease(this.#track(input), releaseVelocity(this.#samples), innerWidth)
    if (!velocity) return this.#springBack()
    this.#letGo()
    this.#options.onThrow(flyOff(this.#element, velocity))
  }

  #springBack(): void {
    if (!this.#origin) return
    this.#letGo()
    const motion = prefersStillness() ? { duration: 0 } : { duration: 0.7, ease: 'elastic.out(0.9, 0.6)' }
    gsap.to(this.#element, { ...AT_REST, overwrite: true, ...motion, clearProps: 'transform' })
  }

  #letGo(): void {
    this.#origin = undefined
    this.#element.classList.remove('swiping')
  }
}

const swipes = new WeakMap<HTMLElement, Swipe>()

/** Lets an element be dragged and thrown, by mouse or touch. If it is disabled in mid-drag, it stays where it is. */
export const vSwipable: Directive<HTMLElement, SwipableOptions> = {
  mounted: (element, { value }) => void swipes.set(element, new Swipe(element, value)),
  updated: (element, { value }) => swipes.get(element)?.update(value),
  beforeUnmount: element => swipes.get(element)?.destroy(),
}
