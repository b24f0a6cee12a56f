<script setup lang="ts">
import { useLazy } from '../../composables/view/useLazy.ts'
import { type DialogName, useView } from '../../composables/view/useView.ts'

const { dialog, showDialog } = useView()
const lazy = useLazy(() => showDialog())

/** `more` comes with the table, so that it opens in an outage too. */
const DIALOGS: Record<Exclude<DialogName, 'more'>, unknown> = {
  keys: lazy(() => import('./KeysDialog.vue')),
  share: lazy(() => import('./ShareDialog.vue')),
  together: lazy(() => import('./TogetherDialog.vue')),
  deal: lazy(() => import('./DealDialog.vue')),
  sleep: lazy(() => import('./SleepDialog.vue')),
  download: lazy(() => import('./DownloadDialog.vue')),
  offline: lazy(() => import('./OfflineDialog.vue')),
}
</script>

<template>
  <component
    :is="DIALOGS[dialog]"
    v-if="dialog && dialog !== 'more'"
  />
</template>
