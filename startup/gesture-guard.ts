// A touch belongs to what was under the finger when it came down. Cards move and panels close under fingers, and the
// browser would hand the rest of the gesture, or the second tap of a double tap, to whatever lies there next.

/** Where an element's meaning can change, this attribute says what it now stands for, such as a card's side. */
const MEANING = 'data-surface'
const SURFACES = `[${MEANING}], button, a, input, summary, label, dialog`
const DOUBLE_TAP = { ms: 350, pixels: 24 }
/** After a tap has closed a dialog or a panel. Nobody aims so soon at what it hid, and a slow double tap ends there. */
const DOUBLE_TAP_THROUGH = { ms: 600, pixels: 48 }
/** What the browser makes of a gesture after the pointer's own events comes within this. */
const AFTERMATH_MS = 400

interface Gesture {
  surface: Element | null
  meaning?: string | null
  pointerId: number
  x: number
  y: number
  liftedAt?: number
  /** It began on something else than the gesture before did. */
  isOnNewSurface: boolean
  /** It is the second tap of a double tap, and on such a surface. */
  isIgnored: boolean
}

const hasChanged = ({ surface, meaning }: Gesture): boolean =>
  !!surface && (!surface.isConnected || surface.getAttribute(MEANING) !== meaning)

function followsClosely({ surface, x, y, liftedAt = -Infinity, isIgnored }: Gesture, event: PointerEvent): boolean {
  const { ms, pixels } = surface?.isConnected ? DOUBLE_TAP : DOUBLE_TAP_THROUGH
  const distance = Math.hypot(event.clientX - x, event.clientY - y)
  return !isIgnored && event.timeStamp - liftedAt < ms && distance < pixels
}

function begin(event: PointerEvent, last?: Gesture): Gesture {
  const { target, pointerId, pointerType, clientX: x, clientY: y } = event
  const surface = (target as Element).closest(SURFACES)
  const isOnNewSurface = !!last?.surface && (surface !== last.surface || hasChanged(last))
  const isIgnored = isOnNewSurface && pointerType !== 'mouse' && followsClosely(last, event)
  return { surface, meaning: surface?.getAttribute(MEANING), pointerId, x, y, isOnNewSurface, isIgnored }
}

function ignore(event: Event): void {
  event.stopImmediatePropagation()
  event.preventDefault()
}

/** Before any element's own listeners */
function on<Type extends keyof WindowEventMap>(types: Type[], listener: (event: WindowEventMap[Type]) => void): void {
  for (const type of types) addEventListener(type, listener, { capture: true })
}

export function guardGestures(): void {
  let gesture: Gesture | undefined
  const current = ({ timeStamp }: Event): Gesture | undefined =>
    timeStamp - (gesture?.liftedAt ?? Infinity) < AFTERMATH_MS ? gesture : undefined

  on(['pointerdown'], (event) => {
    if (!event.isPrimary) return
    gesture = begin(event, gesture)
    if (gesture.isIgnored) ignore(event)
  })

  // The system knows a mouse's double click, by the listener's own setting, but tells of it only here.
  on(['mousedown'], ({ detail: clicks, target }) => {
    if (clicks !== 2 || !gesture?.isOnNewSurface || gesture.liftedAt !== undefined) return
    gesture.isIgnored = true
    target?.dispatchEvent(new PointerEvent('pointercancel', { bubbles: true, pointerId: gesture.pointerId }))
  })

  on(['pointerup', 'pointercancel'], ({ isPrimary, clientX, clientY, timeStamp }) => {
    if (gesture && isPrimary) Object.assign(gesture, { x: clientX, y: clientY, liftedAt: timeStamp })
  })

  on(['mousedown', 'click'], (event) => {
    // A key's click has no count.
    const own = event.detail > 0 && current(event)
    if (own && (own.isIgnored || hasChanged(own))) ignore(event)
  })

  // A touch moves a slider whatever becomes of its events.
  on(['input'], (event) => {
    if ((event.target as Element).matches('[type=range]') && current(event)?.isIgnored) ignore(event)
  })
}
