import type { Album } from '../album/pressed.ts'
import { checkReply } from './download.ts'
import type { Witness } from './library.ts'

const PATIENCE_MS = 5000

/** Tells a broken card from an outage, by asking the host for one byte of another card, past every cache. */
export function createWitness(album: Album, baseUrl: string): Witness {
  let turn = 0
  return async (failing) => {
    const others = album.cards.filter(({ slug }) => slug !== failing.slug)
    if (!others.length) return false
    try {
      const url = baseUrl + others[turn % others.length]!.sound.mp3
      const reply = checkReply(await fetch(url, { cache: 'no-store', headers: { Range: 'bytes=0-0' }, signal: AbortSignal.timeout(PATIENCE_MS) }))
      void reply.body?.cancel()
      return true
    }
    catch {
      // That one may be broken too.
      turn++
      return false
    }
  }
}
