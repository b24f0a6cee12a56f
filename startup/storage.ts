// Storage may be blocked, full or damaged. None of that is a reason to stop the music.

export function recall(key: string): Record<string, unknown> {
  try {
    return JSON.parse(localStorage.getItem(key) ?? 'null') ?? {}
  }
  catch {
    return {}
  }
}

export function remember(key: string, value: object): void {
  try {
    localStorage.setItem(key, JSON.stringify(value))
  }
  catch {
    // It then lasts for this visit only.
  }
}
