<script setup lang="ts">
import { useElementSize, useEventListener, useTimeoutFn, whenever } from '@vueuse/core'
import { clamp, partition } from 'lodash-es'
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue'
import { useText } from '../../composables/album/useText.ts'
import { useFewAFrame } from '../../composables/view/useFewAFrame.ts'
import type { Card } from '../../core/index.ts'
import { useBackStyle } from '../card/useBackStyle.ts'
import { type FannedCard, layOutFan, spotIn } from './fan.ts'
import FanCard from './FanCard.vue'

/** A finger that has moved further than this is running along the cards, and not tapping one. */
const TAP_PIXELS = 8
/** Of the finger's lift */
const CLICK_WITHIN_MS = 100
/** What a slow phone can lay, turn or move in a frame. A card that is out of view is only a button. */
const CARDS_A_FRAME = { faceUp: 4, faceDown: 6, outOfView: 20 }
/** Above and below those in view */
const SPARE_ROWS = 1

const props = defineProps<{
  cards: readonly Card[]
  isFaceUp: boolean
  /** The least share of each card that shows */
  shows: number
  /** Lifting a finger that has run along the cards picks the one under it. Otherwise it takes a tap. */
  picksOnRelease: boolean
}>()
const emit = defineEmits<{ pick: [card: Card], raise: [card?: Card] }>()

const { direction } = useText()
const backStyle = useBackStyle()
const isHeld = ref(false)
/** The music takes cards away as it goes on, but none shifts while a finger is on the fan. */
const laid = computed<readonly Card[]>(before => isHeld.value && before ? before : props.cards)
const cardIn = (index?: number): Card | undefined => laid.value[index ?? -1]
const release = useTimeoutFn(() => isHeld.value = false, CLICK_WITHIN_MS, { immediate: false })
useEventListener(['pointerup', 'pointercancel'], () => release.start())
const scroller = useTemplateRef('scroller')
const { width, height } = useElementSize(scroller)
const fan = computed(() =>
  layOutFan(laid.value.length, { width: width.value, height: height.value, shows: props.shows }))
const scrolled = ref(0)
/** The one card in the tab order, and the one that stands out */
const cursor = ref(0)
const raised = ref<number>()
watch(() => cardIn(raised.value), card => emit('raise', card))

const rowAt = (top: number): number => Math.floor((top - fan.value.headroom) / fan.value.rowHeight)
const firstRow = computed(() => rowAt(scrolled.value) - SPARE_ROWS)
const lastRow = computed(() => rowAt(scrolled.value + height.value) + SPARE_ROWS)

const wanted = computed(() => {
  const count = laid.value.length
  const all = laid.value.map((card, index): FannedCard => {
    const spot = spotIn(fan.value, index, count)
    const isInView = spot.row >= firstRow.value && spot.row <= lastRow.value
    return Object.assign(spot, { card, number: index + 1, count, isFaceUp: props.isFaceUp, isInView })
  })
  const inViewFirst = width.value ? partition(all, 'isInView').flat() : []
  return new Map(inViewFirst.map(fanned => [fanned.card.slug, fanned]))
})
const drawn = useFewAFrame(() => wanted.value, ({ isInView, isFaceUp }) => {
  if (!isInView) return CARDS_A_FRAME.outOfView
  return isFaceUp ? CARDS_A_FRAME.faceUp : CARDS_A_FRAME.faceDown
})
/** The cursor's card does not wait for its turn, since it may have to take the focus. */
const shown = computed(() => laid.value.flatMap(({ slug }, index) =>
  drawn.value.get(slug) ?? (index === cursor.value ? wanted.value.get(slug) : undefined) ?? []))
const isCardAt = ({ card }: FannedCard, index?: number): boolean => card.slug === cardIn(index)?.slug

function indexOf(target: EventTarget | null): number | undefined {
  const slug = (target as Element | null)?.closest<HTMLElement>('[data-spread-card]')?.dataset.spreadCard
  const index = laid.value.findIndex(card => card.slug === slug)
  return index < 0 ? undefined : index
}

function pick(card?: Card): void {
  if (card) emit('pick', card)
}

let touch: { x: number, y: number, card?: Card, hasRun: boolean } | undefined

function onDown({ clientX: x, clientY: y, target, button }: PointerEvent): void {
  if (button !== 0) return
  release.stop()
  isHeld.value = true
  raised.value = indexOf(target)
  touch = { x, y, card: cardIn(raised.value), hasRun: false }
}

function onMove({ clientX: x, clientY: y, buttons }: PointerEvent): void {
  if (touch && buttons) touch.hasRun ||= Math.hypot(x - touch.x, y - touch.y) > TAP_PIXELS
  // A touch keeps its first target.
  raised.value = indexOf(document.elementFromPoint(x, y))
}

function onUp(): void {
  if (touch?.hasRun && props.picksOnRelease) pick(cardIn(raised.value))
}

function onCancel(): void {
  raised.value = undefined
  touch = undefined
}

/** A run may end in a click, which is no tap. A key's click has no count. */
function onClick({ target, detail }: MouseEvent): void {
  if (!detail || !touch) pick(cardIn(indexOf(target)))
  else if (!touch.hasRun) pick(touch.card)
  touch = undefined
}

async function focusCard(index: number, options?: FocusOptions): Promise<void> {
  cursor.value = clamp(index, 0, laid.value.length - 1)
  await nextTick()
  scroller.value?.querySelector<HTMLElement>('[tabindex="0"]')?.focus(options)
}

function onKey(event: KeyboardEvent): void {
  const along = direction === 'rtl' ? -1 : 1
  const down = fan.value.perRow
  const step = {
    ArrowRight: along, ArrowLeft: -along, ArrowDown: down, ArrowUp: -down,
    PageDown: 4 * down, PageUp: -4 * down, End: Infinity, Home: -Infinity,
  }[event.key]
  if (!step) return
  event.preventDefault()
  void focusCard(cursor.value + step)
}

function onFocus({ target }: FocusEvent): void {
  cursor.value = indexOf(target) ?? cursor.value
  if ((target as Element).matches(':focus-visible')) raised.value = cursor.value
}

// As the music moves on, the focused card may leave the fan or change rows, and its button goes.
watch(laid, (cards, before) => {
  const index = Math.max(0, cards.findIndex(card => card.slug === before[cursor.value]?.slug))
  if (scroller.value?.contains(document.activeElement)) void focusCard(index, { preventScroll: true })
  else cursor.value = index
})
whenever(() => drawn.value.size, () => focusCard(0), { once: true })
</script>

<template>
  <div
    ref="scroller"
    class="fan"
    :class="{ scrolls: fan.scrolls }"
    :style="backStyle"
    @scroll.passive="scrolled = scroller!.scrollTop"
    @pointerdown="onDown"
    @pointermove="onMove"
    @pointerup="onUp"
    @pointercancel="onCancel"
    @mouseleave="raised = undefined"
    @click="onClick"
    @keydown="onKey"
    @focusin="onFocus"
  >
    <div
      class="rows"
      :style="{ height: `${fan.height}px` }"
    >
      <FanCard
        v-for="fanned in shown"
        :key="fanned.card.slug"
        :fanned
        :is-cursor="isCardAt(fanned, cursor)"
        :is-raised="isCardAt(fanned, raised)"
      />
    </div>
  </div>
</template>

<style scoped>
.fan {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: safe center;
  min-height: 0;
  touch-action: none;
  user-select: none;
  -webkit-touch-callout: none;
}

.rows {
  position: relative;
}

.scrolls {
  overflow: hidden auto;
  overscroll-behavior: contain;
  scrollbar-color: var(--color-unloaded) transparent;
  scrollbar-width: thin;
  touch-action: pan-y;
}
</style>
