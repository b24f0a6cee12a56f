// Starts the player with no Vue. The table's pages run this first, and the rest of their code joins it later.
import {
  type Album, cardsOf, codeIn, createPlayer, decodeOrder, fetchAlbum, orderAt, type Player,
} from '../core/index.ts'
import { takeEarlyPlay } from './early-play.ts'
import { connectMediaSession } from './media-session.ts'
import { takeTurnsWithOtherTabs } from './other-tabs.ts'
import { recallSavesData, restoreVolume } from './settings.ts'

export interface Session {
  album: Album
  player: Player
  /** Set if the site was opened by a link to an order */
  link?: 'good' | 'damaged'
  /** The page calls it once its own Play button works. */
  join: () => void
}

/** Of the element that holds the album, in the pages that have it */
export const ALBUM_ID = 'album'

/** On a slow link, the page's code does not wait longer than this for the first sound. */
const SOUND_FIRST_MS = 1500

/** Read before the router starts, which takes the fragment away for a while. */
const { hash: firstFragment = '', pathname: firstPath = '' } = globalThis.location ?? {}

let session: Promise<Session> | undefined

async function start(baseUrl: string, albumFile: string): Promise<Session> {
  const inPage = document.getElementById(ALBUM_ID)?.textContent
  const album: Album = inPage ? JSON.parse(inPage) : await fetchAlbum(baseUrl + albumFile)
  const code = codeIn(firstFragment)
  const named = orderAt(album, firstPath.slice(baseUrl.length - 1))
  const order = code === undefined ? named && cardsOf(named, album) : decodeOrder(code, album.cards)
  const early = takeEarlyPlay()
  const player = createPlayer({ album, baseUrl, order, context: early?.context, savesData: recallSavesData() })
  restoreVolume(player)
  if (early) player.play()
  connectMediaSession(player, album, baseUrl, early?.loop)
  takeTurnsWithOtherTabs(player, baseUrl)

  const { documentElement: root } = document
  function toggle({ target }: Event): void {
    if (!(target as Element).closest('[data-plays]')) return
    if (root.toggleAttribute('data-starting')) player.play()
    else player.pause()
  }
  function join(): void {
    removeEventListener('click', toggle)
    root.removeAttribute('data-starting')
  }
  addEventListener('click', toggle)
  return { album, player, link: order ? 'good' : code === undefined ? undefined : 'damaged', join }
}

/** There is one for as long as the site is open. */
export const openSession = (baseUrl: string, albumFile: string): Promise<Session> =>
  session ??= start(baseUrl, albumFile)

function whenFirstSoundHasCome({ player }: Session): Promise<void> {
  return new Promise<void>((resolve) => {
    const unsubscribe = player.subscribe(({ isReady, failures }) => {
      if (isReady || failures) queueMicrotask(() => resolve(unsubscribe()))
    })
  })
}

/** @param page The addresses of its scripts, the entry first. */
async function loadPageAfterSound({ base = '', album = '', page = '' }: DOMStringMap): Promise<void> {
  const baseUrl = new URL(base, location.href).pathname
  const timeUp = new Promise(resolve => setTimeout(resolve, SOUND_FIRST_MS))
  // If the album does not load, it is the page that says so.
  await Promise.race([openSession(baseUrl, album).then(whenFirstSoundHasCome, () => {}), timeUp])
  for (const link of document.querySelectorAll<HTMLLinkElement>('link[data-href]')) link.href = link.dataset.href ?? ''
  const [entry, ...imports] = page.split(' ')
  const add = (tag: string, properties: object): void =>
    document.head.append(Object.assign(document.createElement(tag), { crossOrigin: '', ...properties }))
  add('script', { type: 'module', src: entry })
  for (const href of imports) add('link', { rel: 'modulepreload', href })
  document.documentElement.removeAttribute('data-sound-first')
}

// modules/engine-first.ts writes this tag.
const tag = globalThis.document?.querySelector<HTMLElement>('script[data-page]')
if (tag && !window.isOldBrowser) void loadPageAfterSound(tag.dataset)
