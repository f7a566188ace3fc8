export async function takeBack({ before }: any, _w: any) {
  return { snapshot: before.hash, notes: [] }
}
