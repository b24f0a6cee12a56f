import { isEqual, mapValues } from 'lodash-es'
import {
  computed, inject, type InjectionKey, onScopeDispose, provide, reactive, type Ref, shallowRef, watch,
} from 'vue'
import { JoinLoop, type JoinSide, type LoopSettings } from '../../../core/edit/index.ts'
import { isKnownAs, type Seconds } from '../../../core/index.ts'
import { takeTurnsWithOtherTabs } from '../../../startup/other-tabs.ts'
import { BASE_URL } from '../session/requests.ts'
import type { Editor } from '../session/useEditor.ts'

/** By slug */
export type Join = Record<JoinSide, string>

export interface Looping {
  /** The one that is playing */
  join: Readonly<Ref<Join | undefined>>
  options: Pick<LoopSettings, 'bars' | 'hasClick'>
  canPlay: (join: Join) => boolean
  /** @param time Where the first pass starts in the first card. */
  play: (join: Join, time?: Seconds) => void
  stop: () => void
  position: () => ReturnType<JoinLoop['position']> | undefined
}

const LOOPING: InjectionKey<Looping> = Symbol('looping')

export function provideJoinLoop({ pressed, pressedCard }: Editor): Looping {
  const join = shallowRef<Join>()
  const options = reactive({ bars: 2, hasClick: false })
  /** It is made at the first Play, since a browser starts no sound before. */
  let loop: JoinLoop | undefined
  let isRestarting = false

  function settingsOf(slugs?: Join): LoopSettings | undefined {
    const from = pressedCard(slugs?.from)
    const into = pressedCard(slugs?.into)
    return from && into && { album: pressed.value!, from, into, ...options }
  }

  function open(settings: LoopSettings): JoinLoop {
    const opened = new JoinLoop(settings, BASE_URL)
    takeTurnsWithOtherTabs(opened.player, BASE_URL)
    // Another tab, or a call, may stop it too.
    opened.player.subscribe(({ status }) => {
      if (status !== 'playing' && !isRestarting) join.value = undefined
    })
    return opened
  }

  function play(wanted: Join, time?: Seconds): void {
    const settings = settingsOf(wanted)
    if (!settings) return
    isRestarting = true
    loop ??= open(settings)
    loop.change(settings)
    loop.play(time)
    isRestarting = false
    join.value = wanted
  }

  const stop = (): void => loop?.stop()
  /** A card that is renamed plays on. */
  const renamed = (slug: string): string =>
    pressedCard(slug) ? slug : pressed.value?.cards.find(card => isKnownAs(card, slug))?.slug ?? slug
  watch(pressed, () => {
    const followed = join.value && mapValues(join.value, renamed)
    if (!isEqual(followed, join.value)) join.value = followed
  }, { flush: 'sync' })
  watch(computed(() => settingsOf(join.value)), settings => settings ? loop!.change(settings) : stop())
  onScopeDispose(() => loop?.dispose())

  const canPlay = (slugs: Join): boolean => !!settingsOf(slugs)
  const looping = { join, options, canPlay, play, stop, position: () => join.value && loop?.position() }
  provide(LOOPING, looping)
  return looping
}

export const useJoinLoop = (): Looping => inject(LOOPING)!
