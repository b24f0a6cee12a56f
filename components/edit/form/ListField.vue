<script setup lang="ts">
// A list of objects. A new one is a draft until it is added, since half of one would be refused.
import { ArrowUp, Plus, Trash2 } from '@lucide/vue'
import { computed, nextTick, ref, useTemplateRef } from 'vue'
import { draftStore, useStoredValue } from '../../../composables/edit/formStore.ts'
import IconButton from '../../player/IconButton.vue'
import FieldFrame from './FieldFrame.vue'
import type { FieldProps } from './props.ts'

const props = defineProps<FieldProps>()

const { value, error, save } = useStoredValue<unknown>(props)
const items = computed(() => Array.isArray(value.value) ? value.value : [])
const noun = computed(() => props.field.label.toLowerCase().replace(/s$/, ''))
const draft = ref<Record<string, unknown>>({})
const drafts = draftStore(draft)
const isAdding = ref(false)
const root = useTemplateRef('root')

async function setAdding(isOn: boolean): Promise<void> {
  isAdding.value = isOn
  draft.value = {}
  await nextTick()
  root.value?.querySelector<HTMLElement>(isOn ? '.draft input' : '.add')?.focus()
}

async function add(): Promise<void> {
  if (await save([...items.value, draft.value])) await setAdding(false)
}

function remove(index: number): void {
  void save(items.value.toSpliced(index, 1))
  root.value?.querySelector<HTMLElement>('.add')?.focus()
}

const raise = (index: number): Promise<boolean> =>
  save(items.value.toSpliced(index - 1, 2, items.value[index], items.value[index - 1]))
</script>

<template>
  <FieldFrame
    class="whole-row"
    :label="field.label"
    :help="field.help"
    :error
    is-group
  >
    <div
      ref="root"
      class="items"
    >
      <div
        v-for="(_, index) in items"
        :key="index"
        class="item"
        role="group"
        :aria-label="`${noun} ${index + 1}`"
      >
        <div class="fields">
          <slot
            :store
            :path="[...path, index]"
          />
        </div>
        <div>
          <IconButton
            :label="`Remove this ${noun}`"
            :icon="Trash2"
            @click="remove(index)"
          />
          <IconButton
            v-if="index"
            :label="`Move this ${noun} up`"
            :icon="ArrowUp"
            @click="raise(index)"
          />
        </div>
      </div>
      <form
        v-if="isAdding"
        class="draft"
        :aria-label="`New ${noun}`"
        @submit.stop.prevent="add"
      >
        <div class="fields">
          <slot
            :store="drafts"
            :path="[]"
          />
        </div>
        <div class="row">
          <button class="pill small">
            Add it
          </button>
          <button
            type="button"
            class="pill quiet small"
            @click="setAdding(false)"
          >
            Cancel
          </button>
        </div>
      </form>
      <div v-else>
        <button
          type="button"
          class="add pill quiet small"
          @click="setAdding(true)"
        >
          <Plus
            :size="15"
            aria-hidden="true"
          /> New {{ noun }}
        </button>
      </div>
    </div>
  </FieldFrame>
</template>

<style scoped>
.items,
.draft {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 12px;
}

.item,
.draft {
  padding: 14px;
  border: 1px solid var(--color-line);
  border-radius: 11px;
}

.item {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 6px;
  padding-inline-end: 4px;
}

.draft {
  border-style: dashed;
  border-color: var(--color-accent);
}
</style>
