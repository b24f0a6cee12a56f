// Many controls go once they are used. The browser would then drop the focus, and a keyboard would lose its place.
import { useEventListener, useMutationObserver } from '@vueuse/core'

const STOPS = 'a[href], button, input, select, textarea, summary, [tabindex]'

/** An element around the focus, and which of its stops had the focus */
interface Surrounding {
  element: Element
  index: number
}

const stopsIn = (element: Element): HTMLElement[] => [...element.querySelectorAll<HTMLElement>(STOPS)]

function surroundingsOf(focused: HTMLElement): Surrounding[] {
  const found: Surrounding[] = []
  for (let element = focused.parentElement; element; element = element.parentElement) {
    found.push({ element, index: stopsIn(element).indexOf(focused) })
  }
  return found
}

/** Its namesake, or else what has taken its place. Where a whole part of the page has gone, that is the heading. */
function heirOf(gone: HTMLElement, surroundings: Surrounding[]): HTMLElement | undefined {
  const nearest = surroundings.find(({ element }) => element.isConnected && element.querySelector(STOPS))
  if (!nearest) return undefined
  const stops = stopsIn(nearest.element)
  const namesake = gone.ariaLabel ? stops.find(stop => stop.ariaLabel === gone.ariaLabel) : undefined
  const heading = nearest.element.querySelector('h1')
  return namesake ?? heading ?? stops[nearest.index] ?? stops.at(-1)
}

export function useFocusKeeper(): void {
  let last: { focused: HTMLElement, surroundings: Surrounding[] } | undefined
  const isDropped = (): boolean => document.activeElement === document.body

  useEventListener('focusin', ({ target }) => {
    const focused = target as HTMLElement
    last = { focused, surroundings: surroundingsOf(focused) }
  })
  // A click on nothing drops it too. By the next task, a removal has been dealt with.
  useEventListener('focusout', () => setTimeout(() => {
    if (isDropped()) last = undefined
  }))
  useMutationObserver(document.body, (changes) => {
    if (!last || !isDropped()) return
    const { focused, surroundings } = last
    const removed = changes.flatMap(({ removedNodes }) => [...removedNodes])
    if (!removed.some(node => node.contains(focused))) return
    // A row that is moved in its list is taken out and put back.
    if (focused.isConnected) focused.focus()
    else heirOf(focused, surroundings)?.focus({ preventScroll: true })
  }, { childList: true, subtree: true })
}
