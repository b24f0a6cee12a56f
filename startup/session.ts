// Starts the player, with no Vue.
import { type Album, asFolder, createPlayer, EMBED_ROUTE, fetchAlbum, planVisit, type Player } from '../core/index.ts'
import { firstAddress, handover, PLAYS, type Session, STARTING } from './handover.ts'
import { connectMediaSession } from './media-session.ts'
import { keepOrders } from './orders.ts'
import { takeTurnsWithOtherTabs } from './other-tabs.ts'
import { Releases } from './releases.ts'
import { recallSavesData, restoreVolume } from './settings.ts'

export interface SessionOptions {
  baseUrl: string
  albumFile: string
  /** The live preview has no releases. */
  followsReleases: boolean
}

/** Stands in for Vue's handlers until the function that it returns is called. */
function answerPlay(player: Player): () => void {
  const { documentElement: root } = document
  const life = new AbortController()
  addEventListener('click', ({ target }) => {
    const control = (target as Element).closest(`[${PLAYS}]`)
    if (control?.getAttribute(PLAYS) === 'toggle' && player.snapshot.status === 'playing') player.pause()
    else if (control) player.play()
  }, { signal: life.signal })
  const unsubscribe = player.subscribe(({ status }) => root.toggleAttribute(STARTING, status === 'playing'))
  return () => {
    life.abort()
    unsubscribe()
    root.removeAttribute(STARTING)
  }
}

/** @param whenFree Given with an outline. The whole album is fetched once it settles. */
export function startSession(album: Album, options: SessionOptions, whenFree?: Promise<void>): Session {
  const { baseUrl, albumFile, followsReleases } = options
  const address = firstAddress(baseUrl)
  const releases = new Releases(baseUrl, albumFile, newer => player.changeAlbum(newer))
  const lookForRelease = (): Promise<boolean> => followsReleases ? releases.look() : Promise.resolve(true)
  const early = handover().earlyPlay
  handover().earlyPlay = null

  const { deal: order, place, isInvitation = false } = planVisit({ event: 'opened', address, album })
  const savesData = recallSavesData()
  const player = createPlayer({ album, baseUrl, order, context: early?.context, savesData, lookForRelease })
  if (place) player.restore(place)
  // An embed and the live preview leave the listener's own orders alone.
  const isStored = followsReleases && asFolder(address.route) !== EMBED_ROUTE
  const orders = keepOrders(player, { baseUrl, isStored, isPartyLink: isInvitation })
  restoreVolume(player)
  if (early) player.play()
  connectMediaSession(player, baseUrl, early?.loop)
  takeTurnsWithOtherTabs(player, baseUrl)
  if (followsReleases) releases.lookWhenSeenAgain()
  const whenWhole = whenFree ? whenFree.then(() => releases.loadOwn()) : Promise.resolve()
  return { player, orders, address, whenWhole, lookForRelease, join: answerPlay(player) }
}

/** For a page that holds no outline */
export const openSession = async (options: SessionOptions): Promise<Session> =>
  startSession(await fetchAlbum(options.baseUrl + options.albumFile), options)
