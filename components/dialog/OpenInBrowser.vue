<script setup lang="ts">
import { useText } from '../../composables/album/useText.ts'
import { usualBrowser } from '../../composables/export/saving.ts'
import CopyField from './CopyField.vue'

defineProps<{ reason: string, link: string }>()

const { t } = useText()
</script>

<template>
  <p>{{ reason }} {{ t('openInBrowser', { browser: usualBrowser() }) }}</p>
  <CopyField
    :label="t('link')"
    :action="t('copyLink')"
    :text="link"
  >
    <slot />
  </CopyField>
</template>
