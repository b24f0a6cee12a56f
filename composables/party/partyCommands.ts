import { type Attendance, isPartyOpen, type PartyState } from '../../core/index.ts'
import { hostClockOf, Party } from '../../core/party/index.ts'
import type { Text } from '../../text/format.ts'
import type { Site } from '../album/useAlbum.ts'
import type { PartyTable } from '../order/useVisit.ts'
import type { NoticeBoard } from '../view/useNotice.ts'
import { useParties } from './useParty.ts'

export interface PartyCommands {
  invite: (fragment: string) => void
  /** Call it from a user's gesture. */
  join: () => void
  /** Gives back the listener's own order. */
  leave: () => void
  checkAgain: () => void
}

interface Page {
  site: Site
  board: NoticeBoard
  attendance: Attendance
  table: PartyTable
  text: Text
}

const LAPSES = { 'over': 'partyIsOver', 'time-damaged': 'partyTimeDamaged' } as const

export function createPartyCommands({ site, board, attendance, table, text: { t } }: Page): PartyCommands {
  function tellOf(state: PartyState): void {
    if (isPartyOpen(state)) board.withdraw('party')
    if (state.phase === 'lapsed') board.tell({ kind: 'party', text: t(LAPSES[state.cause]) })
    if (state.phase !== 'ended') return
    board.tell({ kind: 'party', text: t('partyEnded') })
    table.offerOwnOrder()
  }

  attendance.subscribe(tellOf)
  const { player, lookForRelease } = site.session!
  const clock = hostClockOf(site.baseUrl)
  const party = new Party({ player, clock, attendance, lookForRelease, deal: table.dealParty })

  return {
    invite: fragment => attendance.invite(fragment),
    join: () => party.join(),
    leave() {
      if (!isPartyOpen(attendance.state)) return
      attendance.leave()
      table.giveBackOwnOrder()
    },
    checkAgain: () => party.checkAgain(),
  }
}

export const usePartyCommands = (): PartyCommands => useParties().commandsFrom(createPartyCommands)
