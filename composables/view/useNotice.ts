import { inject, type InjectionKey, provide, type Ref, shallowRef } from 'vue'

interface Action {
  label: string
  run: () => void
}

export interface Notice {
  text: string
  /** Taking it dismisses the notice. */
  action?: Action
  /** These leave it standing, and the band's links go with them. */
  offers?: Action[]
}

/** One passing message at a time, which stays until it is dismissed or replaced. */
export interface NoticeBoard {
  notice: Readonly<Ref<Notice | undefined>>
  tell: (notice: Notice) => void
  /** Does nothing if another has taken its place. */
  dismiss: (notice: Notice) => void
}

export const NOTICE: InjectionKey<NoticeBoard> = Symbol('notice')

export function provideNotice(): NoticeBoard {
  const notice = shallowRef<Notice>()
  const board: NoticeBoard = {
    notice,
    tell: news => notice.value = news,
    dismiss: old => notice.value = notice.value === old ? undefined : notice.value,
  }
  provide(NOTICE, board)
  return board
}

export const useNotice = (): NoticeBoard => inject(NOTICE)!
