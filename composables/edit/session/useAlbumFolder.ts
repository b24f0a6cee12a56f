// Follows the album folder: what its files say, and what has been pressed from them.
import { isEqual, keyBy } from 'lodash-es'
import { onScopeDispose, type Ref, shallowRef, watch } from 'vue'
import type { Activity, CardView, EditorView, Forms } from '../../../core/edit/index.ts'
import { PREVIEW_PATHS, type PreviewNews } from '../../../core/index.ts'
import { followNews } from '../../preview/followNews.ts'
import { type AlbumUpdate, pathOfUpdate, type PreviewAlbum, updated } from '../../preview/previewAlbum.ts'
import { askJson, BASE_URL } from './requests.ts'

export interface AlbumFolder {
  view: Readonly<Ref<EditorView | undefined>>
  forms: Readonly<Ref<Forms | undefined>>
  /** It follows the view by a moment, or by as long as a new master takes. */
  pressed: Readonly<Ref<PreviewAlbum | undefined>>
  activity: Readonly<Ref<Activity | undefined>>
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
export function useAlbumFolder(isSaving: Readonly<Ref<boolean>>): AlbumFolder {
  const view = shallowRef<EditorView>()
  const forms = shallowRef<Forms>()
  const pressed = shallowRef<PreviewAlbum>()
  const activity = shallowRef<Activity>()
  const isStopped = shallowRef(false)
  const life = new AbortController()
  onScopeDispose(() => life.abort())
  let news: PreviewNews | undefined
  const fetching = new Set<string>()

  const isBehind = (): boolean => (news?.revision ?? 0) > (view.value?.revision ?? 0)

  function takeView(next: EditorView): void {
    if (news) isStopped.value = false
    if (next.revision <= (view.value?.revision ?? 0)) return
    view.value = { ...next, cards: reusing(view.value?.cards, next.cards) }
  }

  function takeAlbum(update: AlbumUpdate): void {
    pressed.value = updated(pressed.value, update)
  }

  /** One request for each at a time. News that comes meanwhile is answered afterwards. */
  async function fetchLatest<T>(path: string, take: (value: T) => void): Promise<void> {
    if (fetching.has(path)) return
    const asked = news
    fetching.add(path)
    await askJson<T>(path).then(take, () => isStopped.value = true)
    fetching.delete(path)
    if (news !== asked) catchUp()
  }

  function catchUp(): void {
    if (!news) return
    if (!forms.value) void fetchLatest<Forms>(PREVIEW_PATHS.forms, fetched => forms.value = fetched)
    if (isBehind() && !isSaving.value) void fetchLatest(PREVIEW_PATHS.view, takeView)
    const isNewEdition = news.edition && news.edition !== pressed.value?.edition
    if (isNewEdition) void fetchLatest(pathOfUpdate(pressed.value), takeAlbum)
  }

  watch(isSaving, catchUp)
  followNews(BASE_URL, life.signal, (latest) => {
    news = latest
    // It is back only once its view has come, which may be of another album.
    if (!latest || !isBehind()) isStopped.value = !latest
    activity.value = latest?.activity
    catchUp()
  })
  return { view, forms, pressed, activity, isStopped, takeView }
}
