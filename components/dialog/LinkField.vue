<script setup lang="ts">
import { Share2 } from '@lucide/vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import CopyField from './CopyField.vue'

const { link, message } = defineProps<{ link: string, message: string }>()

const { t } = useText()
const { album } = useAlbum()
const canShare = 'share' in navigator

function share(): void {
  // Closing the share sheet rejects too, and the link is still here to copy.
  navigator.share({ title: album.value.title, text: message, url: link }).catch(() => {})
}
</script>

<template>
  <CopyField
    :label="t('link')"
    :action="t('copyLink')"
    :text="link"
  >
    <button
      v-if="canShare"
      class="pill quiet"
      type="button"
      @click="share"
    >
      <Share2
        :size="17"
        aria-hidden="true"
      />
      {{ t('sendIt') }}
    </button>
  </CopyField>
</template>
