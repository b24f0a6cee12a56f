// Storage may be blocked, full or damaged. None of that is a reason to stop the music.

export function recall(key: string): Record<string, unknown> {
  try {
    return JSON.parse(localStorage.getItem(key) ?? 'null') ?? {}
  }
  catch {
    return {}
  }
}

/** False if it was refused. It then lasts for this visit only. */
export function remember(key: string, value: object): boolean {
  try {
    localStorage.setItem(key, JSON.stringify(value))
    return true
  }
  catch {
    return false
  }
}

export function storedKeys(): string[] {
  try {
    return Object.keys(localStorage)
  }
  catch {
    return []
  }
}
