<script setup lang="ts">
import { GripVertical } from '@lucide/vue'
import { useElementSize } from '@vueuse/core'
import { clamp, range } from 'lodash-es'
import { computed, nextTick, onMounted, ref, useTemplateRef, watch } from 'vue'
import { useText } from '../../composables/album/useText.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { usePrefetch } from '../../composables/player/usePrefetch.ts'
import { useFewAFrame } from '../../composables/view/useFewAFrame.ts'
import { cardAt } from '../../core/index.ts'
import IconButton from '../player/IconButton.vue'
import QueueRow from './QueueRow.vue'
import { useRowDrag } from './useRowDrag.ts'

const ROW_PIXELS = 58
const SPARE_ROWS = 4
/** What a slow phone can mount in a frame */
const ROWS_A_FRAME = 3

const { t } = useText()
const { state, order, heardCard, listenTo, reorder } = useDeck()
const scroller = useTemplateRef('scroller')
const { height } = useElementSize(scroller)
const firstInView = ref(0)
/** The one row in the tab order. Arrow keys move it. */
const cursor = ref(state.value!.front.index)
const announcement = ref('')

const moved = (from: number, to: number): typeof order.value =>
  order.value.toSpliced(from, 1).toSpliced(to, 0, order.value[from]!)

function move(from: number, to: number): void {
  announcement.value = t('moved', { title: order.value[from]!.title, number: to + 1, count: order.value.length })
  reorder(moved(from, to))
  cursor.value = to
}

const { drag, grab } = useRowDrag(scroller, ROW_PIXELS, order, move)
const cards = computed(() => drag.value ? moved(drag.value.from, drag.value.to) : order.value)

const rowsInView = computed(() => Math.ceil(height.value / ROW_PIXELS))
/** The spare rows above come last, since the list opens at the first row in view. */
const nearView = computed(() => {
  const first = firstInView.value
  const indices = [...range(first, first + rowsInView.value + SPARE_ROWS), ...range(first - 1, first - 1 - SPARE_ROWS)]
  return indices.filter(index => index >= 0 && index < cards.value.length)
})
const mounted = useFewAFrame(
  () => new Map(nearView.value.map(index => [cards.value[index]!.slug, cards.value[index]!])), () => ROWS_A_FRAME)

/** Only the rows in view are mounted, and the cursor's, so that scrolling never drops the focus. */
const rows = computed(() => {
  const ready = nearView.value.filter(index => mounted.value.has(cards.value[index]!.slug))
  const indices = [...new Set([drag.value?.to ?? cursor.value, ...ready])].filter(index => index < cards.value.length)
  const inView = indices.map(index => ({ index, card: cards.value[index]! }))
  // In the order before the drag, since moving a row in the document would end the touch on it.
  return inView.sort((a, b) => order.value.indexOf(a.card) - order.value.indexOf(b.card))
})

usePrefetch(() => order.value.slice(firstInView.value, firstInView.value + rowsInView.value))

function onScroll(): void {
  firstInView.value = Math.floor(scroller.value!.scrollTop / ROW_PIXELS)
}

function reveal(index: number): void {
  cursor.value = index
  scroller.value!.scrollTop = (index - 1) * ROW_PIXELS
  onScroll()
}

async function focusRow(index: number, part: string = '.row'): Promise<void> {
  cursor.value = index
  await nextTick()
  const control = scroller.value?.querySelector<HTMLElement>(`${part}[tabindex="0"]`)
  control?.focus({ preventScroll: true })
  control?.scrollIntoView({ block: 'nearest' })
}

function onKey(event: KeyboardEvent): void {
  const page = Math.max(1, Math.floor(height.value / ROW_PIXELS))
  const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: Infinity, Home: -Infinity }[event.key]
  if (!step) return
  event.preventDefault()
  const to = clamp(cursor.value + step, 0, cards.value.length - 1)
  const isOnGrip = (event.target as Element).matches('.grip')
  if ((isOnGrip || event.altKey) && to !== cursor.value) move(cursor.value, to)
  void focusRow(to, isOnGrip ? '.grip' : '.row')
}

onMounted(() => {
  reveal(cursor.value)
  void focusRow(cursor.value)
})

// The list follows the music, unless the listener has scrolled away or is working in it.
watch(() => state.value!.front, (now, before) => {
  const isSameDeal = now.deal.id === before.deal.id
  const wasInView = before.index >= firstInView.value && before.index <= firstInView.value + height.value / ROW_PIXELS
  const isChoosing = scroller.value!.matches(':hover, :has(:focus-visible)') && cursor.value !== before.index
  const isGripFocused = !!scroller.value!.querySelector('.grip:focus-visible')
  const isArranging = now.deal !== before.deal || cardAt(now) === cardAt(before) || isGripFocused
  if (drag.value || (isSameDeal && (!wasInView || isChoosing || isArranging))) return
  const hadFocus = scroller.value!.contains(document.activeElement)
  reveal(now.index)
  if (hadFocus) void focusRow(now.index)
})
</script>

<template>
  <div
    ref="scroller"
    class="scroller"
    :class="{ dragging: drag }"
    @scroll.passive="onScroll"
    @keydown="onKey"
  >
    <ol :style="{ height: `${cards.length * ROW_PIXELS}px` }">
      <li
        v-for="{ index, card } in rows"
        :key="card.slug"
        :class="{ held: index === drag?.to }"
        :style="{ top: `${index === drag?.to ? drag.top : index * ROW_PIXELS}px`, height: `${ROW_PIXELS}px` }"
        :aria-posinset="index + 1"
        :aria-setsize="cards.length"
        @focusin="cursor = index"
      >
        <QueueRow
          :id="`row-${index}`"
          :card
          :number="index + 1"
          :is-heard="card === heardCard"
          :tabindex="index === cursor ? 0 : -1"
          @click="listenTo(card)"
        />
        <IconButton
          class="grip"
          :label="t('move')"
          :icon="GripVertical"
          :aria-describedby="`row-${index} grip-help`"
          :tabindex="index === cursor ? 0 : -1"
          @pointerdown="grab($event, index)"
        />
      </li>
    </ol>
    <p
      id="grip-help"
      hidden
    >
      {{ t('moveHelp') }}
    </p>
    <p
      class="unseen"
      aria-live="polite"
    >
      {{ announcement }}
    </p>
  </div>
</template>

<style scoped>
.scroller {
  position: relative;
  min-height: 0;
  overflow: hidden auto;
  overscroll-behavior: contain;
  overflow-anchor: none;
  scrollbar-color: var(--color-unloaded) transparent;
  scrollbar-width: thin;
  user-select: none;
}

ol {
  position: relative;
  padding: 0;
  list-style: none;
}

li {
  position: absolute;
  inset-inline: 8px 2px;
  display: flex;
  align-items: center;
  border-radius: 8px;
}

li .grip {
  outline-offset: -4px;
  cursor: grab;
  touch-action: none;
}

.dragging,
.dragging .grip {
  cursor: grabbing;
}

.held {
  z-index: 1;
  background: color-mix(in srgb, var(--color-text) 10%, var(--color-panel));
  box-shadow: var(--shadow-resting);
}

@media (prefers-reduced-motion: no-preference) {
  .dragging li:not(.held) {
    transition: top 0.15s;
  }
}

.unseen {
  top: 0;
}
</style>
