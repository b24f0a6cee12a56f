<script setup lang="ts">
// Timings are guessed by the album's tempo, so a new tempo is the time to guess them again.
import { computed, useId } from 'vue'
import { draftStore } from '../../../composables/edit/form/formStore.ts'
import { useAsBox } from '../../../composables/edit/unsaved/useBoxes.ts'
import { useUnsaved } from '../../../composables/edit/unsaved/useUnsaved.ts'
import { useEditor } from '../../../composables/edit/session/useEditor.ts'
import { useImport } from '../../../composables/edit/files/useImport.ts'
import { useRefusal } from '../../../composables/edit/session/useRefusal.ts'
import { WHOLE_DECK } from '../../../core/edit/index.ts'
import RefusalNote from '../RefusalNote.vue'

const PATH = ['bpm']

const { view, attempt, isSaving } = useEditor()
const { showReport } = useImport()
const { error, explain } = useRefusal()
const id = useId()
const draft = draftStore(useUnsaved(), () => ({ file: WHOLE_DECK, path: PATH }))
const typed = computed(() => draft.changedAt(PATH)?.text ?? draft.valueAt(PATH) as string | undefined)
const bpm = computed({
  get: () => typed.value ?? String(view.value.likelyBpm ?? ''),
  set: text => draft.change(PATH, { text, value: text || undefined }),
})
const lacksTempo = computed(() => !view.value.album.tempo && !!view.value.album.values)
useAsBox(() => lacksTempo.value ? draft.spot() : undefined)

async function guessAgain(): Promise<void> {
  if (isSaving.value) return
  const wanted = lacksTempo.value ? bpm.value : undefined
  if (!await explain(attempt({ name: 'import', bpm: wanted }))) return
  if (wanted) draft.discard()
  await showReport()
}
</script>

<template>
  <form
    v-if="lacksTempo"
    class="panel"
    :aria-labelledby="id"
    @submit.prevent="guessAgain"
  >
    <h2 :id>
      Is there one tempo?
    </h2>
    <p class="aside">
      <template v-if="view.likelyBpm">
        The pieces seem to share {{ view.likelyBpm }} bpm{{ view.likelyBpm < 90 ? ', or twice that' : '' }}.
      </template>
      With a tempo, each piece's pickup, bars and tail are found by ear. Without one, each master plays whole.
    </p>
    <div class="tempo">
      <input
        v-model="bpm"
        class="box"
        inputmode="decimal"
        aria-label="Tempo (bpm)"
        placeholder="bpm"
        required
        :data-unsaved="typed"
      >
      <button
        class="pill"
        :aria-disabled="isSaving"
      >
        Set the tempo
      </button>
    </div>
    <RefusalNote
      v-if="error"
      :text="error"
    />
  </form>
  <form
    v-else-if="view.guessedAtOtherTempo"
    class="panel"
    :aria-labelledby="id"
    @submit.prevent="guessAgain"
  >
    <h2 :id>
      The tempo has changed
    </h2>
    <p class="aside">
      {{ view.guessedAtOtherTempo === 1 ? 'One card was' : `${view.guessedAtOtherTempo} cards were` }} timed before
      that. Timings that you have set yourself are kept.
    </p>
    <div>
      <button
        class="pill"
        :aria-disabled="isSaving"
      >
        Find the bars again
      </button>
    </div>
    <RefusalNote
      v-if="error"
      :text="error"
    />
  </form>
</template>

<style scoped>
form {
  gap: 12px;
  border-color: var(--color-accent);
}

.tempo {
  display: flex;
  gap: 10px;
}

input {
  max-width: 7em;
}
</style>
