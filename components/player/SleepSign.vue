<script setup lang="ts">
import { MoonStar } from '@lucide/vue'
import { ref, watch } from 'vue'
import { useText } from '../../composables/album/useText.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { usePosition } from '../../composables/player/usePosition.ts'

const { t, length } = useText()
const { state, sleepsIn } = useDeck()
const left = ref(0)
// On the clocks' own ticks, so that it costs no frame of its own
watch([usePosition(), state], () => left.value = sleepsIn() ?? 0, { immediate: true })
</script>

<template>
  <span class="sleep-sign">
    <MoonStar
      :size="13"
      aria-hidden="true"
    />
    <span class="unseen">{{ t('sleepTimerOn') }}</span>
    {{ left >= 1 ? length(left) : '' }}
  </span>
</template>

<style scoped>
.sleep-sign {
  position: relative;
  margin-inline-start: 1em;
  color: var(--color-quiet);
  letter-spacing: 0.06em;
}

svg {
  vertical-align: -2px;
}
</style>
