// The order in which a page that plays fetches the rest of itself. On a thin link it goes step by step, and before each
// the sound has the link to itself until enough is in hand.
import { type Player, type Snapshot, wait } from '../core/index.ts'
import type { Swipe } from '../directives/swipable.ts'
import type { Table } from '../table/table.ts'
import { DEFERRED_HREF, type Session, STARTING_UP, type TableData } from './handover.ts'

/** A sound that does not come holds up no step for longer than this. */
const SOUND_PATIENCE_MS = { atRest: 1500, playing: 15_000 }
/** The deck's back is the largest thing in view. The next step waits this long for it. */
const BACK_PATIENCE_MS = 700

/** A script that hangs must not keep the others away. */
const HAND_PATIENCE_MS = 2000
/** In bytes a millisecond. At this speed all of the page comes before the first request's sound has been played. */
const QUICK_LINK = 100

/** By the HTML, which has had the link to itself. If that came from a cache, so will the rest of the page. */
function isLinkQuick(): boolean {
  const [html] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[]
  return html!.encodedBodySize >= QUICK_LINK * (html!.responseEnd - html!.responseStart)
}

function until(player: Player, isMet: (now: Snapshot) => boolean): Promise<void> {
  return new Promise((resolve) => {
    const unsubscribe = player.subscribe((now) => {
      if (isMet(now)) queueMicrotask(() => resolve(unsubscribe()))
    })
  })
}

const isPlaying = ({ status }: Snapshot): boolean => status === 'playing'

/** At rest, it waits only for the first card's start. A failure ends the wait, since it takes Vue to tell of it. */
async function whenSoundIs(player: Player, isAhead: (now: Snapshot) => boolean): Promise<void> {
  const hasEnough = until(player, now => now.failures > 0 || (isPlaying(now) ? isAhead(now) : now.isReady))
  await Promise.race([hasEnough, wait(SOUND_PATIENCE_MS.atRest)])
  if (isPlaying(player.snapshot)) await Promise.race([hasEnough, wait(SOUND_PATIENCE_MS.playing)])
}

const begun = ({ isReady }: Snapshot): boolean => isReady
const aLittleAhead = ({ needsLink }: Snapshot): boolean => !needsLink
const wellAhead = ({ isBuffered }: Snapshot): boolean => isBuffered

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

/** Settles when its entry has run, or failed. The head script tells of a failure. */
function fetchVue([entry, ...imports]: string[]): Promise<unknown> {
  for (const link of document.querySelectorAll<HTMLLinkElement>(`link[${DEFERRED_HREF}]`)) {
    link.href = link.getAttribute(DEFERRED_HREF)!
  }
  return new Promise((resolve) => {
    addToHead('script', { type: 'module', crossOrigin: '', src: entry, onload: resolve, onerror: resolve })
    preload(imports)
  })
}

export async function fetchFirstFiles(session: Session, table: Table, scripts: TableData['scripts']): Promise<void> {
  const { player, baseUrl } = session
  const fetchBack = (): Promise<void> => Promise.race([table.fetchArt(), wait(BACK_PATIENCE_MS)])

  await whenSoundIs(player, begun)
  const isQuick = isLinkQuick()
  const waitUntilSoundIs = (isAhead: typeof begun): Promise<void> =>
    isQuick ? Promise.resolve() : whenSoundIs(player, isAhead)
  // A card that has been turned shows no back.
  if (!isPlaying(player.snapshot)) await fetchBack()
  table.stack()

  await waitUntilSoundIs(aLittleAhead)
  const hand = fetchHand(table, scripts.hand.map(file => baseUrl + file))
  // It may be thrown next.
  if (isPlaying(player.snapshot)) await Promise.race([hand, wait(HAND_PATIENCE_MS)])

  await waitUntilSoundIs(wellAhead)
  const albumAndBack = Promise.all([session.fetchWholeAlbum(), fetchBack()])
  if (!isQuick) await albumAndBack

  await waitUntilSoundIs(wellAhead)
  await fetchVue(scripts.vue)

  await waitUntilSoundIs(wellAhead)
  document.documentElement.removeAttribute(STARTING_UP)
}
