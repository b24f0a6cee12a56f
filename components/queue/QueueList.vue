<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { clamp, range } from 'lodash-es'
import { computed, nextTick, onMounted, ref, useTemplateRef, watch } from 'vue'
import { useDeck } from '../../composables/useDeck.ts'
import QueueRow from './QueueRow.vue'

const ROW_PIXELS = 58
const SPARE_ROWS = 4

const { state, listenTo } = useDeck()
const cards = computed(() => state.value!.front.deal.cards)
const heardIndex = computed(() => state.value!.heard.deal === state.value!.front.deal ? state.value!.heard.index : -1)

const scroller = useTemplateRef('scroller')
const { height } = useElementSize(scroller)
const firstInView = ref(0)
/** The one row in the tab order. Arrow keys move it. */
const cursor = ref(state.value!.front.index)

/** Only the rows in view are mounted, and the cursor's, so that scrolling never drops the focus. */
const rows = computed(() => {
  const end = Math.min(cards.value.length, firstInView.value + Math.ceil(height.value / ROW_PIXELS) + SPARE_ROWS)
  return [...new Set([cursor.value, ...range(Math.max(0, firstInView.value - SPARE_ROWS), end)])].sort((a, b) => a - b)
})

function onScroll(): void {
  firstInView.value = Math.floor(scroller.value!.scrollTop / ROW_PIXELS)
}

function reveal(index: number): void {
  cursor.value = index
  scroller.value!.scrollTop = (index - 1) * ROW_PIXELS
  onScroll()
}

async function focusRow(index: number): Promise<void> {
  cursor.value = clamp(index, 0, cards.value.length - 1)
  await nextTick()
  scroller.value?.querySelector<HTMLElement>('[tabindex="0"]')?.focus()
}

function onKey(event: KeyboardEvent): void {
  const page = Math.max(1, Math.floor(height.value / ROW_PIXELS))
  const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: Infinity, Home: -Infinity }[event.key]
  if (!step) return
  event.preventDefault()
  void focusRow(cursor.value + step)
}

onMounted(() => {
  reveal(cursor.value)
  void focusRow(cursor.value)
})

// The list follows the music, unless the listener has scrolled away or is choosing from it.
watch(() => state.value!.front, (now, before) => {
  const wasInView = before.index >= firstInView.value && before.index <= firstInView.value + height.value / ROW_PIXELS
  const isChoosing = scroller.value!.matches(':hover, :has(:focus-visible)') && cursor.value !== before.index
  if (now.deal === before.deal && (!wasInView || isChoosing)) return
  const hadFocus = scroller.value!.contains(document.activeElement)
  reveal(now.index)
  if (hadFocus) void focusRow(now.index)
})
</script>

<template>
  <div
    ref="scroller"
    class="scroller"
    @scroll.passive="onScroll"
    @keydown="onKey"
  >
    <ol :style="{ height: `${cards.length * ROW_PIXELS}px` }">
      <li
        v-for="index in rows"
        :key="index"
        :style="{ top: `${index * ROW_PIXELS}px`, height: `${ROW_PIXELS}px` }"
        :aria-posinset="index + 1"
        :aria-setsize="cards.length"
      >
        <QueueRow
          :card="cards[index]!"
          :number="index + 1"
          :is-heard="index === heardIndex"
          :tabindex="index === cursor ? 0 : -1"
          @focus="cursor = index"
          @click="listenTo(cards[index]!)"
        />
      </li>
    </ol>
  </div>
</template>

<style scoped>
.scroller {
  min-height: 0;
  overflow: hidden auto;
  overscroll-behavior: contain;
  scrollbar-color: var(--color-unloaded) transparent;
  scrollbar-width: thin;
}

ol {
  position: relative;
  padding: 0;
  list-style: none;
}

li {
  position: absolute;
  inset-inline: 8px;
}
</style>
