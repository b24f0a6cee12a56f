<script setup lang="ts">
import type { AsyncComponentLoader, Component } from 'vue'
import { useLazy } from '../../composables/view/useLazy.ts'
import { type DialogName, useView } from '../../composables/view/useView.ts'

const { dialog, subject, showDialog } = useView()

function lazy(name: DialogName, loader: AsyncComponentLoader): Component {
  return useLazy(loader, () => {
    const cards = subject.value
    if (dialog.value === name) showDialog()
    return () => showDialog(name, cards)
  })
}

/** `more` comes with the table, so that it opens in an outage too. */
const DIALOGS: Record<Exclude<DialogName, 'more'>, unknown> = {
  keys: lazy('keys', () => import('./KeysDialog.vue')),
  share: lazy('share', () => import('./ShareDialog.vue')),
  together: lazy('together', () => import('./TogetherDialog.vue')),
  deal: lazy('deal', () => import('./DealDialog.vue')),
  sleep: lazy('sleep', () => import('./SleepDialog.vue')),
  download: lazy('download', () => import('./DownloadDialog.vue')),
  offline: lazy('offline', () => import('./OfflineDialog.vue')),
}
</script>

<template>
  <component
    :is="DIALOGS[dialog]"
    v-if="dialog && dialog !== 'more'"
  />
</template>
