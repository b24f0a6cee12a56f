<script setup lang="ts">
import { NuxtLink } from '#components'
import { Check, Play, Square } from '@lucide/vue'
import { isEqual } from 'lodash-es'
import { computed } from 'vue'
import { ALBUM_ROUTE, editRoute, useEditor } from '../../../composables/edit/session/useEditor.ts'
import { useJoinLoop } from '../../../composables/edit/timing/useJoinLoop.ts'
import { describeCure, joinOf } from '../../../composables/edit/problems/remedies.ts'
import type { ProblemView } from '../../../core/edit/index.ts'
import { LEVELS } from './levels.ts'

const { problem } = defineProps<{ problem: ProblemView, namesCard?: boolean }>()

const { view, run, setKeys } = useEditor()
const looping = useJoinLoop()
const card = computed(() => view.value.cards.find(({ file }) => file === problem.card))
const join = computed(() => joinOf(problem, view.value.cards))
const isPlaying = computed(() => !!join.value && isEqual(looping.join.value, join.value))
/** Only what the editor cannot put right needs a place in a file. */
const place = computed(() => {
  const needsPlace = problem.level === 'error' ? !problem.cure : !problem.card && problem.file !== view.value.album.file
  return needsPlace && `${problem.file}${problem.line ? `, line ${problem.line}` : ''}`
})
</script>

<template>
  <li :class="problem.level">
    <component
      :is="LEVELS[problem.level].icon"
      :size="19"
      role="img"
      :aria-label="LEVELS[problem.level].name"
    />
    <div class="words">
      <NuxtLink
        v-if="namesCard && card"
        :to="editRoute(card)"
        dir="auto"
      >{{ card.title }}</NuxtLink>
      <NuxtLink
        v-else-if="namesCard && problem.file === view.album.file"
        :to="ALBUM_ROUTE"
      >The album</NuxtLink>
      <p
        v-if="place"
        class="aside"
      >
        {{ place }}
      </p>
      <p class="message">
        {{ problem.message }}
      </p>
      <div
        v-if="join || problem.cure?.length"
        class="row"
      >
        <button
          v-if="join"
          class="pill quiet small"
          :aria-disabled="!looping.canPlay(join)"
          @click="isPlaying ? looping.stop() : looping.play(join)"
        >
          <component
            :is="isPlaying ? Square : Play"
            :size="13"
            aria-hidden="true"
          />
          {{ isPlaying ? 'Stop' : 'Hear the join' }}
        </button>
        <button
          v-if="problem.cure?.length && card"
          class="pill small"
          :class="{ quiet: problem.level === 'doubt' }"
          @click="setKeys(card.file, problem.cure)"
        >
          {{ describeCure(problem.cure) }}
        </button>
        <button
          v-if="problem.level === 'doubt'"
          class="pill quiet small"
          @click="run({ name: 'trust', file: problem.card! })"
        >
          <Check
            :size="15"
            aria-hidden="true"
          /> It sounds right
        </button>
      </div>
    </div>
  </li>
</template>

<style scoped>
li {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  gap: 12px;
}

li + li {
  margin-top: 14px;
  padding-top: 14px;
  border-top: 1px solid var(--color-line);
}

li > svg {
  margin-top: 2px;
  color: var(--level);
}

.words {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 3px;
  justify-items: start;
  overflow-wrap: anywhere;
}

a {
  min-height: 24px;
  font-weight: 550;
}

a:hover {
  text-decoration: underline;
}

.message {
  font-size: 0.92rem;
}

.row {
  gap: 8px;
  max-width: 100%;
  margin-top: 7px;
}
</style>
