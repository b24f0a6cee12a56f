import { readonly, ref, type Ref, shallowRef } from 'vue'
import type { Attendance, Card, Seconds } from '../../core/index.ts'
import { hostClockOf, Party, type PartyState, readInvitation } from '../../core/party/index.ts'
import type { Text } from '../../text/format.ts'
import type { Site } from '../album/useAlbum.ts'
import type { PartyTable } from '../order/useVisit.ts'
import type { Deck } from '../player/useDeck.ts'
import type { NoticeBoard } from '../view/useNotice.ts'

export interface AttendedParty {
  fragment: string
  /** A Unix time */
  start: Seconds
  state: Readonly<Ref<PartyState>>
  /** False once the listener has turned the party down */
  isOffered: Readonly<Ref<boolean>>
  /** The listener has joined, and not left. */
  isIn: () => boolean
  cards: () => readonly Card[]
  elapsed: () => Seconds
  join: () => void
  decline: () => void
  dispose: () => void
}

interface Page {
  deck: Deck
  site: Site
  board: NoticeBoard
  attendance: Attendance
  table: PartyTable
  text: Text
}

/** Undefined if the link's time is damaged. It then plays as a plain link, and the listener is told. */
export function attendParty(fragment: string, page: Page): AttendedParty | undefined {
  const { site, board, attendance, table, text: { t } } = page
  const invitation = readInvitation(fragment)
  if (!invitation) return playPlainly(t('partyTimeDamaged'))
  const clock = hostClockOf(site.baseUrl)
  const state = shallowRef<PartyState>({ phase: 'unknown' })
  const isOffered = ref(true)
  const party = new Party(site.session!.player, clock, invitation, (now) => {
    const isFirstNews = state.value.phase === 'unknown'
    state.value = now
    if (now.phase !== 'over') return
    if (isFirstNews) playPlainly(t('partyIsOver'))
    else if (isOffered.value) end()
  })

  function playPlainly(reason: string): undefined {
    attendance.enter({ phase: 'lapsed', cause: invitation ? 'over' : 'time-damaged' })
    board.tell({ text: reason })
  }

  function end(): void {
    attendance.enter({ phase: 'ended' })
    board.tell({ kind: 'party', text: t('partyEnded') })
    table.offerOwnOrder()
  }

  return {
    fragment,
    start: invitation.start,
    state,
    isOffered: readonly(isOffered),
    isIn: () => state.value.phase === 'joining' || state.value.phase === 'together',
    cards: () => party.cards,
    elapsed: () => party.elapsed(),
    join() {
      isOffered.value = true
      attendance.invite(fragment)
      table.dealParty(party.cards)
      party.join()
    },
    decline() {
      isOffered.value = false
      attendance.leave()
      table.offerOwnOrder()
    },
    dispose: () => party.dispose(),
  }
}
