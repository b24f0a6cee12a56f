/** What a verb says while another holds the album's lock */
export const sayWaiting = (): void =>
  console.warn('Another Shuffledeck command is at work on this album. Waiting for it.')
