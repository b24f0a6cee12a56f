<script setup lang="ts">
import { computed, onMounted, ref, useTemplateRef, watch } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useFollowingScroll } from '../../composables/lyrics/useFollowingScroll.ts'
import type { LyricLine, Singing } from '../../core/lyrics/index.ts'

const { lines, singing } = defineProps<{ lines: readonly LyricLine[], singing: Singing }>()
const emit = defineEmits<{ choose: [line: LyricLine] }>()

const { album } = useAlbum()
const scroller = useTemplateRef('scroller')
const followAgain = useFollowingScroll(scroller, () => singing.index, () => lines)
const firstTimed = computed(() => lines.findIndex(({ at }) => at !== undefined))
const focused = ref<number>()
/** Tab stops at one line, and the arrows lead to the others. */
const tabStop = computed(() => focused.value ?? Math.max(singing.index, firstTimed.value))
const isLit = (index: number): boolean => singing.isLit && index === singing.index

/** Where the words begin that are still to be sung */
function sungLength({ text, words }: LyricLine, index: number): number {
  return isLit(index) ? words?.[singing.words]?.[0] ?? text.length : text.length
}

function choose(line: LyricLine): void {
  followAgain()
  emit('choose', line)
}

function moveFocus(event: KeyboardEvent, step: number): void {
  const buttons = [...scroller.value!.querySelectorAll('button')]
  const from = buttons.indexOf(event.target as HTMLButtonElement)
  if (!buttons.length) return
  event.preventDefault()
  const next = from < 0 ? buttons.find(({ tabIndex }) => !tabIndex) : buttons[from + step]
  next?.focus()
}

const takeFocus = (): void => scroller.value?.focus({ preventScroll: true })
onMounted(takeFocus)
// The line that has the focus is about to go.
watch(() => lines, () => focused.value !== undefined && takeFocus())
</script>

<template>
  <div
    ref="scroller"
    class="scroller"
    :class="{ timed: firstTimed >= 0 }"
    role="group"
    aria-labelledby="lyrics-heading"
    :tabindex="firstTimed < 0 ? 0 : -1"
    :lang="album.lang"
    @keydown.up="moveFocus($event, -1)"
    @keydown.down="moveFocus($event, 1)"
    @keydown.up.down.stop
  >
    <template
      v-for="(line, index) in lines"
      :key="index"
    >
      <p
        v-if="line.at === undefined"
        class="line lines"
        :class="{ verse: line.startsVerse }"
        dir="auto"
      >
        {{ line.text }}
      </p>
      <button
        v-else
        class="line lines"
        :class="{ verse: line.startsVerse }"
        type="button"
        dir="auto"
        :tabindex="index === tabStop ? 0 : -1"
        :data-lyric="isLit(index) ? 'current' : undefined"
        :aria-current="isLit(index) || undefined"
        @click="choose(line)"
        @focus="focused = index"
        @blur="focused = undefined"
      >
        <span>{{ line.text.slice(0, sungLength(line, index)) }}</span>
        <span class="unsung">{{ line.text.slice(sungLength(line, index)) }}</span>
      </button>
    </template>
  </div>
</template>

<style scoped>
/* The fading edges show that there is more to scroll to. */
.scroller {
  position: relative;
  padding: 14px 10px 40px;
  overflow: hidden auto;
  overscroll-behavior: contain;
  outline: none;
  mask: linear-gradient(transparent, #000 14px, #000 calc(100% - 40px), transparent);
  scrollbar-color: var(--color-unloaded) transparent;
  scrollbar-width: thin;
}

.line {
  display: block;
  width: 100%;
  padding: 3px 12px;
  border-radius: 10px;
  font: 400 1.08rem / 1.35 var(--font-display);
  text-align: start;
  text-wrap: pretty;
  overflow-wrap: anywhere;
}

.verse {
  margin-top: 1.1rem;
}

.timed p {
  color: var(--color-quiet);
  font-size: 0.9rem;
}

button.line {
  min-height: 44px;
  padding-block: 8px;
  outline-offset: -2px;
  color: var(--color-quiet);
  font-size: 1.3rem;
  line-height: 1.25;
  cursor: pointer;
}

button.line[data-lyric] {
  background: color-mix(in srgb, var(--color-accent) 13%, transparent);
  color: var(--color-accent);
}

.unsung {
  color: var(--color-text);
}

@media (hover: hover) {
  button.line:not([data-lyric]):hover {
    background: var(--color-hover);
    color: var(--color-text);
  }
}

@media (prefers-reduced-motion: no-preference) {
  button.line {
    transition: color 0.15s, background-color 0.15s;
  }
}

@media (forced-colors: active) {
  button.line[data-lyric] {
    outline: 3px solid Highlight;
    outline-offset: -3px;
  }
}
</style>
