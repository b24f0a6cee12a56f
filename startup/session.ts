// Starts the player, with no Vue.
import { type Album, asFolder, createPlayer, EMBED_ROUTE, fetchAlbum, planVisit, type Player } from '../core/index.ts'
import { guardGestures } from './gesture-guard.ts'
import { COMMAND, type Command, firstAddress, handover, type Session } from './handover.ts'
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

function obey(player: Player, command: Command): void {
  if (command !== 'toggle') player[command]()
  else if (player.snapshot.status === 'playing') player.pause()
  else player.play()
}

/** Stands in for Vue's handlers until Vue has joined. */
function answerControls(player: Player, joined: AbortSignal): void {
  for (const command of handover().presses ?? []) obey(player, command)
  handover().presses = undefined
  addEventListener('click', ({ target }) => {
    const command = (target as Element).closest(`[${COMMAND}]`)?.getAttribute(COMMAND)
    if (command) obey(player, command as Command)
  }, { signal: joined })
}

/** @param album It may be an outline. */
export function startSession(album: Album, options: SessionOptions): Session {
  const { baseUrl, albumFile, followsReleases } = options
  const address = firstAddress(baseUrl)
  const releases = new Releases(baseUrl, albumFile, newer => player.changeAlbum(newer))
  const lookForRelease = (): Promise<boolean> => followsReleases ? releases.look() : Promise.resolve(true)
  const early = handover().earlyPlay
  const beforeVue = new AbortController()

  const { deal: order, place, isInvitation = false } = planVisit({ event: 'opened', address, album })
  const savesData = recallSavesData()
  const player = createPlayer({ album, baseUrl, order, context: early?.context, savesData, lookForRelease })
  if (place) player.restore(place)
  // An embed and the live preview leave the listener's own orders alone.
  const isStored = followsReleases && asFolder(address.route) !== EMBED_ROUTE
  const orders = keepOrders(player, { baseUrl, isStored, isPartyLink: isInvitation })
  restoreVolume(player)
  answerControls(player, beforeVue.signal)
  connectMediaSession(player, baseUrl, early?.loop)
  takeTurnsWithOtherTabs(player, baseUrl)
  if (followsReleases) releases.lookWhenSeenAgain()
  const fetchWholeAlbum = (): Promise<void> => releases.loadOwn()
  const join = (): void => beforeVue.abort()
  return { player, orders, baseUrl, address, fetchWholeAlbum, lookForRelease, join, joined: beforeVue.signal }
}

/** For a page that holds no outline */
export async function openSession(options: SessionOptions): Promise<Session> {
  const album = await fetchAlbum(options.baseUrl + options.albumFile)
  guardGestures()
  return startSession(album, options)
}
