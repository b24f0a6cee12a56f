// What the listener has set, which must hold from the very first sound. docs/formats.md describes how it is stored.
import type { Player } from '../core/index.ts'
import { recall, remember } from './storage.ts'

const VOLUME_KEY = 'shuffledeck:volume'
const DATA_KEY = 'shuffledeck:data'
const KEYS_KEY = 'shuffledeck:keys'

export function restoreVolume(player: Player): void {
  const { volume, muted } = recall(VOLUME_KEY)
  if (typeof volume === 'number') player.setVolume(Math.min(1, Math.max(0, volume)))
  player.setMuted(muted === true || !player.snapshot.volume)
}

export const rememberVolume = (volume: number, muted: boolean): void =>
  void remember(VOLUME_KEY, { version: 1, volume, muted })

/** Undefined until the listener has chosen. */
export function recallSavesData(): boolean | undefined {
  const { saves } = recall(DATA_KEY)
  return typeof saves === 'boolean' ? saves : undefined
}

export const rememberSavesData = (saves: boolean): void => void remember(DATA_KEY, { version: 1, saves })

export const recallLetterKeys = (): boolean => recall(KEYS_KEY).letters !== false

export const rememberLetterKeys = (letters: boolean): void => void remember(KEYS_KEY, { version: 1, letters })
