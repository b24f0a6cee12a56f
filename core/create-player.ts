import type { Album } from './album/pressed.ts'
import { createOutput, type Output } from './audio/output.ts'
import { SoundBuffer, type Source } from './buffer/buffer.ts'
import { SUSPEND_AFTER_FADE_MS, SUSPEND_AFTER_MS } from './config.ts'
import { Dealer } from './order/dealer.ts'
import { Player, type StartOptions } from './playback/player.ts'

export interface PlayerOptions extends Source, Pick<StartOptions, 'order'> {
  album: Album
  /** At 48 kHz: one that a gesture has started, or an offline one. The player suspends it, but never closes it. */
  context?: BaseAudioContext
  /** By default, as the browser is set */
  savesData?: boolean
}

const browserSavesData = (): boolean => !!(navigator as { connection?: { saveData?: boolean } }).connection?.saveData

/** Every browser on an iPhone is Safari inside. */
const isSafari = (): boolean => navigator.vendor.startsWith('Apple') || /iP(?:hone|ad|od)/.test(navigator.userAgent)

/** It starts stopped, and fetches the first seconds of its first card. */
export function createPlayer(options: PlayerOptions, output: Output = createOutput(options.context)): Player {
  const { album, order, savesData = browserSavesData() } = options
  const buffer = new SoundBuffer(options)
  const suspendAfter = isSafari() ? SUSPEND_AFTER_FADE_MS : SUSPEND_AFTER_MS
  return new Player({ album, dealer: new Dealer(album.cards), buffer, output }, { order, savesData, suspendAfter })
}
