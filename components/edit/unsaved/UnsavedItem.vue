<script setup lang="ts">
import { NuxtLink } from '#components'
import { useClipboard } from '@vueuse/core'
import { computed } from 'vue'
import { useBoxes } from '../../../composables/edit/unsaved/useBoxes.ts'
import { useDiscard } from '../../../composables/edit/unsaved/useDiscard.ts'
import { useUnsaved } from '../../../composables/edit/unsaved/useUnsaved.ts'
import { awaitedStepOf, contentOf, nameOf } from '../../../composables/edit/unsaved/wording.ts'
import { ALBUM_ROUTE, editRoute, useEditor } from '../../../composables/edit/session/useEditor.ts'
import { fileAt, type Unsaved, WHOLE_DECK } from '../../../core/edit/index.ts'
import { EDIT_ROUTE } from '../../../core/index.ts'
import RefusalNote from '../RefusalNote.vue'

const { work } = defineProps<{ work: Unsaved }>()

const { forms, view } = useEditor()
const { reasonOf } = useUnsaved()
const { sought } = useBoxes()
const discard = useDiscard()
const { copy, copied } = useClipboard()
const name = computed(() => nameOf(work, forms.value))
const content = computed(() => contentOf(work, forms.value))
const hasBox = computed(() => !work.lacks && !fileAt(work, view.value)?.blockedBy)
const route = computed(() => {
  if (work.card) return editRoute(work.card)
  return work.file === WHOLE_DECK ? EDIT_ROUTE : ALBUM_ROUTE
})
</script>

<template>
  <li>
    <p class="name">
      {{ name }}
    </p>
    <p
      v-if="content"
      class="content lines"
      tabindex="0"
      v-text="content"
    />
    <p
      v-else
      class="aside"
    >
      It was emptied.
    </p>
    <RefusalNote :text="reasonOf(work) ?? awaitedStepOf(work)" />
    <div
      class="row"
      role="group"
      :aria-label="`Not saved: ${name}`"
    >
      <NuxtLink
        v-if="hasBox"
        class="pill small"
        :to="route"
        @click.capture="sought = work"
      >Go to it</NuxtLink>
      <button
        v-if="content"
        class="pill quiet small"
        @click="copy(content)"
      >
        {{ copied ? 'Copied' : 'Copy' }}
      </button>
      <button
        class="pill quiet small"
        @click="discard(work)"
      >
        Discard
      </button>
    </div>
  </li>
</template>

<style scoped>
li {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 7px;
  align-content: start;
  overflow-wrap: anywhere;
}

.name {
  font-weight: 550;
}

.content {
  max-height: 7.5em;
  padding: 8px 12px;
  overflow-y: auto;
  border-radius: 9px;
  background: var(--color-table);
  font-size: 0.92rem;
  scrollbar-color: var(--color-unloaded) transparent;
}
</style>
