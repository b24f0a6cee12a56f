// Which of a card's joins is looped: the one into it or the one out of it, and with which other card.
import { isEqual } from 'lodash-es'
import { computed, onBeforeUnmount, ref, type Ref, watch } from 'vue'
import type { CardView, JoinSide } from '../../../core/edit/index.ts'
import type { Seconds } from '../../../core/index.ts'
import { useEditor } from '../session/useEditor.ts'
import { type Join, useJoinLoop } from './useJoinLoop.ts'

export interface CardJoin {
  /** This card's own side of the join */
  side: Ref<JoinSide>
  /** A slug, or empty for the worst partner */
  chosen: Ref<string>
  worst: Readonly<Ref<CardView>>
  partner: Readonly<Ref<CardView>>
  canPlay: Readonly<Ref<boolean>>
  isPlaying: Readonly<Ref<boolean>>
  toggle: () => void
  /** Plays this card from a time after its downbeat, and then loops the join out of it. */
  playFrom: (time: Seconds) => void
}

export function useCardJoin(card: () => CardView): CardJoin {
  const { cards, pressedCard } = useEditor()
  const looping = useJoinLoop()
  const side = ref<JoinSide>('from')
  const chosen = ref('')
  const isPlaying = computed(() => !!looping.join.value)
  const find = (slug?: string): CardView | undefined => cards.value.find(other => other.slug === slug)
  const worst = computed(() => {
    const { slug, partners } = card()
    const anyOther = cards.value.find(other => other.slug !== slug && pressedCard(other.slug))
    return find(side.value === 'from' ? partners?.after : partners?.before) ?? anyOther ?? card()
  })
  /** A moved handle may make another card the worst. The loop keeps to the one that it has. */
  const heardPartner = computed(() => find(looping.join.value?.[side.value === 'from' ? 'into' : 'from']))
  const wanted = computed(() => find(chosen.value) ?? worst.value)
  const join = computed((): Join => side.value === 'from'
    ? { from: card().slug, into: wanted.value.slug }
    : { from: wanted.value.slug, into: card().slug })

  function playFrom(time: Seconds): void {
    side.value = 'from'
    looping.play(join.value, time)
  }

  watch([side, chosen], () => {
    if (isPlaying.value && !isEqual(looping.join.value, join.value)) looping.play(join.value)
  })
  onBeforeUnmount(looping.stop)
  // A problem's own button may start a join too.
  watch(looping.join, (playing) => {
    if (!playing || isEqual(playing, join.value)) return
    side.value = playing.from === card().slug ? 'from' : 'into'
    if (!isEqual(playing, join.value)) chosen.value = side.value === 'from' ? playing.into : playing.from
  })

  return {
    side, chosen, isPlaying, playFrom,
    worst: computed(() => (!chosen.value && heardPartner.value) || worst.value),
    partner: computed(() => heardPartner.value ?? wanted.value),
    canPlay: computed(() => looping.canPlay(join.value)),
    toggle: () => isPlaying.value ? looping.stop() : looping.play(join.value),
  }
}
