<script setup lang="ts">
import { useElementSize, useEventListener, useRafFn, useTimeoutFn } from '@vueuse/core'
import { chunk, clamp } from 'lodash-es'
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue'
import { useText } from '../../composables/album/useText.ts'
import type { Card } from '../../core/index.ts'
import { useBackStyle } from '../card/useBackStyle.ts'
import { layOutFan } from './fan.ts'
import FanRow from './FanRow.vue'

/** A finger that has moved further than this is running along the cards, and not tapping one. */
const TAP_PIXELS = 8
/** Of the finger's lift */
const CLICK_WITHIN_MS = 100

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
const rows = computed(() => width.value ? chunk(laid.value, fan.value.perRow) : [])
const scrolled = ref(0)
/** The one card in the tab order, and the one that stands out */
const cursor = ref(0)
const raised = ref<number>()
watch(() => cardIn(raised.value), card => emit('raise', card))

// A row in each frame, since all at once would be a long task. Cards are turned over in the same way.
const laidRows = ref(0)
const turnedRows = ref(Infinity)
const layer = useRafFn(() => {
  if (!rows.value.length) return
  turnedRows.value++
  if (++laidRows.value > rows.value.length && turnedRows.value > rows.value.length) layer.pause()
})
watch(() => rows.value.length, layer.resume)
watch(() => props.isFaceUp, () => {
  turnedRows.value = Math.floor(scrolled.value / fan.value.rowHeight)
  layer.resume()
})

const isInView = (row: number): boolean => Math.abs((row + 0.5) * fan.value.rowHeight - scrolled.value - height.value / 2) < height.value / 2 + 2 * fan.value.rowHeight
const ifInRow = (row: number, index?: number): number | undefined => Math.floor((index ?? -1) / fan.value.perRow) === row ? index : undefined

function indexOf(target: EventTarget | null): number | undefined {
  const index = (target as Element | null)?.closest<HTMLElement>('[data-index]')?.dataset.index
  return index === undefined ? undefined : Number(index)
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
  laidRows.value = Math.max(laidRows.value, 1 + Math.floor(cursor.value / fan.value.perRow))
  await nextTick()
  scroller.value?.querySelector<HTMLElement>('[tabindex="0"]')?.focus(options)
}

function onKey(event: KeyboardEvent): void {
  const along = direction === 'rtl' ? -1 : 1
  const down = fan.value.perRow
  const step = { ArrowRight: along, ArrowLeft: -along, ArrowDown: down, ArrowUp: -down, PageDown: 4 * down, PageUp: -4 * down, End: Infinity, Home: -Infinity }[event.key]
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
// A frame after the first row, when focusing forces no layout
watch(() => laidRows.value > 1, () => focusCard(0), { once: true })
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
      :style="{
        '--width': `${fan.cardWidth}px`,
        '--step': `${fan.step}px`,
        '--row-height': `${fan.rowHeight}px`,
        'paddingTop': `${fan.headroom}px`,
        'height': `${fan.height}px`,
      }"
    >
      <FanRow
        v-for="(row, index) in rows.slice(0, laidRows)"
        :key="index"
        :cards="row"
        :first="index * fan.perRow"
        :count="laid.length"
        :cursor="ifInRow(index, cursor)"
        :raised="ifInRow(index, raised)"
        :is-face-up="index < turnedRows === isFaceUp"
        :is-in-view="isInView(index)"
        :sizes="`${fan.cardWidth}px`"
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

.scrolls {
  overflow: hidden auto;
  overscroll-behavior: contain;
  scrollbar-color: var(--color-unloaded) transparent;
  scrollbar-width: thin;
  touch-action: pan-y;
}
</style>
