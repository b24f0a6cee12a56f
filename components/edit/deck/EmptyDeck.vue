<template>
  <section class="empty">
    <div
      class="fan"
      aria-hidden="true"
    >
      <i
        v-for="index in 3"
        :key="index"
        class="plain-back"
      />
    </div>
    <h2>Drop your masters here</h2>
    <p>Each one becomes a card. A picture or lyrics with the same name go with it, and a whole folder will do.</p>
    <p class="aside">
      Your files are copied into the album's folder, and never leave this computer.
    </p>
  </section>
</template>

<style scoped>
.empty {
  display: grid;
  gap: 10px;
  place-content: center;
  justify-items: center;
  min-height: min(64dvh, 560px);
  padding: 40px 20px;
  border: 1px dashed var(--color-track);
  border-radius: 18px;
  text-align: center;
}

h2 {
  font-size: 1.6rem;
}

p {
  max-width: 30rem;
  text-wrap: balance;
}

.fan {
  display: grid;
  margin-bottom: 26px;
}

i {
  grid-area: 1 / 1;
  width: 110px;
  aspect-ratio: 5 / 8;
  border-radius: 6px;
  box-shadow: var(--shadow-resting);
  transform-origin: 50% 130%;
}

i:first-child {
  rotate: -16deg;
}

i:nth-child(2) {
  rotate: 0deg;
}

i:last-child {
  rotate: 16deg;
}
</style>
