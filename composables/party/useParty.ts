// All of a listening party that a page holds before there is one. The rest is loaded on use.
import { inject, type InjectionKey, provide, type Ref, shallowRef } from 'vue'
import type { Attendance, PartyState } from '../../core/index.ts'
import type { Site } from '../album/useAlbum.ts'
import { useText } from '../album/useText.ts'
import type { PartyTable } from '../order/useVisit.ts'
import { reportLoading } from '../view/reportLoading.ts'
import type { NoticeBoard } from '../view/useNotice.ts'
import type { createPartyCommands, PartyCommands } from './partyCommands.ts'

export interface Parties {
  state: Readonly<Ref<PartyState>>
  /** Leads back to a party that the listener has dropped out of. */
  join: () => void
  /** For code that has loaded `createPartyCommands` itself, and so can join within the listener's tap */
  commandsFrom: (create: typeof createPartyCommands) => PartyCommands
}

export const PARTIES: InjectionKey<Parties> = Symbol('parties')

export function provideParties(site: Site, board: NoticeBoard, attendance: Attendance, table: PartyTable): Parties {
  const text = useText()
  const state = shallowRef(attendance.state)
  const report = reportLoading(board, text, site.baseUrl)
  let commands: PartyCommands | undefined
  const commandsFrom: Parties['commandsFrom'] = create => commands ??= create({ site, board, attendance, table, text })

  async function load(): Promise<void> {
    const loaded = await import('./partyCommands.ts').catch(() => undefined)
    if (!loaded) return report.failed(() => void load())
    report.loaded()
    commandsFrom(loaded.createPartyCommands)
  }

  attendance.subscribe((now) => {
    state.value = now
    if (now.phase === 'checking' && !commands) void load()
  })
  const parties = { state, join: () => commands?.join(), commandsFrom }
  provide(PARTIES, parties)
  return parties
}

export const useParties = (): Parties => inject(PARTIES)!
