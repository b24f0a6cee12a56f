<script setup lang="ts">
// One side of a card, onto which a picture can be dropped
import { useTemplateRef } from 'vue'
import type { FormStore } from '../../../composables/edit/form/formStore.ts'
import type { ChosenFile } from '../../../composables/edit/session/requests.ts'
import { useEditor } from '../../../composables/edit/session/useEditor.ts'
import { useFileDrop } from '../../../composables/edit/files/useFileDrop.ts'
import { useRefusal } from '../../../composables/edit/session/useRefusal.ts'
import type { CardView } from '../../../core/edit/index.ts'
import FileButton from '../FileButton.vue'
import RefusalNote from '../RefusalNote.vue'

const { card, side, store } = defineProps<{ card: CardView, side: 'front' | 'back', name: string, store: FormStore }>()

const { forms, attempt } = useEditor()
const { error, explain } = useRefusal()
const accept = forms.value.card.find(({ key }) => key === side)?.accept

const place = (files: ChosenFile[]): Promise<boolean> => explain(store.place!([side], files))
const clear = (): Promise<boolean> => explain(attempt({ name: 'clear', file: card.file, key: side }))
const isOver = useFileDrop(useTemplateRef('slot'), place)
</script>

<template>
  <div
    ref="slot"
    class="slot"
    role="group"
    :aria-label="`The ${name}`"
  >
    <div
      class="side"
      :class="{ over: isOver }"
    >
      <slot />
    </div>
    <div class="row">
      <FileButton
        class="quiet small"
        :accept
        @choose="place"
      >
        {{ card[side] ? 'Replace' : 'Add a' }} {{ name }}
      </FileButton>
      <button
        v-if="card[side]"
        class="pill quiet small"
        :aria-label="`Remove the ${name}`"
        @click="clear"
      >
        Remove
      </button>
    </div>
    <RefusalNote
      v-if="error"
      :text="error"
      comes-into-view
    />
  </div>
</template>

<style scoped>
.slot {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 12px;
  align-content: start;
}

.side {
  border-radius: 5% / 3.125%;
}

.over {
  outline: 3px dashed var(--color-accent);
  outline-offset: 4px;
}

.row {
  gap: 8px;
  justify-content: center;
}
</style>
