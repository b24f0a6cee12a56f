// A touch belongs to what was under the finger when it came down. Cards move and panels close under fingers, and the
// browser would hand the rest of the gesture, or the second tap of a double tap, to whatever lies there next.
import { useEventListener } from '@vueuse/core'

/** Where an element's meaning can change, this attribute says what it now stands for, such as a card and its side. */
const MEANING = 'data-surface'
const SURFACES = `[${MEANING}], button, a, input, summary, label, dialog`
const DOUBLE_TAP = { ms: 350, pixels: 24 }
/** What the browser makes of a gesture after the pointer's own events comes within this. */
const AFTERMATH_MS = 400

interface Touch {
  surface: Element | null
  meaning?: string | null
  x: number
  y: number
  liftedAt?: number
  isSecondTap: boolean
}

const hasChanged = ({ surface, meaning }: Touch): boolean =>
  !!surface && (!surface.isConnected || surface.getAttribute(MEANING) !== meaning)

function isSecondTap(last: Touch, surface: Element | null, { clientX, clientY, timeStamp }: PointerEvent): boolean {
  const isSoon = timeStamp - (last.liftedAt ?? -Infinity) < DOUBLE_TAP.ms
  const isNear = Math.hypot(clientX - last.x, clientY - last.y) < DOUBLE_TAP.pixels
  return isSoon && isNear && !last.isSecondTap && !!last.surface && (surface !== last.surface || hasChanged(last))
}

function ignore(event: Event): void {
  event.stopImmediatePropagation()
  event.preventDefault()
}

export function useGestureGuard(): void {
  const options = { capture: true }
  let touch: Touch | undefined
  const isOfTouch = ({ timeStamp }: Event): boolean => timeStamp - (touch?.liftedAt ?? Infinity) < AFTERMATH_MS

  useEventListener('pointerdown', (event) => {
    if (!event.isPrimary) return
    const surface = (event.target as Element).closest(SURFACES)
    touch = {
      surface,
      meaning: surface?.getAttribute(MEANING),
      x: event.clientX,
      y: event.clientY,
      isSecondTap: !!touch && isSecondTap(touch, surface, event),
    }
    if (touch.isSecondTap) ignore(event)
  }, options)

  useEventListener(['pointerup', 'pointercancel'], ({ isPrimary, clientX, clientY, timeStamp }) => {
    if (touch && isPrimary) Object.assign(touch, { x: clientX, y: clientY, liftedAt: timeStamp })
  }, options)

  useEventListener(['mousedown', 'click'], (event) => {
    // A key's click has no count.
    if (touch && event.detail > 0 && isOfTouch(event) && (touch.isSecondTap || hasChanged(touch))) ignore(event)
  }, options)

  // A touch moves a slider whatever becomes of its events.
  useEventListener('input', (event) => {
    const isOfSlider = (event.target as Element).matches('[type=range]')
    if (isOfSlider && touch?.isSecondTap && isOfTouch(event)) ignore(event)
  }, options)
}
