<script setup lang="ts">
import { Play, Square } from '@lucide/vue'
import { onKeyStroke } from '@vueuse/core'
import type { CardJoin } from '../../../composables/edit/timing/useCardJoin.ts'
import { useEditor } from '../../../composables/edit/session/useEditor.ts'
import { useJoinLoop } from '../../../composables/edit/timing/useJoinLoop.ts'
import type { JoinSide } from '../../../core/edit/index.ts'
import SegmentedChoice from '../SegmentedChoice.vue'

const SIDES: { value: JoinSide, label: string }[] = [
  { value: 'into', label: 'Join in' },
  { value: 'from', label: 'Join out' },
]

const { join } = defineProps<{ join: CardJoin }>()

const { cards, view } = useEditor()
const { options } = useJoinLoop()
const { side, chosen, worst, canPlay, isPlaying, toggle } = join

onKeyStroke(' ', (event) => {
  if ((event.target as Element).closest('button, input, textarea, select, summary') || event.repeat) return
  event.preventDefault()
  toggle()
})
</script>

<template>
  <div class="row">
    <button
      class="pill play"
      :aria-disabled="!canPlay"
      aria-keyshortcuts="Space"
      @click="toggle"
    >
      <component
        :is="isPlaying ? Square : Play"
        :size="16"
        aria-hidden="true"
      />
      {{ isPlaying ? 'Stop the loop' : 'Loop the join' }}
    </button>
    <SegmentedChoice
      v-model="side"
      :options="SIDES"
      role="radiogroup"
      aria-label="Which join"
    />
    <label class="partner">
      <span class="aside">{{ side === 'from' ? 'into' : 'from' }}</span>
      <select
        v-model="chosen"
        class="box"
        aria-label="Partner"
      >
        <option value="">The worst partner: {{ worst.title }}</option>
        <option
          v-for="card in cards"
          :key="card.file"
          v-memo="[card]"
          :value="card.slug"
        >{{ card.title }}</option>
      </select>
    </label>
    <select
      v-model="options.bars"
      class="box bars"
      aria-label="Length of the loop"
    >
      <option
        v-for="bars in [1, 2, 4]"
        :key="bars"
        :value="bars"
      >
        {{ view.album.tempo ? `${bars} ${bars > 1 ? 'bars' : 'bar'}` : `${2 * bars} s` }} each side
      </option>
    </select>
    <label
      v-if="view.album.tempo"
      class="tick"
    ><input
      v-model="options.hasClick"
      type="checkbox"
    >Click</label>
  </div>
</template>

<style scoped>
.row {
  gap: 12px 16px;
  padding-top: 16px;
  border-top: 1px solid var(--color-line);
}

.play {
  min-width: 10.5em;
}

.play svg {
  fill: currentcolor;
}

.partner {
  display: flex;
  flex: 1 1 240px;
  gap: 12px;
  align-items: center;
  min-width: 0;
  max-width: 420px;
}

.bars {
  width: auto;
}
</style>
