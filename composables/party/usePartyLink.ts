// Makes a listening party's link, for now or for a chosen time.
import { computed, ref, type Ref, watch } from 'vue'
import { cardsInDeck, isInParty, isPartyOpen, type Seconds } from '../../core/index.ts'
import { isStartTime, partyFragmentOf, readInvitation } from '../../core/party/index.ts'
import { useAlbum } from '../album/useAlbum.ts'
import { useDeck } from '../player/useDeck.ts'
import { usePartyCommands } from './partyCommands.ts'
import { suggestedTime } from './partyTimes.ts'
import { useHostTime } from './useHostTime.ts'
import { useParties } from './useParty.ts'

/** "Now" leaves the others time to open the link. It moves on in steps, so that the link is mostly at rest. */
const HEAD_START: { least: Seconds, most: Seconds } = { least: 45, most: 60 }

export interface PartyLink {
  /** The start of the party that the listener has been invited to, or is in */
  currentStart?: Seconds
  choice: Ref<'current' | 'now' | 'later'>
  /** As a `datetime-local` input holds it */
  chosenTime: Ref<string>
  /** There is none while the chosen time is not one that is still to come. */
  fragment: Readonly<Ref<string | undefined>>
  /** Call it when the link may have been passed on. It then stays as it is, until another time is chosen. */
  noteSent: () => void
  join: () => void
}

export function usePartyLink(): PartyLink {
  const { album, session } = useAlbum()
  const { state } = useParties()
  const commands = usePartyCommands()
  const now = useHostTime()
  const canBePassedOn = isPartyOpen(state.value) && state.value.phase !== 'barred'
  const current = canBePassedOn ? state.value.fragment : undefined
  const choice: PartyLink['choice'] = ref(current ? 'current' : 'now')
  const chosenTime = ref(suggestedTime(now.value))

  // As it lay when this began, so that the link does not change under the listener's hand
  const order = useDeck().order.value
  const cards = computed(() => cardsInDeck([...order, ...album.value.cards], album.value.cards))
  // The guests get the host's newest release, so the link must name its cards.
  void session!.lookForRelease()

  const soon = ref(now.value + HEAD_START.most)
  watch(now, () => {
    const ahead = soon.value - now.value
    if (ahead < HEAD_START.least || ahead > HEAD_START.most) soon.value = now.value + HEAD_START.most
  })
  const later = computed(() => {
    const chosen = new Date(chosenTime.value).getTime() / 1000
    return isStartTime(chosen) && chosen > now.value ? chosen : undefined
  })

  const sent = ref<string>()
  watch([choice, chosenTime], () => sent.value = undefined)
  const fragment = computed(() => {
    if (choice.value === 'current') return current
    if (sent.value) return sent.value
    const start = choice.value === 'now' ? soon.value : later.value
    return start === undefined ? undefined : partyFragmentOf(cards.value, start)
  })

  function noteSent(): void {
    sent.value = fragment.value
    // So that its maker can still join it after closing the dialog, or from a page that was reloaded meanwhile
    if (!isInParty(state.value)) commands.invite(fragment.value!)
  }

  function join(): void {
    commands.invite(fragment.value!)
    commands.join()
  }

  const currentStart = current === undefined ? undefined : readInvitation(current)?.start
  return { currentStart, choice, chosenTime, fragment, noteSent, join }
}
