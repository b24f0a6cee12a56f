<script setup lang="ts">
// A card's face as fans will see it. Its words come from the file at once, and its art once that is pressed.
import { computed } from 'vue'
import type { CardView } from '../../core/edit/index.ts'
import type { Card } from '../../core/index.ts'
import StillCard from '../card/StillCard.vue'

const { card, pressed } = defineProps<{ card: CardView, pressed?: Card, sizes: string, lazy?: boolean }>()

const shown = computed(() => ({ ...pressed, slug: card.slug, title: card.title }) as Card)
</script>

<template>
  <StillCard
    class="themed card"
    :card="shown"
    :sizes
    :lazy
  />
</template>

<style scoped>
.card {
  box-shadow: 0 1px 2px rgb(0 0 0 / 45%), 1px 6px 14px rgb(0 0 0 / 35%);
}
</style>
