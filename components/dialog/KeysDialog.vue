<script setup lang="ts">
import { useText } from '../../composables/album/useText.ts'
import { useKeys } from '../../composables/player/useKeys.ts'
import DialogSheet from './DialogSheet.vue'

const { t } = useText()
const { shortcuts, usesLetters } = useKeys()
</script>

<template>
  <DialogSheet
    class="keys"
    :title="t('keys')"
  >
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
      {{ t('useLetterKeys') }}
    </label>
  </DialogSheet>
</template>

<style scoped>
.keys {
  --width: 560px;
}

@media (height < 500px) {
  .keys {
    --width: 780px;
  }
}

dl div,
label {
  display: flex;
  gap: 12px;
  align-items: center;
}

dl {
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
  margin-block: -8px -14px;
  color: var(--color-quiet);
}

input {
  width: 18px;
  height: 18px;
  margin-inline: 19px;
  accent-color: var(--color-accent);
}
</style>
