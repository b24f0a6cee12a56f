<script setup lang="ts">
import { X } from '@lucide/vue'
import { useTemplateRef } from 'vue'
import { useText } from '../../composables/album/useText.ts'
import { useFocusKept } from '../../composables/view/useFocusKept.ts'
import type { NoticeContent } from '../../composables/view/useNotice.ts'
import AlbumLinks from '../gallery/AlbumLinks.vue'
import IconButton from './IconButton.vue'

defineProps<{ notice: NoticeContent, canDismiss?: boolean }>()
const emit = defineEmits<{ close: [] }>()

const { t } = useText()
useFocusKept(useTemplateRef('box'))

function close(then?: () => void): void {
  emit('close')
  then?.()
}
</script>

<template>
  <div
    ref="box"
    class="notice"
    :class="{ standing: notice.offers }"
  >
    <p class="words">
      {{ notice.text }}
      <slot />
    </p>
    <button
      v-if="notice.action"
      :key="notice.text"
      class="pill"
      type="button"
      @click="close(notice.action.run)"
    >
      {{ notice.action.label }}
    </button>
    <slot name="actions" />
    <IconButton
      v-if="canDismiss"
      class="dismiss"
      :label="t('dismiss')"
      :icon="X"
      @click="close(notice.onDismiss)"
    />
    <div
      v-if="notice.offers"
      class="offers"
    >
      <button
        v-for="({ label, run }, index) in notice.offers"
        :key="label"
        class="pill"
        :class="{ quiet: index }"
        type="button"
        aria-haspopup="dialog"
        @click="run"
      >
        {{ label }}
      </button>
      <AlbumLinks
        class="links"
        :most="3"
      />
    </div>
  </div>
</template>

<style scoped>
/* It takes room of its own, and never lies over anything. */
.notice {
  display: flex;
  flex-wrap: wrap;
  gap: 0 8px;
  align-items: center;
  min-height: 44px;
  padding: 4px 14px;
  border: 1px solid var(--color-line);
  border-radius: 14px;
  background: var(--color-panel);
  font-size: 0.86rem;
  line-height: 1.25;
  overflow-wrap: anywhere;
}

.words {
  flex: 1 1 0;
  padding-block: 4px;
}

.pill {
  justify-content: center;
  padding-inline: 12px;
}

.notice > .pill {
  max-width: 40%;
}

.dismiss {
  margin-inline: -8px -12px;
}

.standing {
  padding-bottom: 10px;
  border-color: var(--color-accent);
}

.standing .words {
  font: 420 1rem / 1.2 var(--font-display);
}

.offers {
  display: flex;
  flex-wrap: wrap;
  gap: 0 6px;
  width: 100%;
  margin-top: 2px;
}

.offers .links {
  --link-lines: 2;

  display: contents;
}

.links :deep(a) {
  margin-inline: 2px;
}

/* One row, so that the card keeps its room */
@media (width < 600px), (height < 500px) {
  .offers {
    flex-wrap: nowrap;
  }

  .links :deep(a) {
    flex: 0 1 auto;
  }

  .links :deep(a + a) {
    display: none;
  }
}

@media (height < 360px) {
  .notice {
    padding-block: 0;
  }

  .standing {
    padding-bottom: 4px;
  }

  .standing .words {
    font-size: 0.86rem;
  }

  .offers {
    margin-top: 0;
  }
}
</style>
