<script setup lang="ts">
import { ref } from 'vue'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useView } from '../../composables/view/useView.ts'
import { useWhilePlaying } from '../../composables/player/useWhilePlaying.ts'
import { formatTime, type Seconds } from '../../core/index.ts'
import DialogSheet from './DialogSheet.vue'

const CHOICES = [{ label: 'After this card', time: 0 }, ...[5, 15, 30, 45, 60].map(minutes => ({ label: `${minutes} minutes`, time: minutes * 60 }))]

const { sleepAfter, sleepsIn } = useDeck()
const { showDialog } = useView()
const left = ref<Seconds>()
useWhilePlaying(500, () => left.value = sleepsIn())

function choose(time?: Seconds): void {
  sleepAfter(time)
  showDialog()
}
</script>

<template>
  <DialogSheet title="Sleep timer">
    <p class="aside">
      When the time is up, the card in play fades out at its end.
    </p>
    <div class="choices">
      <button
        v-for="{ label, time } in CHOICES"
        :key="label"
        class="pill quiet"
        type="button"
        @click="choose(time)"
      >
        {{ label }}
      </button>
    </div>
    <div
      v-if="left !== undefined"
      class="actions running"
    >
      <p>{{ left < 1 ? 'This is the last card.' : `${formatTime(left)} to go.` }}</p>
      <button
        class="pill"
        type="button"
        @click="choose()"
      >
        Turn off
      </button>
    </div>
  </DialogSheet>
</template>

<style scoped>
.choices {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(132px, 1fr));
  gap: 10px;
}

.choices .pill {
  justify-content: center;
  padding-inline: 8px;
}

.running {
  justify-content: space-between;
  padding-top: 14px;
  border-top: 1px solid var(--color-line);
}
</style>
