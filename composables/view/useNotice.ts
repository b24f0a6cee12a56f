import { inject, type InjectionKey, provide, type Ref, shallowRef } from 'vue'

interface Action {
  label: string
  run: () => void
}

export interface Notice {
  text: string
  /** Taking it dismisses the notice. */
  action?: Action
  /** It has a place of its own, where no passing one replaces it. */
  isStanding?: boolean
  /** Each opens a dialog. The band's links go with them. */
  offers?: Action[]
  /** Called if the listener closes it. */
  onDismiss?: () => void
}

/** Each stays until it is dismissed, or replaced by another of its kind. */
export interface NoticeBoard {
  notice: Readonly<Ref<Notice | undefined>>
  standing: Readonly<Ref<Notice | undefined>>
  tell: (notice: Notice) => void
  /** A notice is known by its words. This does nothing if another has taken its place. */
  dismiss: (notice: Notice) => void
}

export const NOTICE: InjectionKey<NoticeBoard> = Symbol('notice')

export function provideNotice(): NoticeBoard {
  const notice = shallowRef<Notice>()
  const standing = shallowRef<Notice>()
  const placeOf = ({ isStanding }: Notice): Ref<Notice | undefined> => isStanding ? standing : notice
  const board: NoticeBoard = {
    notice,
    standing,
    tell: news => placeOf(news).value = news,
    dismiss(old) {
      if (placeOf(old).value?.text === old.text) placeOf(old).value = undefined
    },
  }
  provide(NOTICE, board)
  return board
}

export const useNotice = (): NoticeBoard => inject(NOTICE)!
