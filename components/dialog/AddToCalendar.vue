<script setup lang="ts">
import { CalendarPlus } from '@lucide/vue'
import { computed } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import { canDownload, download, usualBrowser } from '../../composables/export/saving.ts'
import { useView } from '../../composables/view/useView.ts'
import { type CalendarEvent, calendarFileOf, googleCalendarLinkOf, safeForFileName } from '../../core/party/index.ts'
import IconButton from '../player/IconButton.vue'

/** The form with words goes below a field that shows the event's link. */
const { event } = defineProps<{ event: CalendarEvent, isIconOnly?: boolean }>()

const { t } = useText()
const { album } = useAlbum()
const { showDialog } = useView()
// The share sheet is no way out here, since it does not list the calendar.
const isFile = canDownload()
const fileName = computed(() => `${safeForFileName(album.value.title).trim()}.ics`)
const fileAddress = computed(() => `data:text/calendar;charset=utf-8,${encodeURIComponent(calendarFileOf(event))}`)
const link = computed(() => isFile
  ? { href: fileAddress.value, download: fileName.value }
  : { href: googleCalendarLinkOf(event), target: '_blank' })
const takesFocus = isSought
isSought = false

function saveOrExplain(): void {
  if (isFile) return download(fileAddress.value, fileName.value)
  isSought = true
  showDialog('together')
}
</script>

<script lang="ts">
/** The icon has just opened the dialog, on a screen that may be too short to show the link unasked. */
let isSought = false
</script>

<template>
  <IconButton
    v-if="isIconOnly"
    :label="t('addToCalendar')"
    :icon="CalendarPlus"
    @click="saveOrExplain"
  />
  <a
    v-else
    class="pill quiet"
    :autofocus="takesFocus"
    v-bind="link"
  >
    <CalendarPlus
      :size="17"
      aria-hidden="true"
    />
    {{ t('addToCalendar') }}
  </a>
  <p
    v-if="!isIconOnly && !isFile"
    class="aside"
  >
    {{ t('calendarIsGoogle', { browser: usualBrowser() }) }}
  </p>
</template>

<style scoped>
p {
  width: 100%;
}
</style>
