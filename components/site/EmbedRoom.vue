<script setup lang="ts">
import { ArrowUpRight, Shuffle } from '@lucide/vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import { useParties } from '../../composables/party/useParty.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useScreenLockNotice } from '../../composables/view/useScreenLockNotice.ts'
import { isPartyOpen, placeFragmentOf } from '../../core/index.ts'
import { COMMAND } from '../../startup/handover.ts'
import { joinIsolated } from '../../text/direction.ts'
import DeckTable from '../deck/DeckTable.vue'
import AlbumLinks from '../gallery/AlbumLinks.vue'
import IconButton from '../player/IconButton.vue'
import NowPlaying from '../player/NowPlaying.vue'
import PlayerNotice from '../player/PlayerNotice.vue'
import PlayerTransport from '../player/PlayerTransport.vue'
import SeekBar from '../player/SeekBar.vue'

const { t } = useText()
const { album, pathTo } = useAlbum()
const { state, bookmark, shuffle, pause } = useDeck()
const { state: party } = useParties()
const placeFragment = (): string => state.value ? placeFragmentOf(bookmark()) : ''
const fragment = (): string => isPartyOpen(party.value) ? party.value.fragment : placeFragment()
const tableLink = (): string => pathTo('/') + fragment()
useScreenLockNotice(tableLink)

/** The music has moved on since the link was drawn. */
function renewLink({ currentTarget }: Event): void {
  (currentTarget as HTMLAnchorElement).href = tableLink()
}

function leave(event: Event): void {
  renewLink(event)
  pause()
}
</script>

<template>
  <main class="embed">
    <DeckTable is-small />
    <div class="console">
      <header>
        <h1>
          <a
            :href="tableLink()"
            target="_blank"
            @pointerdown="renewLink"
            @click="leave"
          >
            <span dir="auto">{{ joinIsolated(album.title, album.artist) }}</span>
            <ArrowUpRight
              :size="15"
              aria-hidden="true"
            />
          </a>
        </h1>
        <AlbumLinks
          class="shop"
          :most="1"
        />
      </header>
      <PlayerNotice />
      <NowPlaying class="detail" />
      <SeekBar class="detail" />
      <div class="buttons">
        <PlayerTransport />
        <IconButton
          class="shuffle"
          :label="t('shuffle')"
          :icon="Shuffle"
          :[COMMAND]="'shuffle'"
          @click="shuffle"
        />
      </div>
    </div>
  </main>
</template>

<style scoped>
.embed {
  --title-size: clamp(1.2rem, 5vw, 1.7rem);
  --primary-size: 46px;
  --intro-size: 0.8rem;

  position: absolute;
  inset: 0;
  display: grid;
  grid-template: 100% / min(36%, 100vh) minmax(0, 1fr);
  column-gap: clamp(8px, 3vw, 20px);
  padding-block: 6px;
  padding-inline: 6px clamp(12px, 4vw, 26px);
  overflow: clip;
}

.console {
  position: relative;
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-self: center;
}

.console:has(.notice) .detail {
  display: none;
}

.console :deep(.notice > .pill) {
  order: 1;
  width: 100%;
  max-width: none;
  margin-bottom: 6px;
}

header {
  display: flex;
  gap: 10px;
  justify-content: space-between;
}

.shop {
  flex: none;
  max-width: 62%;
}

/* With the shop's link beside it, the title has no room for an arrow too. */
header:has(.shop) h1 svg {
  display: none;
}

h1 {
  min-width: 0;
  font: 400 0.9rem var(--font-display);
}

h1 a {
  display: flex;
  gap: 6px;
  align-items: center;
  min-height: 44px;
  color: var(--color-quiet);
}

h1 a:hover {
  color: var(--color-text);
}

h1 span {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

h1 svg {
  flex: none;
}

.buttons {
  display: flex;
  align-items: center;
  margin: 2px -12px 8px;
}

.shuffle {
  margin-inline-start: auto;
}
</style>
