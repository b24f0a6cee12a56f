import { useEventListener } from '@vueuse/core'
import { inject, type InjectionKey, provide, ref, type Ref, watch } from 'vue'
import { useText } from '../album/useText.ts'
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

const TEXT_FIELDS = 'textarea, select, input:not([type=range], [type=checkbox]), '
  + '[contenteditable]:not([contenteditable=false])'

/** In a Latin layout a key is its letter. In any other, it is the Latin letter that most keyboards print on it. */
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
  const { t } = useText()
  watch(usesLetters, rememberLetterKeys)
  const { louder, quieter, toggleMute } = useVolume(deck)
  const letter = (key: string, does: string, run: () => void): Shortcut => ({ key, cap: key.toUpperCase(), does, run })
  const step = { count: KEY_STEP_SECONDS }
  const shortcuts: Shortcut[] = [
    { key: ' ', cap: t('spaceKey'), does: t('playOrPause'), run: deck.toggle },
    { key: 'ArrowLeft', cap: '←', does: t('stepBack', step), run: () => deck.step(-KEY_STEP_SECONDS) },
    { key: 'ArrowRight', cap: '→', does: t('stepForward', step), run: () => deck.step(KEY_STEP_SECONDS) },
    { key: 'ArrowUp', cap: '↑', does: t('louder'), run: louder },
    { key: 'ArrowDown', cap: '↓', does: t('quieter'), run: quieter },
    letter('m', t('mute'), toggleMute),
    letter('f', t('fullscreen'), view.toggleFullscreen),
    letter('n', t('nextCard'), deck.next),
    letter('p', t('previousCard'), deck.previous),
    letter('t', t('turnOver'), deck.turn),
    letter('s', t('shuffle'), deck.shuffle),
    letter('q', t('queue'), () => view.togglePanel('queue')),
    letter('l', t('lyrics'), () => view.togglePanel('lyrics')),
    letter('?', t('thisList'), () => view.showDialog('keys')),
  ]

  useEventListener('keydown', (event) => {
    // Wherever the focus is, since the music can take away the card that had it. A dialog closes itself.
    if (event.key === 'Escape' && view.panel.value && !view.dialog.value) return view.showPanel()
    const shortcut = shortcuts.find(({ key }) => key === keyOf(event))
    const isModified = event.ctrlKey || event.metaKey || event.altKey
    if (!shortcut || isModified || event.defaultPrevented || belongsToFocus(event)) return
    // Speech input types letters. "?" stays, as the way back to the list.
    if (/^[a-z]$/.test(shortcut.key) && !usesLetters.value) return
    event.preventDefault()
    if (!event.repeat || shortcut.key.startsWith('Arrow')) shortcut.run()
  })
  provide(KEYS, { shortcuts, usesLetters })
}

export const useKeys = (): Keys => inject(KEYS)!
