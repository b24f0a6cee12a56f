// Starts the player, with no Vue.
import { type Album, createPlayer, planVisit, type Player } from '../core/index.ts'
import { COMMAND, type Command, type Engine, firstAddress, handover } from './handover.ts'
import { connectMediaSession } from './media-session.ts'
import { takeTurnsWithOtherTabs } from './other-tabs.ts'
import { Releases } from './releases.ts'
import { recallSavesData, restoreVolume } from './settings.ts'

export interface EngineOptions {
  baseUrl: string
  albumFile: string
  /** The live preview has no releases. */
  isPreview: boolean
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
export function startEngine(album: Album, options: EngineOptions): Engine {
  const { baseUrl, albumFile, isPreview } = options
  const address = firstAddress(baseUrl)
  const releases = new Releases(baseUrl, albumFile, newer => player.changeAlbum(newer))
  const lookForRelease = (): Promise<boolean> => isPreview ? Promise.resolve(true) : releases.look()
  const { context, loop } = handover()
  const beforeVue = new AbortController()

  const { deal: order, place, isInvitation: isPartyLink = false } = planVisit({ event: 'opened', address, album })
  const savesData = recallSavesData()
  const player = createPlayer({ album, baseUrl, order, context, savesData, lookForRelease })
  if (place) player.restore(place)
  restoreVolume(player)
  answerControls(player, beforeVue.signal)
  connectMediaSession(player, baseUrl, loop)
  takeTurnsWithOtherTabs(player, baseUrl)
  if (!isPreview) releases.lookWhenSeenAgain()
  let fetching: Promise<void> | undefined
  const fetchWholeAlbum = (): Promise<void> => fetching ??= releases.loadOwn()
  const join = (): void => beforeVue.abort()
  const joined = beforeVue.signal
  return {
    player, baseUrl, address, isPreview, isPartyLink, fetchWholeAlbum, lookForRelease, join, joined,
    unreadableRelease: releases.unreadable,
  }
}
