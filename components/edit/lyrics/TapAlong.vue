<script setup lang="ts">
import { Minus, Play, Plus, Square, Trash2, Undo2 } from '@lucide/vue'
import { nextTick, useTemplateRef } from 'vue'
import { useEditor } from '../../../composables/edit/session/useEditor.ts'
import { useRefusal } from '../../../composables/edit/session/useRefusal.ts'
import { useTapAlong } from '../../../composables/edit/lyrics/useTapAlong.ts'
import { useTapKeys } from '../../../composables/edit/lyrics/useTapKeys.ts'
import { useTimedLyrics } from '../../../composables/edit/lyrics/useTimedLyrics.ts'
import { useFollowingScroll } from '../../../composables/lyrics/useFollowingScroll.ts'
import { type CardView, isHeading, lrcTime } from '../../../core/edit/index.ts'
import type { Seconds } from '../../../core/index.ts'
import IconButton from '../../player/IconButton.vue'
import RefusalNote from '../RefusalNote.vue'
import UnsavedChoices from '../unsaved/UnsavedChoices.vue'

const NUDGE: Seconds = 0.1

const { card } = defineProps<{ card: CardView }>()

const { attemptUndoably } = useEditor()
const lyrics = useTimedLyrics(() => card)
const { lines, differsFromNotes, work, error } = lyrics
const along = useTapAlong(() => card, lyrics)
const { next, sung, isPlaying, stop, tap, takeBack, nudge, takeNotes } = along
const { error: removalError, explain } = useRefusal()
useTapKeys(along)
const tapButton = useTemplateRef('tapButton')
const followAgain = useFollowingScroll(useTemplateRef('list'), () => next.value, () => card.file)

async function playFrom(index: number): Promise<void> {
  along.playFrom(index)
  followAgain()
  await nextTick()
  tapButton.value?.focus({ preventScroll: true })
}

function remove(): void {
  const done = 'Removed the timed lyrics. Their file is kept in “replaced”.'
  void explain(attemptUndoably(() => ({ name: 'clear', file: card.file, key: 'lyrics' }), done))
}
</script>

<template>
  <section class="panel">
    <h2>Lyrics in time</h2>
    <p
      v-if="!lines.length && !card.lyrics"
      class="aside"
    >
      Write the words under Notes, a line at a time. You can then time them here, by tapping along.
    </p>
    <template v-else-if="lines.length">
      <div class="row">
        <button
          class="pill"
          :class="{ quiet: isPlaying }"
          @click="isPlaying ? stop() : playFrom(0)"
        >
          <component
            :is="isPlaying ? Square : Play"
            :size="16"
            aria-hidden="true"
          />
          {{ isPlaying ? 'Stop and save' : 'Tap along' }}
        </button>
        <!-- A click comes when the finger lifts, which is too late. Only a screen reader's has no press before it. -->
        <button
          v-if="isPlaying"
          ref="tapButton"
          class="pill tap"
          :aria-disabled="next >= lines.length"
          aria-keyshortcuts="Space"
          data-repeats
          @pointerdown.left="tap"
          @keydown.enter.prevent="$event.repeat || tap()"
          @click="$event.detail || tap()"
        >
          Tap
        </button>
        <IconButton
          v-if="isPlaying"
          label="Take back the last tap"
          :icon="Undo2"
          data-repeats
          @click="takeBack(); tapButton?.focus()"
        />
      </div>
      <p class="aside">
        Press Tap, or Space, as each line begins. To time a part again, press its first line.
      </p>
      <ol ref="list">
        <li
          v-for="(line, index) in lines"
          :key="index"
          :class="{ next: isPlaying && index === next, sung: index === sung, verse: line.startsVerse }"
        >
          <button
            class="line"
            @click="playFrom(index)"
          >
            <span class="time">{{ line.at === undefined ? (isHeading(line) ? '' : '–') : lrcTime(line.at) }}</span>
            <span
              class="lines"
              dir="auto"
            >{{ line.text }}</span>
          </button>
          <template v-if="line.at !== undefined">
            <IconButton
              :label="`Sooner: ${line.text}`"
              :icon="Minus"
              data-repeats
              @click="nudge(index, -NUDGE)"
            />
            <IconButton
              :label="`Later: ${line.text}`"
              :icon="Plus"
              data-repeats
              @click="nudge(index, NUDGE)"
            />
          </template>
        </li>
      </ol>
      <div
        v-if="differsFromNotes"
        class="row"
      >
        <span class="aside">The notes have other words.</span>
        <button
          class="pill quiet small"
          @click="takeNotes"
        >
          Use those instead
        </button>
      </div>
    </template>
    <RefusalNote
      v-if="error"
      :text="error"
    />
    <UnsavedChoices
      v-if="error && work"
      :work
    />
    <div v-else-if="card.lyrics && !isPlaying">
      <button
        class="pill quiet small"
        @click="remove"
      >
        <Trash2
          :size="15"
          aria-hidden="true"
        /> Remove the timed lyrics
      </button>
    </div>
    <RefusalNote
      v-if="removalError"
      :text="removalError"
    />
  </section>
</template>

<style scoped>
.tap {
  flex: 1;
  justify-content: center;
  user-select: none;
}

.lucide-square {
  fill: currentcolor;
}

ol {
  position: relative;
  max-height: 320px;
  overflow: hidden auto;
  border-radius: 9px;
  background: var(--color-table);
  scrollbar-color: var(--color-unloaded) transparent;
}

li {
  display: flex;
  align-items: center;
  border-radius: 9px;
}

.verse {
  margin-top: 10px;
}

.line {
  display: flex;
  flex: 1;
  gap: 12px;
  align-items: center;
  min-height: 44px;
  padding: 4px 12px;
  text-align: start;
  overflow-wrap: anywhere;
  cursor: pointer;
}

li button {
  outline-offset: -3px;
}

.time {
  flex: none;
  width: 4.4em;
  color: var(--color-quiet);
  font-size: 0.86rem;
  font-variant-numeric: tabular-nums;
}

.sung .lines {
  color: var(--color-accent);
}

.next {
  background: var(--color-hover);
  box-shadow: inset 0 0 0 1px var(--color-accent);
}
</style>
