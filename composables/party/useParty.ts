// All of a listening party that a page holds before there is one. The rest is loaded on use.
import { inject, type InjectionKey, provide, type Ref, shallowRef } from 'vue'
import type { Attendance } from '../../core/index.ts'
import type { Site } from '../album/useAlbum.ts'
import { useText } from '../album/useText.ts'
import type { PartyTable } from '../order/useVisit.ts'
import type { Deck } from '../player/useDeck.ts'
import type { NoticeBoard } from '../view/useNotice.ts'
import type { attendParty, AttendedParty } from './attendParty.ts'

export interface Parties {
  /** The one that the listener was last invited to, or has made */
  party: Readonly<Ref<AttendedParty | undefined>>
  /** For code that has loaded `attendParty` itself, and so can join within the listener's tap */
  attend: (attend: typeof attendParty, fragment: string) => AttendedParty | undefined
}

const PARTIES: InjectionKey<Parties> = Symbol('parties')

export function provideParties(deck: Deck, site: Site, board: NoticeBoard, attendance: Attendance, table: PartyTable): void {
  const text = useText()
  const party = shallowRef<AttendedParty>()

  const attend: Parties['attend'] = (attend, fragment) => {
    if (party.value?.fragment === fragment && party.value.isIn()) return party.value
    party.value?.dispose()
    party.value = attend(fragment, { deck, site, board, attendance, table, text })
    return party.value
  }

  async function load(fragment: string): Promise<void> {
    const loaded = await import('./attendParty.ts').catch(() => undefined)
    if (!loaded) board.tell({ text: text.t('partNotLoaded') })
    else if (fragment === attendance.openLink && fragment !== party.value?.fragment) attend(loaded.attendParty, fragment)
  }

  attendance.subscribe(({ phase, fragment }) => phase === 'checking' && void load(fragment))
  provide(PARTIES, { party, attend })
}

export const useParties = (): Parties => inject(PARTIES, { party: shallowRef(), attend: () => undefined })
