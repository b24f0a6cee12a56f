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

function saveOrExplain(): void {
  if (isFile) download(fileAddress.value, fileName.value)
  else showDialog('together')
}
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
