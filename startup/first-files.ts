// The order in which a page that plays fetches the rest of itself. Before each step, the sound has the link to itself
// until enough is in hand. No step is so large that the music could run out during it.
import type { Player, Snapshot } from '../core/index.ts'
import type { Swipe } from '../directives/swipable.ts'
import type { Table } from '../table/table.ts'
import { DEFERRED_HREF, type Session, STARTING_UP, type TableData } from './handover.ts'

/** A sound that does not come holds up no step for longer than this. */
const SOUND_PATIENCE_MS = { atRest: 1500, playing: 15_000 }
/** The deck's back is the largest thing in view. At rest, it has the link to itself for this long. */
const BACK_PATIENCE_MS = 700

const wait = (milliseconds: number): Promise<void> => new Promise(resolve => setTimeout(resolve, milliseconds))

function until(player: Player, isMet: (now: Snapshot) => boolean): Promise<void> {
  return new Promise((resolve) => {
    const unsubscribe = player.subscribe((now) => {
      if (isMet(now)) queueMicrotask(() => resolve(unsubscribe()))
    })
  })
}

const isPlaying = ({ status }: Snapshot): boolean => status === 'playing'

/** A failure ends the wait, since it takes Vue to tell of it. */
const hasEnoughSound = (now: Snapshot): boolean => now.failures > 0 || (isPlaying(now) ? now.isBuffered : now.isReady)

async function whenSoundIsAhead(player: Player): Promise<void> {
  const isAhead = until(player, hasEnoughSound)
  await Promise.race([isAhead, wait(SOUND_PATIENCE_MS.atRest)])
  if (isPlaying(player.snapshot)) await Promise.race([isAhead, wait(SOUND_PATIENCE_MS.playing)])
}

const addToHead = (tag: string, properties: object): void =>
  document.head.append(Object.assign(document.createElement(tag), properties))

function preload(addresses: string[]): void {
  for (const href of addresses) addToHead('link', { rel: 'modulepreload', crossOrigin: '', href })
}

/** If this fails, Vue's table asks again, and tells the listener. */
async function fetchHand(table: Table, [entry, ...imports]: string[]): Promise<void> {
  preload(imports)
  const hand: { Swipe: typeof Swipe } | undefined = await import(entry!).catch(() => undefined)
  if (hand) table.allowThrows(hand.Swipe)
}

function fetchVue([entry, ...imports]: string[]): void {
  for (const link of document.querySelectorAll<HTMLLinkElement>(`link[${DEFERRED_HREF}]`)) {
    link.href = link.getAttribute(DEFERRED_HREF)!
  }
  addToHead('script', { type: 'module', crossOrigin: '', src: entry })
  preload(imports)
}

export async function fetchFirstFiles(session: Session, table: Table, scripts: TableData['scripts']): Promise<void> {
  const { player, baseUrl } = session

  async function fetchBack(): Promise<void> {
    await whenSoundIsAhead(player)
    const back = table.fetchArt()
    if (!isPlaying(player.snapshot)) await Promise.race([back, wait(BACK_PATIENCE_MS)])
  }

  const backFetched = fetchBack()
  // A card that has been turned may be thrown next, so the hand does not wait for more sound.
  const musicStarted = until(player, now => isPlaying(now) && now.isReady)
  void Promise.race([backFetched, musicStarted]).then(() => {
    table.stack()
    return fetchHand(table, scripts.hand.map(file => baseUrl + file))
  })
  await backFetched
  await whenSoundIsAhead(player)
  await session.fetchWholeAlbum()
  await whenSoundIsAhead(player)
  document.documentElement.removeAttribute(STARTING_UP)
  fetchVue(scripts.vue)
}
