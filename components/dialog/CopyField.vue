<script setup lang="ts">
import { Check, Copy } from '@lucide/vue'
import { refAutoReset } from '@vueuse/core'
import { useTemplateRef } from 'vue'
import { useText } from '../../composables/album/useText.ts'

const { text } = defineProps<{ label: string, text: string, action: string, isQuiet?: boolean }>()

const { t } = useText()
const field = useTemplateRef('field')
const outcome = refAutoReset('', 4000)

async function copy(): Promise<void> {
  try {
    await navigator.clipboard.writeText(text)
    outcome.value = t('copied')
  }
  catch {
    // A site on plain HTTP, or a strict browser
    field.value!.select()
    outcome.value = t('selected')
  }
}
</script>

<template>
  <input
    ref="field"
    class="field"
    type="text"
    dir="ltr"
    readonly
    :aria-label="label"
    :value="text"
    @focus="field!.select()"
  >
  <div class="actions">
    <button
      class="pill"
      :class="{ quiet: isQuiet }"
      type="button"
      @click="copy"
    >
      <component
        :is="outcome === t('copied') ? Check : Copy"
        :size="17"
        aria-hidden="true"
      />
      {{ action }}
    </button>
    <slot />
    <span
      class="aside"
      role="status"
    >{{ outcome }}</span>
  </div>
</template>

<style scoped>
input {
  text-overflow: ellipsis;
}
</style>
