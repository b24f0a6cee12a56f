<script setup lang="ts">
import { SkipBack, SkipForward } from '@lucide/vue'
import { useText } from '../../composables/album/useText.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { COMMAND } from '../../startup/handover.ts'
import IconButton from './IconButton.vue'
import PlayButton from './PlayButton.vue'

// Back is to the left in every language, as it is on the time axis.
const { t } = useText()
const { previous, next } = useDeck()
</script>

<template>
  <fieldset
    class="transport"
    dir="ltr"
    :aria-label="t('controls')"
  >
    <slot name="first" />
    <IconButton
      :label="t('previous')"
      :icon="SkipBack"
      :[COMMAND]="'previous'"
      @click="previous"
    />
    <slot name="before" />
    <PlayButton />
    <slot name="after" />
    <IconButton
      :label="t('next')"
      :icon="SkipForward"
      :[COMMAND]="'next'"
      @click="next"
    />
    <slot name="last" />
  </fieldset>
</template>

<style scoped>
.transport {
  display: flex;
  flex: none;
  align-items: center;
  justify-content: space-between;
}
</style>
