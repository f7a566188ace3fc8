const MOST_NAMED = 5

/** Such as `Oak, Pine and 3 more`. */
export function listOfFew(names: string[]): string {
  const more = names.length - MOST_NAMED
  return new Intl.ListFormat('en-GB').format(more > 0 ? [...names.slice(0, MOST_NAMED), `${more} more`] : names)
}
