import { useEventListener } from '@vueuse/core'
import { inject, type InjectionKey, provide, ref, type Ref, watch } from 'vue'
import { recallLetterKeys, rememberLetterKeys } from '../../startup/settings.ts'
import type { Deck } from './useDeck.ts'
import { useVolume } from './useVolume.ts'
import type { View } from '../view/useView.ts'

export interface Shortcut {
  /** As in `KeyboardEvent.key`, with letters in lower case */
  key: string
  cap: string
  does: string
  run: () => void
}

export interface Keys {
  shortcuts: Shortcut[]
  /** Letters can be turned off for speech input. */
  usesLetters: Ref<boolean>
}

const KEYS: InjectionKey<Keys> = Symbol('keys')

export const KEY_STEP_SECONDS = 5
const VOLUME_STEP = 0.05

const TEXT_FIELDS = 'textarea, select, input:not([type=range], [type=checkbox]), [contenteditable]:not([contenteditable=false])'

/** In a Latin layout a key is its letter. In any other, it is the Latin letter of its place, as printed on most keyboards. */
export function keyOf({ key = '', code = '' }: Pick<KeyboardEvent, 'key' | 'code'>): string {
  if (key === '؟') return '?'
  // Hebrew and Greek have punctuation there.
  const isOtherScript = /^[^ -~\p{Script=Latin}]/u.test(key) || (code === 'KeyQ' && /^[/;]$/.test(key))
  if (isOtherScript && code.startsWith('Key')) return code.slice(3).toLowerCase()
  return key.length === 1 ? key.toLowerCase() : key
}

function belongsToFocus({ key, target }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false
  if (target.closest(`${TEXT_FIELDS}, dialog`)) return true
  if (key === ' ') return !!target.closest('button, [type=checkbox], [data-own-keys]')
  if (!key.startsWith('Arrow')) return false
  const scrollsPage = (key === 'ArrowUp' || key === 'ArrowDown') && document.documentElement.scrollHeight > innerHeight
  return scrollsPage || !!target.closest('input, [data-own-keys]')
}

/** Listens for the player's keys. */
export function provideKeys(deck: Deck, view: View): void {
  const usesLetters = ref(recallLetterKeys())
  watch(usesLetters, rememberLetterKeys)
  const { volume, isMuted, setVolume, toggleMute } = useVolume(deck)
  const letter = (key: string, does: string, run: () => void): Shortcut => ({ key, cap: key.toUpperCase(), does, run })
  const shortcuts: Shortcut[] = [
    { key: ' ', cap: 'Space', does: 'Play or pause', run: deck.toggle },
    { key: 'ArrowLeft', cap: '←', does: `Back ${KEY_STEP_SECONDS} seconds`, run: () => deck.step(-KEY_STEP_SECONDS) },
    { key: 'ArrowRight', cap: '→', does: `Forward ${KEY_STEP_SECONDS} seconds`, run: () => deck.step(KEY_STEP_SECONDS) },
    { key: 'ArrowUp', cap: '↑', does: 'Louder', run: () => setVolume(volume.value + VOLUME_STEP) },
    { key: 'ArrowDown', cap: '↓', does: 'Quieter', run: () => isMuted.value || setVolume(volume.value - VOLUME_STEP) },
    letter('m', 'Mute', toggleMute),
    letter('f', 'Fullscreen', view.toggleFullscreen),
    letter('n', 'Next card', deck.next),
    letter('p', 'Previous card', deck.previous),
    letter('t', 'Turn the card', deck.turn),
    letter('s', 'Shuffle', deck.shuffle),
    letter('q', 'Queue', () => view.showQueue(!view.isQueueOpen.value)),
    letter('?', 'This list', () => view.showDialog('keys')),
  ]

  useEventListener('keydown', (event) => {
    const shortcut = shortcuts.find(({ key }) => key === keyOf(event))
    if (!shortcut || event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented || belongsToFocus(event)) return
    if (shortcut.key === shortcut.cap.toLowerCase() && !usesLetters.value) return
    event.preventDefault()
    if (!event.repeat || shortcut.key.startsWith('Arrow')) shortcut.run()
  })
  provide(KEYS, { shortcuts, usesLetters })
}

export const useKeys = (): Keys => inject(KEYS)!
