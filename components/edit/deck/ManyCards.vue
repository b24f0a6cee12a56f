<script setup lang="ts">
// Sets one key for all the cards that are ticked, or removes them.
import { Trash2 } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { draftStore } from '../../../composables/edit/formStore.ts'
import { useEditor } from '../../../composables/edit/useEditor.ts'
import type { CardView } from '../../../core/edit/index.ts'
import FormField from '../form/FormField.vue'
import RefusalNote from '../RefusalNote.vue'

const { cards } = defineProps<{ cards: CardView[] }>()
defineEmits<{ clear: [] }>()

const { forms, attempt, removeCards, notice } = useEditor()
const fields = computed(() => forms.value.card.filter(({ isUnique }) => !isUnique))
const key = ref('group')
const field = computed(() => fields.value.find(field => field.key === key.value)!)
const draft = ref<Record<string, unknown>>({})
/** With no fallback, a switch that is off says so, and does not leave each card to the album's default. */
const store = { ...draftStore(draft), fallbackAt: () => null }
const error = ref<string>()
const count = computed(() => cards.length === 1 ? '1 card' : `${cards.length} cards`)
watch([key, draft], () => error.value = undefined)

async function apply(): Promise<void> {
  const value = draft.value[key.value] ?? (field.value.control === 'switch' ? false : undefined)
  const edits = cards.map(({ file, values }) => ({ file, path: [key.value], value, was: values?.[key.value] }))
  error.value = (await attempt({ name: 'set', edits }))?.message
  const done = `${field.value.label} is ${value === undefined ? 'cleared' : 'set'} for ${count.value}.`
  if (!error.value) notice.value = { text: done }
}
</script>

<template>
  <form
    class="panel"
    aria-label="Selected cards"
    @submit.prevent="apply"
  >
    <div class="row">
      <h2>{{ count }}</h2>
      <button
        type="button"
        class="pill quiet small"
        @click="$emit('clear')"
      >
        Deselect
      </button>
      <button
        type="button"
        class="pill quiet small"
        @click="removeCards(cards)"
      >
        <Trash2
          :size="15"
          aria-hidden="true"
        /> Remove
      </button>
    </div>
    <select
      v-model="key"
      class="box"
      aria-label="What to set"
    >
      <option
        v-for="option in fields"
        :key="option.key"
        :value="option.key"
      >
        {{ option.label }}
      </option>
    </select>
    <FormField
      :key
      :store
      :field
      :path="[key]"
    />
    <RefusalNote
      v-if="error"
      :text="error"
    />
    <div>
      <button class="pill">
        Set for {{ count }}
      </button>
    </div>
  </form>
</template>

<style scoped>
form {
  border-color: var(--color-accent);
}

h2 {
  flex: 1;
  white-space: nowrap;
}
</style>
