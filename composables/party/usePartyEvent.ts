import { computed, type Ref } from 'vue'
import { type CalendarEvent, hostClockOf, programmeOf, readInvitation } from '../../core/party/index.ts'
import { useAlbum } from '../album/useAlbum.ts'
import { useText } from '../album/useText.ts'

/** A party's name, whole link and times. There is none for a fragment that is no party's. */
export function usePartyEvent(fragmentOfParty: () => string | undefined): Readonly<Ref<CalendarEvent | undefined>> {
  const { t } = useText()
  const { album, baseUrl, pathTo } = useAlbum()

  return computed(() => {
    const fragment = fragmentOfParty() ?? ''
    const invitation = readInvitation(fragment)
    if (!invitation) return undefined
    const { length } = programmeOf(invitation, album.value.cards)
    return {
      title: t('partyOf', { title: album.value.title }),
      link: location.origin + pathTo('/') + fragment,
      start: invitation.start,
      end: invitation.start + Math.ceil(length),
      now: hostClockOf(baseUrl).now() / 1000,
    }
  })
}
