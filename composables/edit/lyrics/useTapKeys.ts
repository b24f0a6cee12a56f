import { useEventListener } from '@vueuse/core'
import type { TapAlong } from './useTapAlong.ts'
import { swallow } from '../input/useInputGuards.ts'

const TEXT_BOXES = 'textarea, input:not([type=checkbox], [type=radio], [type=range], [type=color], [type=file])'

/** While the music plays, Space taps and Backspace takes a tap back, wherever the focus is but in a text box. */
export function useTapKeys({ isPlaying, tap, takeBack }: TapAlong): void {
  const actions: Record<string, () => void> = { ' ': tap, 'Backspace': takeBack, 'Delete': takeBack }
  // A button is pressed when Space is let go.
  useEventListener(['keydown', 'keyup'], (event) => {
    const act = actions[event.key]
    if (!act || !isPlaying.value || (event.target as Element).closest(TEXT_BOXES)) return
    swallow(event)
    if (event.type === 'keydown' && !event.repeat) act()
  }, { capture: true })
}
