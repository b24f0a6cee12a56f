<script setup lang="ts">
import { ref } from 'vue'
import { useText } from '../../composables/album/useText.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useView } from '../../composables/view/useView.ts'
import { useWhilePlaying } from '../../composables/player/useWhilePlaying.ts'
import type { Seconds } from '../../core/index.ts'
import DialogSheet from './DialogSheet.vue'

const MINUTES = [0, 5, 15, 30, 45, 60]

const { t, time, minutes } = useText()
const { sleepAfter, sleepsIn } = useDeck()
const { showDialog } = useView()
const left = ref<Seconds>()
useWhilePlaying(500, () => left.value = sleepsIn())

function choose(wait?: Seconds): void {
  sleepAfter(wait)
  showDialog()
}
</script>

<template>
  <DialogSheet :title="t('sleepTimer')">
    <p class="aside">
      {{ t('sleepHelp') }}
    </p>
    <div class="choices">
      <button
        v-for="count in MINUTES"
        :key="count"
        class="pill quiet"
        type="button"
        @click="choose(count * 60)"
      >
        {{ count ? minutes(count) : t('afterThisCard') }}
      </button>
    </div>
    <div
      v-if="left !== undefined"
      class="actions running"
    >
      <p>{{ left < 1 ? t('lastCard') : t('toGo', { amount: time(left) }) }}</p>
      <button
        class="pill"
        type="button"
        @click="choose()"
      >
        {{ t('turnOff') }}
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
