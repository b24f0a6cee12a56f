// Makes a listening party's link, for now or for a chosen time.
import { useIntervalFn } from '@vueuse/core'
import { computed, ref, type Ref } from 'vue'
import { type Seconds, startTimes } from '../../core/index.ts'
import { calendarFileOf, hostClockOf, isStartTime, partyFragmentOf } from '../../core/party/index.ts'
import { useAlbum } from '../album/useAlbum.ts'
import { useText } from '../album/useText.ts'
import { useDeck } from '../player/useDeck.ts'
import { attendParty, type AttendedParty } from './attendParty.ts'
import { suggestedTime } from './partyTimes.ts'
import { useParties } from './useParty.ts'

const LOOK_MS = 50

export interface PartyLink {
  /** The party that the listener has been invited to, or is in */
  current?: AttendedParty
  choice: Ref<'current' | 'now' | 'later'>
  /** As a `datetime-local` input holds it */
  chosenTime: Ref<string>
  /** There is none while the chosen time is not one that is still to come. */
  start: Readonly<Ref<Seconds | undefined>>
  link: Readonly<Ref<string>>
  calendarFile: () => string
  join: () => void
}

export function usePartyLink(): PartyLink {
  const { t } = useText()
  const { album, baseUrl, pathTo } = useAlbum()
  const { party, attend } = useParties()
  const clock = hostClockOf(baseUrl)
  const hostTime = (): Seconds => clock.now() / 1000
  const current = party.value?.state.value.phase === 'over' ? undefined : party.value
  // As it lay when this began, so that the link does not change under the listener's hand
  const order = useDeck().order.value
  const choice: PartyLink['choice'] = ref(current ? 'current' : 'now')
  const chosenTime = ref(suggestedTime(hostTime()))
  const now = ref(Math.round(hostTime()))
  const { pause } = useIntervalFn(() => {
    now.value = Math.round(hostTime())
    if (clock.isKnown) pause()
  }, LOOK_MS)

  const start = computed(() => {
    if (choice.value !== 'later') return choice.value === 'now' ? now.value : current!.start
    const chosen = new Date(chosenTime.value).getTime() / 1000
    return isStartTime(chosen) && chosen > now.value - 60 ? chosen : undefined
  })
  const fragment = computed(() => choice.value === 'current' ? current!.fragment : partyFragmentOf(order, start.value!))
  const link = computed(() => location.origin + pathTo('/') + fragment.value)

  function calendarFile(): string {
    const length = startTimes({ cards: choice.value === 'current' ? current!.cards() : order }).at(-1)!
    const title = t('partyOf', { title: album.value.title })
    const end = start.value! + Math.ceil(length)
    return calendarFileOf({ title, link: link.value, start: start.value!, end, now: hostTime() })
  }

  function join(): void {
    const attended = attend(attendParty, fragment.value)
    if (attended && !attended.isIn() && attended.state.value.phase !== 'over') attended.join()
  }

  return { current, choice, chosenTime, start, link, calendarFile, join }
}
