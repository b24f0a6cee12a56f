<script setup lang="ts">
// What can be done about unsaved work, under its own box.
// A click leaves the focus in that box, since leaving it would save what is to be discarded.
import { useDiscard } from '../../../composables/edit/unsaved/useDiscard.ts'
import { useUnsaved } from '../../../composables/edit/unsaved/useUnsaved.ts'
import type { Unsaved } from '../../../core/edit/index.ts'

defineProps<{ work: Unsaved }>()

const { isStale, save, overwrite } = useUnsaved()
const discard = useDiscard()
</script>

<template>
  <div
    class="row"
    @mousedown.prevent
  >
    <button
      type="button"
      class="pill quiet small"
      @click="discard(work)"
    >
      {{ isStale(work) ? 'Keep the file\'s' : 'Discard' }}
    </button>
    <button
      type="button"
      class="pill quiet small"
      @click="isStale(work) ? overwrite(work) : save(work)"
    >
      {{ isStale(work) ? 'Save mine' : work.refusal ? 'Try again' : 'Save it' }}
    </button>
  </div>
</template>
