// The editor's view of the album folder, which follows the same news as the live album.
import { isEqual, keyBy } from 'lodash-es'
import { type Ref, shallowRef, watch, watchEffect } from 'vue'
import type { CardView, EditorView, Forms } from '../../../core/edit/index.ts'
import { PREVIEW_PATHS, type PreviewNews } from '../../../core/index.ts'
import type { LiveAlbum } from '../../preview/useLiveAlbum.ts'
import { askJson } from './requests.ts'

interface LiveView {
  view: Readonly<Ref<EditorView | undefined>>
  forms: Readonly<Ref<Forms | undefined>>
  isStopped: Readonly<Ref<boolean>>
  /** For one that came with the outcome of a command */
  takeView: (view: EditorView) => void
}

/** Cards that have not changed stay the same objects, so that a save redraws only its own. */
function reusing(before: CardView[] = [], now: CardView[]): CardView[] {
  const old = keyBy(before, 'file')
  return now.map(card => isEqual(old[card.file], card) ? old[card.file]! : card)
}

/** @param isSaving While it holds, the view comes with the outcome, and need not be fetched. */
export function useView({ news, isGone, keepUp }: LiveAlbum, isSaving: Readonly<Ref<boolean>>): LiveView {
  const view = shallowRef<EditorView>()
  const forms = shallowRef<Forms>()
  const isStopped = shallowRef(false)

  const isNewer = ({ revision }: Pick<PreviewNews, 'revision'>): boolean => revision > (view.value?.revision ?? 0)

  function takeView(next: EditorView): void {
    if (isNewer(next)) view.value = { ...next, cards: reusing(view.value?.cards, next.cards) }
  }

  keepUp(() => !forms.value, async () => forms.value = await askJson<Forms>(PREVIEW_PATHS.forms))
  const catchUp = keepUp(
    latest => isNewer(latest) && !isSaving.value,
    async () => takeView(await askJson(PREVIEW_PATHS.view)),
  )
  watch(isSaving, catchUp)

  // It is back only once its view has come, which may be of another album.
  watchEffect(() => {
    if (isGone.value) isStopped.value = true
    else if (news.value && !isNewer(news.value)) isStopped.value = false
  }, { flush: 'sync' })
  return { view, forms, isStopped, takeView }
}
