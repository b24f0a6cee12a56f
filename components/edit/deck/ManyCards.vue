<script setup lang="ts">
// Sets one key for all the cards that are ticked, or removes them.
import { Trash2 } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { draftStore } from '../../../composables/edit/form/formStore.ts'
import { useAsBox, useBoxes } from '../../../composables/edit/unsaved/useBoxes.ts'
import { useUnsaved } from '../../../composables/edit/unsaved/useUnsaved.ts'
import { useEditor } from '../../../composables/edit/session/useEditor.ts'
import { useRefusal } from '../../../composables/edit/session/useRefusal.ts'
import { type CardView, type Unsaved, WHOLE_DECK } from '../../../core/edit/index.ts'
import FormField from '../form/FormField.vue'
import RefusalNote from '../RefusalNote.vue'

const { cards } = defineProps<{ cards: CardView[] }>()
defineEmits<{ clear: [] }>()

const { forms, attemptUndoably, removeCards } = useEditor()
const unsaved = useUnsaved()
const { sought } = useBoxes()
const { error, explain } = useRefusal()
const fields = computed(() => forms.value.card.filter(({ isUnique }) => !isUnique))
const keyOf = (work?: Unsaved): string | undefined => work?.cards && String(work.path[0])
const key = ref(keyOf(sought.value) ?? keyOf(unsaved.all.value.findLast(keyOf)) ?? 'group')
/** With no example, a choice starts with nothing chosen. */
const field = computed(() => {
  const found = fields.value.find(field => field.key === key.value)!
  return found.control === 'choice' ? { ...found, example: undefined } : found
})
const isSwitch = computed(() => field.value.control === 'switch')
const files = computed(() => cards.map(({ file }) => file))
const draft = computed(() => {
  const path = [key.value]
  const store = draftStore(unsaved, () => ({ file: WHOLE_DECK, path }), () => files.value)
  return { ...store, fallbackAt: () => null }
})
const value = computed(() => draft.value.valueAt([key.value]))
const newItem = computed(() => draft.value.newItemAt([key.value]).values())
const count = computed(() => cards.length === 1 ? '1 card' : `${cards.length} cards`)
const withOwnValue = computed(() => cards.filter(({ values }) => values?.[key.value] !== undefined).length)
const clearing = computed(() => `${isSwitch.value ? 'Turn off' : 'Clear'} for ${count.value}`)

useAsBox(() => draft.value.spot())
watch(sought, work => key.value = keyOf(work) ?? key.value)
watch([key, value, newItem], () => error.value = undefined)
// The draft remembers its cards, so that they are ticked again when the deck is come back to.
watch(() => files.value.join(), () => {
  for (const work of unsaved.all.value.filter(work => keyOf(work) === key.value)) {
    unsaved.keep({ ...work, cards: files.value })
  }
})

function setForAll(value: unknown, outcome: string): Promise<boolean> {
  const path = [key.value]
  const edits = cards.map(({ file, values }) => ({ file, path, value, was: values?.[key.value] }))
  return explain(attemptUndoably({ name: 'set', edits }, `${field.value.label} is ${outcome} for ${count.value}.`))
}

async function apply(): Promise<void> {
  const sent = { draft: draft.value, value: value.value }
  if (newItem.value) {
    error.value = 'Nothing was changed. Press “Add it” first, or “Cancel”.'
  }
  else if (sent.value === undefined) {
    error.value = `Nothing was changed. Give a value first, or press “${clearing.value}”.`
  }
  else if (await setForAll(sent.value, 'set') && sent.value === value.value) {
    sent.draft.discard()
  }
}

/** A switch that is off says so, and does not leave each card to the album's default. */
const clear = (): Promise<boolean> => isSwitch.value ? setForAll(false, 'off') : setForAll(undefined, 'cleared')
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
      :store="draft"
      :field
      :path="[key]"
    />
    <RefusalNote
      v-if="error"
      :text="error"
    />
    <p
      v-else-if="withOwnValue && !isSwitch"
      class="aside"
    >
      This takes the place of what {{ withOwnValue === 1 ? '1 card has' : `${withOwnValue} cards have` }} now.
    </p>
    <div class="row">
      <button class="pill">
        Set for {{ count }}
      </button>
      <button
        type="button"
        class="pill quiet small"
        @click="clear"
      >
        {{ clearing }}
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
