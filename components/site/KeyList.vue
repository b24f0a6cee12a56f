<script setup lang="ts">
import { X } from '@lucide/vue'
import { ref, useTemplateRef, watch } from 'vue'
import { useKeys } from '../../composables/useKeys.ts'
import { useView } from '../../composables/useView.ts'
import IconButton from '../player/IconButton.vue'

const { isKeyListOpen, showKeyList } = useView()
const usesLetters = ref(true)
const shortcuts = useKeys(usesLetters)
const dialog = useTemplateRef('dialog')

watch(isKeyListOpen, isOpen => isOpen && dialog.value!.showModal(), { flush: 'post' })
</script>

<template>
  <dialog
    ref="dialog"
    aria-label="Keys"
    @close="showKeyList(false)"
    @click.self="dialog!.close()"
  >
    <div
      v-if="isKeyListOpen"
      class="sheet"
    >
      <div class="heading">
        <h2>Keys</h2>
        <IconButton
          label="Close"
          :icon="X"
          @click="dialog!.close()"
        />
      </div>
      <dl>
        <div
          v-for="{ cap, does } in shortcuts"
          :key="cap"
        >
          <dt><kbd>{{ cap }}</kbd></dt>
          <dd>{{ does }}</dd>
        </div>
      </dl>
      <label>
        <input
          v-model="usesLetters"
          type="checkbox"
        >
        Use the letter keys
      </label>
    </div>
  </dialog>
</template>

<style scoped>
dialog {
  width: min(560px, 100vw - 32px);
  margin: auto;
  padding: 0;
  border: 1px solid var(--color-line);
  border-radius: 16px;
  background: var(--color-panel);
  box-shadow: var(--shadow-lifted);
  color: inherit;
}

@media (height < 500px) {
  dialog {
    width: min(780px, 100vw - 32px);
  }
}

dialog::backdrop {
  background: rgb(0 0 0 / 55%);
}

.sheet {
  padding: 12px 12px 10px 28px;
}

.heading,
dl div,
label {
  display: flex;
  gap: 12px;
  align-items: center;
}

.heading {
  justify-content: space-between;
}

h2 {
  font: 400 1.5rem var(--font-display);
}

dl {
  margin: 6px 0;
  columns: 220px;
}

dl div {
  padding: 4px 0;
  break-inside: avoid;
}

kbd {
  display: block;
  width: 56px;
  padding: 3px 0;
  border: 1px solid var(--color-line);
  border-bottom-width: 2px;
  border-radius: 6px;
  color: var(--color-accent);
  font: 500 0.82rem / 1.4 var(--font-text);
  text-align: center;
}

label {
  min-height: 44px;
  color: var(--color-quiet);
}

input {
  width: 18px;
  height: 18px;
  margin-inline: 19px;
  accent-color: var(--color-accent);
}
</style>
