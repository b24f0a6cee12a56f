<script setup lang="ts">
import { Undo2 } from '@lucide/vue'
import { deburr } from 'lodash-es'
import { computed, ref, shallowRef } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useView } from '../../composables/view/useView.ts'
import { type Card, collatorFor } from '../../core/index.ts'
import StillCard from '../card/StillCard.vue'
import IconButton from '../player/IconButton.vue'
import DialogSheet from './DialogSheet.vue'

/** In a larger deck, typing finds the others. */
const MOST_SHOWN = 120

const { t, number } = useText()
const { album } = useAlbum()
const deck = useDeck()
const { showDialog } = useView()
const dealt = shallowRef<Card[]>([])
const query = ref('')

const plain = (text: string): string => deburr(text.normalize()).toLowerCase().trim()
const { compare } = collatorFor(album.lang)
const byTitle = album.cards.toSorted((a, b) => compare(a.title, b.title))
const matches = computed(() => byTitle.filter(({ title }) => plain(title).includes(plain(query.value))))
const progress = computed(() => dealt.value.length
  ? t('picked', { number: dealt.value.length, count: byTitle.length, title: dealt.value.at(-1)!.title })
  : t('pickFirst'))

function toggle(card: Card): void {
  dealt.value = dealt.value.includes(card) ? dealt.value.filter(other => other !== card) : [...dealt.value, card]
}

function dealTyped(): void {
  const free = matches.value.filter(card => !dealt.value.includes(card))
  const card = free.find(({ title }) => plain(title) === plain(query.value)) ?? free[0]
  if (!card || !plain(query.value)) return
  toggle(card)
  query.value = ''
}

function play(): void {
  const cards = [...new Map([...dealt.value, ...deck.order.value].map(card => [card.slug, card])).values()]
  const { front, heard } = deck.state.value!
  // If it opens with the card in play, that card simply goes on.
  if (front === heard && !front.standIn && cards[0] === deck.heardCard.value) deck.reorder(cards)
  else deck.arrange(cards)
  deck.play()
  showDialog()
}
</script>

<template>
  <DialogSheet
    class="deal"
    :title="t('dealByHand')"
  >
    <p class="aside intro">
      {{ t('dealHelp') }}
    </p>
    <input
      v-model="query"
      class="field"
      dir="auto"
      type="text"
      :aria-label="t('findCard')"
      :placeholder="t('findCard')"
      autocomplete="off"
      enterkeyhint="next"
      @keydown.enter="$event.isComposing || dealTyped()"
    >
    <div class="choices">
      <button
        v-for="card in matches.slice(0, MOST_SHOWN)"
        :key="card.slug"
        type="button"
        :aria-pressed="dealt.includes(card)"
        @click="toggle(card)"
      >
        <StillCard
          class="tile"
          :card
          sizes="80px"
          lazy
          aria-hidden="true"
        />
        <bdi>{{ card.title }}</bdi>
        <span
          v-if="dealt.includes(card)"
          class="number"
        >{{ number(dealt.indexOf(card) + 1) }}</span>
      </button>
      <p
        v-if="!matches.length || matches.length > MOST_SHOWN"
        class="aside"
      >
        {{ matches.length ? t('findOthers', { count: matches.length - MOST_SHOWN }) : t('noSuchTitle') }}
      </p>
    </div>
    <div class="actions">
      <p
        class="progress aside"
        role="status"
      >
        {{ progress }}
      </p>
      <IconButton
        :label="t('undo')"
        :icon="Undo2"
        :disabled="!dealt.length"
        @click="dealt = dealt.slice(0, -1)"
      />
      <button
        class="pill"
        type="button"
        :disabled="!dealt.length"
        @click="play"
      >
        {{ t('playOrder') }}
      </button>
    </div>
  </DialogSheet>
</template>

<style scoped>
.deal {
  --width: 860px;
  --around: 290px;
}

@media (height < 500px) {
  .deal {
    --around: 232px;
  }

  .intro {
    display: none;
  }
}

::placeholder {
  color: var(--color-quiet);
}

.choices {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(clamp(68px, 11vh, 84px), 1fr));
  gap: 16px 12px;
  align-content: start;
  align-items: start;
  height: clamp(140px, 100dvh - var(--around), 560px);
  margin-inline: -6px;
  padding: 6px;
  overflow: hidden auto;
  scrollbar-width: thin;
}

@media (width < 480px) {
  .choices {
    grid-template-columns: repeat(4, 1fr);
  }
}

.choices p {
  grid-column: 1 / -1;
}

.choices button {
  position: relative;
  border-radius: 6px;
  font-size: 0.75rem;
  line-height: 1.2;
  overflow-wrap: anywhere;
  cursor: pointer;
}

.tile {
  margin-bottom: 6px;
  transition: opacity 0.2s;
}

[aria-pressed='true'] .tile {
  opacity: 0.28;
}

.number {
  position: absolute;
  inset: 38px 0 auto;
  display: grid;
  place-items: center;
  width: 36px;
  height: 36px;
  margin-inline: auto;
  border-radius: 50%;
  background: var(--color-accent);
  color: var(--color-table);
  font-size: 0.95rem;
  font-weight: 600;
}

.progress {
  flex: 1;
  min-width: 0;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
</style>
