const MOST_NAMED = 8

function nameOf(letter: string): string {
  const number = letter.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')
  return `"${letter}" (U+${number})`
}

/** With their numbers, since the terminal may have no font for them either */
export function nameLetters(letters: string[]): string {
  const named = letters.slice(0, MOST_NAMED).map(nameOf)
  const more = letters.length > MOST_NAMED ? [`${letters.length - MOST_NAMED} more`] : []
  return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format([...named, ...more])
}
