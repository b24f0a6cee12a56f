<script setup lang="ts">
import { Eye, X } from '@lucide/vue'
import { useTimeoutFn } from '@vueuse/core'
import { computed, onMounted, ref, shallowRef, useTemplateRef, watch } from 'vue'
import { useText } from '../../composables/album/useText.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { usePrefetch } from '../../composables/player/usePrefetch.ts'
import { useFocusReturn } from '../../composables/view/useFocusReturn.ts'
import { useView } from '../../composables/view/useView.ts'
import type { Card } from '../../core/index.ts'
import IconButton from '../player/IconButton.vue'
import CardFan from './CardFan.vue'

/** Otherwise it is of the cards that are left. */
const { ofDiscards } = defineProps<{ ofDiscards: boolean }>()

const { t } = useText()
const { state, heardTitle, draw } = useDeck()
const { showPanel } = useView()
const panel = useTemplateRef('panel')
const isFaceUp = ref(ofDiscards)
const raised = shallowRef<Card>()

const front = computed(() => state.value?.front)
const discards = computed(() => state.value?.discards)
const cards = computed(() => {
  if (ofDiscards) return discards.value ?? []
  const { deal, index = 0 } = front.value ?? {}
  // The top card is still to be had while it lies face down.
  return deal?.cards.slice(index + Number(!!heardTitle.value)) ?? []
})
const help = computed(() => {
  if (!cards.value.length) return t(ofDiscards ? 'noDiscards' : 'nothingToDraw')
  return t(ofDiscards ? 'takeBackHelp' : 'drawHelp')
})

/** In a task of its own. With the draw, and the frame that follows a tap, taking the fan down would be a long one. */
const closing = useTimeoutFn(() => showPanel(), 0, { immediate: false })

function take(card: Card): void {
  draw(card)
  closing.start()
}

usePrefetch(() => raised.value ? [raised.value] : [])
useFocusReturn(panel)
// Otherwise the first card takes it.
onMounted(() => cards.value.length || panel.value!.focus())
watch(cards, ({ length }) => !length && panel.value?.contains(document.activeElement) && panel.value.focus())
// A shuffle gathers the cards, and is worth seeing. The end of the deck does not take them from under a finger.
watch(() => front.value?.deal, (deal, before) => deal?.id !== before?.id && !deal?.follows && showPanel())
</script>

<template>
  <section
    ref="panel"
    class="spread"
    tabindex="-1"
    :aria-label="t(ofDiscards ? 'discardPile' : 'spread')"
    aria-describedby="spread-help"
  >
    <header>
      <p
        id="spread-help"
        :class="{ title: raised && isFaceUp }"
      >
        <bdi>{{ raised && isFaceUp ? raised.title : help }}</bdi>
      </p>
      <IconButton
        v-if="!ofDiscards"
        :label="t('faceUp')"
        :icon="Eye"
        :aria-pressed="isFaceUp"
        has-word
        @click="isFaceUp = !isFaceUp"
      />
      <IconButton
        :label="t('close')"
        :icon="X"
        @click="showPanel()"
      />
    </header>
    <CardFan
      v-if="cards.length"
      :cards
      :is-face-up
      :shows="ofDiscards ? 0.5 : 0.27"
      :picks-on-release="!ofDiscards"
      @raise="raised = $event"
      @pick="take"
    />
  </section>
</template>

<style scoped>
.spread {
  position: relative;
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  min-height: 0;
  margin-block: clamp(0px, 6vh - 42px, 20px) 6px;
  outline: none;
}

header {
  display: flex;
  align-items: center;
  padding-inline: calc(var(--gutter) + 2px) calc(var(--gutter) - 8px);
}

p {
  flex: 1;
  max-height: 44px;
  overflow: hidden;
  color: var(--color-accent);
  font-size: clamp(0.8rem, 3.6vw, 1rem);
  line-height: 1.15;
}

.title {
  color: var(--color-text);
  font: 400 1.15rem / 1.15 var(--font-display);
}
</style>
