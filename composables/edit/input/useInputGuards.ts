// Keeps presses that were not meant for the editor from reaching any of its controls.
import { useEventListener } from '@vueuse/core'
import { isImeKey } from '../../view/ime.ts'

const FIRST = { capture: true }

/** A button that is meant to be pressed in quick succession says so. */
const actsOnce = ({ target }: Event): boolean =>
  target instanceof Element && !!target.closest('button:not([data-repeats])')

export function swallow(event: Event): void {
  event.preventDefault()
  event.stopPropagation()
}

export function useInputGuards(): void {
  // The first click may take a row away, so the second is dropped whatever it lands on.
  let hasActed = false
  useEventListener(['mousedown', 'click'], (event) => {
    if (event.detail > 1 && hasActed) swallow(event)
    if (event.detail === 1) hasActed = actsOnce(event)
  }, FIRST)

  useEventListener('keydown', (event) => {
    const endsComposition = isImeKey(event) && (event.key === 'Enter' || event.key === 'Escape')
    // A held Enter would go on to press each button that inherits the focus.
    const isHeldEnter = event.key === 'Enter' && event.repeat && actsOnce(event)
    if (event.isComposing) event.stopPropagation()
    else if (endsComposition || isHeldEnter) swallow(event)
  }, FIRST)
}
