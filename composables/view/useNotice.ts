import { computed, inject, type InjectionKey, onScopeDispose, provide, type Ref, shallowRef, watch } from 'vue'

/**
 * Where there is no room for all notices, the lowest ranks are shown and the others wait. Within a rank, the newest
 * is first. What answers the listener's last tap ranks before what can wait, or it would come too late to make sense.
 */
const RANKS = {
  resume: 0,

  soundBlocked: 1,
  trouble: 2,

  notLoaded: 3,
  link: 3,
  order: 3,
  undo: 3,
  party: 3,
  saveData: 3,
  download: 3,
  offlineCopy: 3,
  screenLock: 3,
  backgroundStop: 3,

  muted: 4,
  deckEnd: 5,
  newCards: 6,
  release: 7,
}

export type NoticeKind = keyof typeof RANKS

interface Action {
  label: string
  run: () => void
}

export interface NoticeContent {
  text: string
  /** Taking it ends the notice. */
  action?: Action
  /** Each opens a dialog. The band's links go with them. */
  offers?: Action[]
  /** Called if the listener closes it. */
  onDismiss?: () => void
}

export interface Notice extends NoticeContent {
  kind: NoticeKind
  /** It is watched. Once it holds, the notice is gone for good. */
  isOver?: () => boolean
  /** Only its teller ends it. */
  isFixed?: boolean
}

/** The page's one queue of notices. It holds one of each kind, until that is over, taken, closed or withdrawn. */
export interface NoticeBoard {
  /** Those of the page itself, by rank */
  notices: Readonly<Ref<readonly Notice[]>>
  /** For a dialog, which has to show all that is told while it covers the page. Gives those, until its scope ends. */
  divert: () => Readonly<Ref<readonly Notice[]>>
  /** Replaces the notice of its kind, and no other. */
  tell: (notice: Notice) => void
  withdraw: (kind: NoticeKind) => void
}

const NOTICE: InjectionKey<NoticeBoard> = Symbol('notice')

export function provideNotice(): NoticeBoard {
  const newestFirst = shallowRef<readonly Notice[]>([])

  function remove(isGone: (notice: Notice) => boolean | undefined): void {
    if (newestFirst.value.some(isGone)) newestFirst.value = newestFirst.value.filter(notice => !isGone(notice))
  }

  const findOver = (): Notice[] => newestFirst.value.filter(notice => notice.isOver?.())
  watch(findOver, over => remove(notice => over.includes(notice)), { flush: 'sync' })

  const ranked = computed(() => newestFirst.value.toSorted((a, b) => RANKS[a.kind] - RANKS[b.kind]))
  const beforeDialog = shallowRef<readonly Notice[]>()
  const isInDialog = (notice: Notice): boolean => !!beforeDialog.value && !beforeDialog.value.includes(notice)

  const board: NoticeBoard = {
    notices: computed(() => ranked.value.filter(notice => !isInDialog(notice))),
    divert() {
      beforeDialog.value = newestFirst.value
      onScopeDispose(() => beforeDialog.value = undefined)
      return computed(() => ranked.value.filter(isInDialog))
    },
    tell: news => newestFirst.value = [news, ...newestFirst.value.filter(old => old.kind !== news.kind)],
    withdraw: kind => remove(notice => notice.kind === kind),
  }
  provide(NOTICE, board)
  return board
}

export const useNotice = (): NoticeBoard => inject(NOTICE)!
