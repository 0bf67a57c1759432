export async function operate(_: string) {
  return 0;
}
