<script setup lang="ts">
import { clamp } from 'lodash-es'
import { computed, watch } from 'vue'
import type { FormStore } from '../../../composables/edit/form/formStore.ts'
import { useCardJoin } from '../../../composables/edit/timing/useCardJoin.ts'
import { useEditor } from '../../../composables/edit/session/useEditor.ts'
import { useJoinLoop } from '../../../composables/edit/timing/useJoinLoop.ts'
import { useTiming } from '../../../composables/edit/timing/useTiming.ts'
import { useWaveform } from '../../../composables/edit/timing/useWaveform.ts'
import {
  type CardView, describeTiming, type Field, isSameTiming, keysBetween, playedTiming, seconds,
} from '../../../core/edit/index.ts'
import type { Seconds } from '../../../core/index.ts'
import FormField from '../form/FormField.vue'
import type { Lane } from './drawWaveform.ts'
import LoopControls from './LoopControls.vue'
import WaveformEditor from './WaveformEditor.vue'

const READINGS_OFFERED = 2
const LEAST_HEARD: Seconds = 0.1

const { card } = defineProps<{ card: CardView, fields: Field[], store: FormStore }>()

const { view, setKeys } = useEditor()
const { position } = useJoinLoop()
const join = useCardJoin(() => card)
const { waveform, error } = useWaveform(() => card)
const { waveform: partnerWaveform } = useWaveform(() => join.partner.value)
const master = computed(() => ({ length: waveform.value?.length ?? Infinity, tempo: view.value.album.tempo }))
const timing = useTiming(() => card, master)
const now = timing.timing
const tail = computed(() => Math.max(0, master.value.length - now.value.pickup - now.value.duration))
const otherReadings = computed(() => card.readings.filter(other => !isSameTiming(other, now.value)))
const readings = computed(() => otherReadings.value.slice(0, READINGS_OFFERED))
// A handle that is being dragged goes with the waveform, and is never let go.
watch(() => card.timingBlockedBy, timing.cancel)

/** It lies where it is heard: its downbeat on this card's end, or its end on this card's downbeat. */
const partner = computed((): Lane | undefined => {
  if (!partnerWaveform.value || join.partner.value.timingBlockedBy) return undefined
  const theirs = playedTiming(join.partner.value.timing, partnerWaveform.value.length)
  const downbeat = now.value.pickup + (join.side.value === 'from' ? now.value.duration : -theirs.duration)
  return { waveform: partnerWaveform.value, timing: theirs, start: downbeat - theirs.pickup }
})

function playhead(): Seconds | undefined {
  const { side, time } = position() ?? {}
  if (side === join.side.value) return now.value.pickup + time!
  return side && partner.value && partner.value.start + partner.value.timing.pickup + time!
}

function seek(time: Seconds): void {
  const { pickup, duration } = now.value
  join.playFrom(clamp(time - pickup, 0, duration - LEAST_HEARD))
}
</script>

<template>
  <section class="panel">
    <h2 class="unseen">
      Timing
    </h2>
    <div class="top">
      <FormField
        v-for="field in fields"
        :key="field.key"
        class="length"
        :store
        :field
        :path="[field.key]"
      />
      <div
        v-if="readings.length"
        class="readings"
        role="group"
        aria-label="Other readings"
      >
        <p class="aside">
          It could also be
        </p>
        <div class="row">
          <button
            v-for="(reading, index) in readings"
            :key="index"
            class="pill quiet small"
            @click="setKeys(card.file, keysBetween(card.timing, reading, master.tempo))"
          >
            {{ describeTiming(reading, master.tempo) }}
          </button>
        </div>
      </div>
    </div>
    <p
      v-if="card.timingBlockedBy"
      class="blank refusal"
      role="status"
    >
      {{ card.timingBlockedBy }}
    </p>
    <WaveformEditor
      v-else-if="waveform"
      :waveform
      :master
      :timing
      :partner
      :playhead="join.isPlaying.value ? playhead : undefined"
      @seek="seek"
    >
      <template #partner>
        {{ join.side.value === 'from' ? 'Then' : 'After' }} <bdi>{{ join.partner.value.title }}</bdi>
      </template>
      <ul class="legend aside">
        <li class="pickup">
          Pickup
        </li>
        <li class="body">
          Body
        </li>
        <li class="tail">
          Tail<template v-if="tail > 0.001">
            of {{ seconds(Number(tail.toFixed(2)) || tail) }}
          </template>
        </li>
      </ul>
    </WaveformEditor>
    <p
      v-else
      class="blank aside"
    >
      {{ error ?? (card.audio ? 'Drawing the waveform…' : 'There is no master to show.') }}
    </p>
    <LoopControls
      v-if="!card.timingBlockedBy || join.isPlaying.value"
      :join
    />
  </section>
</template>

<style scoped>
.top {
  display: flex;
  flex-wrap: wrap;
  gap: 12px 20px;
  align-items: start;
}

.length {
  flex: 1 1 130px;
  max-width: 210px;
}

.length:has(.refusal) {
  max-width: 340px;
}

.readings {
  display: grid;
  gap: 10px;
  max-width: 100%;
  margin-inline-start: auto;
}

.blank {
  display: grid;
  place-items: center;
  height: calc(var(--waveform-height) + 36px);
  padding: 20px;
  border-radius: 4px;
  background: var(--color-table);
}

.legend {
  display: flex;
  gap: 16px;
  white-space: nowrap;
}

.legend li::before {
  content: '';
  display: inline-block;
  width: 10px;
  height: 10px;
  margin-inline-end: 6px;
  border-radius: 3px;
  background: var(--part);
}

.pickup {
  --part: var(--color-pickup);
}

.body {
  --part: var(--color-body);
}

.tail {
  --part: var(--color-tail);
}

@media (width < 900px) {
  .readings {
    margin-inline-start: 0;
  }
}
</style>
