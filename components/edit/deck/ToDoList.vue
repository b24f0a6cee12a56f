<script setup lang="ts">
import { CircleCheck } from '@lucide/vue'
import { computed, ref } from 'vue'
import { useEditor } from '../../../composables/edit/session/useEditor.ts'
import ProblemList from '../problems/ProblemList.vue'

/** A large album may have hundreds, and they would slow every save. */
const PAGE = 40

const { view } = useEditor()
const most = ref(PAGE)
const problems = computed(() => view.value.problems)
</script>

<template>
  <section
    class="panel"
    :aria-busy="view.isChecking"
  >
    <div class="row">
      <h2 tabindex="-1">
        To do<span
          v-if="problems.length"
          class="count"
        >{{ problems.length }}</span>
      </h2>
      <p
        v-if="view.isChecking"
        class="aside"
      >
        Checking the joins…
      </p>
    </div>
    <ProblemList
      v-if="problems.length"
      :problems="problems.slice(0, most)"
      names-cards
    />
    <p
      v-else-if="!view.isChecking"
      class="sound"
    >
      <CircleCheck
        :size="19"
        aria-hidden="true"
      /> Every join has been checked, and nothing is wrong.
    </p>
    <div v-if="problems.length > most">
      <button
        class="pill quiet small"
        @click="most += PAGE"
      >
        Show more
      </button>
    </div>
  </section>
</template>

<style scoped>
.row {
  align-items: baseline;
  justify-content: space-between;
}

.count {
  margin-inline-start: 10px;
  color: var(--color-quiet);
}

.sound {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 12px;
  font-size: 0.92rem;
}

.sound svg {
  color: var(--color-pickup);
}
</style>
