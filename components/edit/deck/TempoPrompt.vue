<script setup lang="ts">
// Timings are guessed by the album's tempo, so a new tempo is the time to guess them again.
import { computed, ref, useId } from 'vue'
import { useEditor } from '../../../composables/edit/useEditor.ts'
import RefusalNote from '../RefusalNote.vue'

const { view, attempt, isSaving } = useEditor()
const id = useId()
const typed = ref<string>()
const bpm = computed({ get: () => typed.value ?? String(view.value.likelyBpm ?? ''), set: text => typed.value = text })
const error = ref<string>()
const lacksTempo = computed(() => !view.value.album.tempo && !!view.value.album.values)

async function guessAgain(): Promise<void> {
  if (isSaving.value) return
  error.value = (await attempt({ name: 'import', bpm: lacksTempo.value ? bpm.value : undefined }))?.message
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
